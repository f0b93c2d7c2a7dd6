package ken.internal.query.solve;

import ken.internal.engine.Solutions;
import ken.internal.logic.Model;
import ken.internal.query.common.Heading;
import ken.internal.query.common.Result;

/** The answer to {@code solve}. */
public record Solved(Heading heading, Model model, Solutions solutions)
    implements Result.Answered {}
