/** Parses Ken text into syntax trees. Internal. */
@NullMarked
package ken.internal.language.syntax;

import org.jspecify.annotations.NullMarked;
