package ken.internal.output.report;

import java.util.ArrayList;
import java.util.List;
import ken.internal.language.print.LogicToSyntax;
import ken.internal.language.print.Words;
import ken.internal.language.print.WorldText;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Symbol;

/** Who sees what in a model. */
final class ModelSummary {
  private static final int MOST_ROWS = 24;
  private static final int MOST_CELLS_OF_ARRAY = 5;
  private static final int MOST_AGENTS = 8;

  private ModelSummary() {}

  static List<Part> of(Model model) {
    Origin origin = model.origin();
    String agents =
        origin.agents().isEmpty()
            ? "no agents"
            : (origin.agents().size() == 1 ? "agent " : "agents ")
                + WorldText.some(origin.agents().stream().map(Symbol::name).toList(), MOST_AGENTS);
    List<Part> parts = new ArrayList<>();
    parts.add(
        new Part.Verdict(
            Part.Tone.PLAIN,
            "model " + model.name(),
            (origin.memoryless() ? ", memoryless, with " : ", with ") + agents));
    LogicToSyntax quote = new LogicToSyntax(origin);
    List<Variable> variables = origin.variables();
    List<List<String>> rows = new ArrayList<>();
    int next = 0;
    while (next < variables.size() && rows.size() < MOST_ROWS) {
      int end = next + 1;
      while (end < variables.size()
          && variables.get(end).base().equals(variables.get(next).base())) {
        end++;
      }
      int listed = end - next <= MOST_CELLS_OF_ARRAY ? end - next : 2;
      for (Variable variable : variables.subList(next, next + listed)) {
        Expr definition = origin.definitions().get(variable);
        rows.add(
            List.of(
                variable.name(),
                definition == null
                    ? variable.domain().toString()
                    : "starts as " + quote.brief(definition),
                Words.observers(variable.observers())));
      }
      if (listed < end - next) {
        rows.add(
            List.of("... " + variables.get(end - 1).name(), (end - next) + " cells in all", ""));
      }
      next = end;
    }
    if (!rows.isEmpty()) {
      parts.add(new Part.Grid(List.of("variable", "values", "who sees it"), rows));
    }
    if (next < variables.size()) {
      parts.add(
          new Part.Aside(
              (variables.size() - next) + " more variables; `:help NAME` describes one"));
    }
    if (!Exprs.is(origin.init(), true)) {
      parts.add(new Part.Sentence("init `" + quote.brief(origin.init()) + "`"));
    }
    if (!model.history().isEmpty()) {
      parts.add(
          new Part.Sentence("after `" + quote.brief(new Program.Sequence(model.history())) + "`"));
    }
    return parts;
  }
}
