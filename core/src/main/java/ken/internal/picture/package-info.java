/** Internal. Kripke models as pictures: laid out once, then written as SVG, DOT or TikZ. */
@NullMarked
package ken.internal.picture;

import org.jspecify.annotations.NullMarked;
