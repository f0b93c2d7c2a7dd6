package ken.internal.bench;

import com.microsoft.z3.Context;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.engine.solver.Script;
import ken.internal.engine.translate.Translation;
import ken.internal.language.elaborate.Elaborator;
import ken.internal.language.elaborate.ModelBuilder;
import ken.internal.language.elaborate.NamedModel;
import ken.internal.language.syntax.Definition;
import ken.internal.language.syntax.Parser;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.Statement;
import ken.internal.logic.Expr;
import ken.internal.logic.values.Rational;

/**
 * The baseline: anonymity for n diners by the paper's τ as published, handed to Z3 whole. Nothing
 * is simplified, and "at most one paid" is said pair by pair, as the paper's logic has no counting.
 */
public final class PaperMethod {
  private PaperMethod() {}

  /** Stands in for a {@code z3} program, with the Z3 that comes with Ken. */
  public static void main(String[] args) {
    try (Context z3 = new Context()) {
      Solver solver = z3.mkSolver();
      solver.fromFile(args[0]);
      System.out.println(solver.check() == Status.UNSATISFIABLE ? "unsat" : "not shown");
    }
  }

  static String script(int n) {
    String text =
        Problems.dining(n, List.of("[publish_sum] anonymous"))
            .replace(
                "count(paid) <= 1", "forall i in 0..n-1, j in 0..i-1: not (paid[i] and paid[j])");
    Budget budget = Budget.unlimited();
    List<Statement> statements = Parser.file(Source.typed("dining", text), budget);
    Map<String, Definition> definitions = new HashMap<>();
    for (Statement statement : statements) {
      if (statement instanceof Statement.Define define) {
        definitions.put(define.definition().name().text(), define.definition());
      }
    }
    NamedModel named =
        ModelBuilder.build(
            (Statement.DefineModel) statements.get(0),
            List.of(Rational.of(n)),
            definitions,
            budget);
    Expr formula =
        new Elaborator(named.vocabulary(), definitions, Span.NOWHERE, budget)
            .formula(((Query.Check) statements.get(statements.size() - 1)).formula());
    Translation translation = Translation.of(named.model(), formula, false, budget);
    return Script.refuting(
        named.model().variables(),
        translation.start(),
        translation.firstOrder().orElseThrow(),
        budget);
  }
}
