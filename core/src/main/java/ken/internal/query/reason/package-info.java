/** Finds the reasons for a verdict, by asking an engine further questions. Internal. */
@NullMarked
package ken.internal.query.reason;

import org.jspecify.annotations.NullMarked;
