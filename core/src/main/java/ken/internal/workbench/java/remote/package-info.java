/** Lets two processes call each other's objects. Internal. */
@NullMarked
package ken.internal.workbench.java.remote;

import org.jspecify.annotations.NullMarked;
