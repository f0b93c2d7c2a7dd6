package ken.internal.query.why;

import java.util.List;
import ken.internal.logic.Valuation;
import ken.internal.query.common.Heading;
import ken.internal.query.common.Result;
import ken.internal.query.reason.Reason;

/** The answer to {@code why}: the value of the formula at a world, and the reasons. */
public record Explained(Heading heading, Valuation world, boolean holds, List<Reason> reasons)
    implements Result.Answered {}
