/** Decides what is said about each result, in no format yet. Internal. */
@NullMarked
package ken.internal.output.report;

import org.jspecify.annotations.NullMarked;
