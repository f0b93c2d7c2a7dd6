/**
 * Gives every query its model, engine, time and settings, and says what all answers carry.
 * Internal.
 */
@NullMarked
package ken.internal.query.common;

import org.jspecify.annotations.NullMarked;
