package ken.internal.query.check;

import java.util.List;
import java.util.Optional;
import ken.internal.logic.Valuation;
import ken.internal.query.common.Heading;
import ken.internal.query.common.Result;
import ken.internal.query.reason.Reason;

/** The answer to {@code check}: valid exactly when there is no counterexample. */
public record Checked(Heading heading, Optional<Valuation> counterexample, List<Reason> reasons)
    implements Result.Answered {}
