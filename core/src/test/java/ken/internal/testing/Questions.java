package ken.internal.testing;

import java.util.List;
import java.util.Map;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.engine.Solutions;
import ken.internal.language.elaborate.Elaborator;
import ken.internal.language.elaborate.ModelBuilder;
import ken.internal.language.elaborate.NamedModel;
import ken.internal.language.syntax.Parser;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.Statement;
import ken.internal.logic.Valuation;
import ken.internal.logic.values.Value;

/** Questions as engines get them, from text. */
public final class Questions {
  private Questions() {}

  /** The text is one model and one {@code check}, in the paper's logic. */
  public static Question of(String text) {
    Budget budget = Budget.unlimited();
    List<Statement> statements = Parser.file(Source.typed("test.ken", text), budget);
    NamedModel named =
        ModelBuilder.build((Statement.DefineModel) statements.get(0), List.of(), Map.of(), budget);
    return new Question(
        named.model(),
        new Elaborator(named.vocabulary(), Map.of(), Span.NOWHERE, budget)
            .formula(((Query.Check) statements.get(1)).formula()));
  }

  /** Every world's values, which can be compared between two readings of one text. */
  public static List<List<Value>> values(Question question, Engine engine) {
    return engine.solve(question, Integer.MAX_VALUE - 1, Budget.unlimited()).worlds().stream()
        .map(Valuation::values)
        .toList();
  }

  /** The count and the first few worlds. */
  public static Solutions solved(Question question, Engine engine) {
    return engine.solve(question, 5, Budget.unlimited());
  }
}
