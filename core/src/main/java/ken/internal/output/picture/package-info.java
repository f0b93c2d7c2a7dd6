/** Draws Kripke models: laid out once, then written as SVG, DOT or TikZ. Internal. */
@NullMarked
package ken.internal.output.picture;

import org.jspecify.annotations.NullMarked;
