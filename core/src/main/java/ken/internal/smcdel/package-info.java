/** Internal. Reads SMCDEL's input format as Ken statements. */
@NullMarked
package ken.internal.smcdel;

import org.jspecify.annotations.NullMarked;
