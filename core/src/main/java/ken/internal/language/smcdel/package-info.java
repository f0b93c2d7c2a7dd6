/** Reads SMCDEL's input format as Ken statements. Internal. */
@NullMarked
package ken.internal.language.smcdel;

import org.jspecify.annotations.NullMarked;
