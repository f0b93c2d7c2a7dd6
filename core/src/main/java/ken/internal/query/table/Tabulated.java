package ken.internal.query.table;

import java.util.List;
import ken.internal.engine.Solutions;
import ken.internal.query.common.Heading;
import ken.internal.query.common.Result;

/** The answer to {@code table}: the distinct rows, as values of a variable for each column. */
public record Tabulated(Heading heading, List<String> columns, Solutions rows)
    implements Result.Answered {}
