/** Internal. Ken as it is written: tokens, syntax trees and the parser. */
@NullMarked
package ken.internal.syntax;

import org.jspecify.annotations.NullMarked;
