package ken.internal.query.show;

import java.util.Optional;
import ken.internal.engine.Solutions;
import ken.internal.logic.Model;
import ken.internal.query.common.Export;
import ken.internal.query.common.Heading;
import ken.internal.query.common.Result;

/** The answer to {@code show}. */
public record Shown(
    Heading heading,
    Model model,
    Snapshot snapshot,
    Optional<Marked> marked,
    Optional<Export> export)
    implements Result.Exportable {
  /** The formula after {@code where}, as written, and the real worlds where it holds. */
  public record Marked(String formula, Solutions worlds) {}
}
