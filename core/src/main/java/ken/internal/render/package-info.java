/** Internal. Results as plain text, HTML, LaTeX, SVG and JSON. */
@NullMarked
package ken.internal.render;

import org.jspecify.annotations.NullMarked;
