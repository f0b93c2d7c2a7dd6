/**
 * Defines the small, type-checked logic that the engines decide: no arrays or definitions.
 * Internal.
 *
 * <p>Expressions and programs are shared graphs that can be deep. Remember results by identity
 * ({@link java.util.IdentityHashMap}); a record's own {@code equals} walks the whole tree.
 */
@NullMarked
package ken.internal.logic;

import org.jspecify.annotations.NullMarked;
