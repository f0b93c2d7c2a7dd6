/** Writes results as plain text, HTML, notebook displays and JSON. Internal. */
@NullMarked
package ken.internal.output;

import org.jspecify.annotations.NullMarked;
