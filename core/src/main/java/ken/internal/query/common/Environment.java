package ken.internal.query.common;

import java.util.Map;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.Span;
import ken.internal.language.elaborate.NamedModel;
import ken.internal.language.syntax.Definition;
import ken.internal.language.syntax.Statement;

/** What a query can read of its session. */
public interface Environment {
  Settings settings();

  /** Those made outside models. */
  Map<String, Definition> definitions();

  /** The current model; if there is none, an error that points at {@code query}. */
  NamedModel current(Span query);

  NamedModel resolve(Statement.ModelReference reference, Budget budget);
}
