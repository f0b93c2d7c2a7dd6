package ken.internal.query.trace;

import java.util.Optional;
import ken.internal.logic.Model;
import ken.internal.query.common.Export;
import ken.internal.query.common.Heading;
import ken.internal.query.common.Result;

/** The answer to {@code trace}. */
public record Traced(Heading heading, Model model, Trace trace, Optional<Export> export)
    implements Result.Exportable {}
