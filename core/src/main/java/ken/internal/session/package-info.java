/** Internal. Runs statements, and keeps the models, definitions and settings that they make. */
@NullMarked
package ken.internal.session;

import org.jspecify.annotations.NullMarked;
