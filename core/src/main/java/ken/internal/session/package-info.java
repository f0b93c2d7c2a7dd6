/** Runs statements, and keeps the models, definitions and settings that they make. Internal. */
@NullMarked
package ken.internal.session;

import org.jspecify.annotations.NullMarked;
