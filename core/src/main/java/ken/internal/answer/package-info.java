/** Internal. What running a statement yields, as data. Text, HTML and JSON are renderings of it. */
@NullMarked
package ken.internal.answer;

import org.jspecify.annotations.NullMarked;
