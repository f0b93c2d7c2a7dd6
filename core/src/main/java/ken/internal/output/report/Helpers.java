package ken.internal.output.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ken.internal.engine.translate.Translation;
import ken.internal.logic.Expr;
import ken.internal.logic.Origin;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Occurrences;
import ken.internal.logic.values.Symbol;

/** Says what the variables and agents are that rewriting has put into a translation. */
final class Helpers {
  private static final Map<String, String> MEANINGS =
      Map.of(
          "real", "whether the world is real",
          "surprises", "how surprising it is",
          "branch", "which branch ran",
          "test", "how a test came out",
          "value", "a value put aside",
          "seen", "what an agent saw in a block",
          "told", "what was told",
          "kept", "what an agent keeps in mind");

  private Helpers() {}

  /** Empty if the translation has none. */
  static Optional<String> of(Origin origin, Translation translation) {
    Set<String> variables = new LinkedHashSet<>();
    Set<Symbol> successors = new LinkedHashSet<>();
    Occurrences walk =
        new Occurrences(
            node -> {
              if (node instanceof Expr.Quantified bound) {
                meaning(bound.variable()).ifPresent(variables::add);
                successors.addAll(bound.variable().observers().listed());
              } else if (node instanceof Expr.Knows knows) {
                successors.addAll(knows.agents());
              } else if (node instanceof Expr.KnowsValue knows) {
                successors.addAll(knows.agents());
              } else if (node instanceof Expr.Common common) {
                successors.addAll(common.agents());
              }
              return false;
            });
    translation.withoutPrograms().ifPresent(walk::in);
    translation.firstOrder().ifPresent(walk::in);
    successors.removeIf(origin.agents()::contains);
    List<String> clauses = new ArrayList<>(variables);
    successors.stream()
        .findFirst()
        .ifPresent(
            successor ->
                clauses.add(
                    "an agent such as "
                        + successor
                        + " is "
                        + successor.name().replaceFirst("[₀-₉]+$", "")
                        + " after a `forget`"));
    return clauses.isEmpty()
        ? Optional.empty()
        : Optional.of("Ken's helpers: " + String.join("; ", clauses) + ".");
  }

  private static Optional<String> meaning(Variable variable) {
    String name = variable.base();
    return switch (variable.role()) {
      case DECLARED, LOCAL, BOUND -> Optional.empty();
      case LINK -> Optional.of(name + " is the set of worlds that an agent links");
      case COPY -> Optional.of("a variable's further copies hold its value inside an unseen block");
      case TOLD, BRANCH, FRESH ->
          name.startsWith("old_")
              ? Optional.of("old_x is an earlier value of x")
              : Optional.ofNullable(MEANINGS.get(name)).map(meaning -> name + " is " + meaning);
    };
  }
}
