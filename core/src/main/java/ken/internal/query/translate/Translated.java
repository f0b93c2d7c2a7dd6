package ken.internal.query.translate;

import java.util.Optional;
import ken.internal.engine.translate.Translation;
import ken.internal.logic.Model;
import ken.internal.query.common.Export;
import ken.internal.query.common.Heading;
import ken.internal.query.common.Result;

/** The answer to {@code translate}. */
public record Translated(
    Heading heading, Model model, Translation translation, Optional<Export> export)
    implements Result.Exportable {}
