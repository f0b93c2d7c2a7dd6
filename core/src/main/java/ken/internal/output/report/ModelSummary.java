package ken.internal.output.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.language.print.LogicToSyntax;
import ken.internal.language.print.Words;
import ken.internal.language.print.WorldLabels;
import ken.internal.language.print.WorldText;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Junctor;
import ken.internal.logic.Model;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Relation;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Rewriter;
import ken.internal.logic.rewrite.Substitution;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Value;

/** A model as it was written: who sees what, or its worlds and links if it was drawn. */
final class ModelSummary {
  private static final int MOST_ROWS = 24;
  private static final int MOST_CELLS_OF_ARRAY = 5;
  private static final int MOST_AGENTS = 8;

  private final Origin origin;
  private final LogicToSyntax quote;
  private final List<Part> parts = new ArrayList<>();

  /** What {@code link} and {@code assume} items, and some others, put at the start of a history. */
  private final List<Program> items;

  private ModelSummary(Model model) {
    this.origin = model.origin();
    this.quote = new LogicToSyntax(origin);
    this.items = model.history().stream().takeWhile(ModelSummary::isItem).toList();
  }

  private static boolean isItem(Program step) {
    if (step instanceof Program.Define define) {
      return define.variable().role() == Variable.Role.LINK;
    }
    if (step instanceof Program.Announce announce) {
      return !Exprs.hasModality(announce.formula()) && Rewriter.derivations().in(step);
    }
    return step instanceof DerivedStep.Assume assume && !Exprs.hasModality(assume.formula());
  }

  static List<Part> of(Model model) {
    return new ModelSummary(model).describe(model);
  }

  private List<Part> describe(Model model) {
    List<Valuation> drawn = drawnWorlds();
    List<String> agents = origin.agents().stream().map(Symbol::name).toList();
    parts.add(
        new Part.Verdict(
            Part.Tone.PLAIN,
            "model " + model.name(),
            (drawn.isEmpty() ? "" : ", drawn")
                + (origin.memoryless() ? ", memoryless, with " : ", with ")
                + (agents.isEmpty() ? "no agents" : agents.size() == 1 ? "agent " : "agents ")
                + WorldText.some(agents, MOST_AGENTS)));
    if (drawn.isEmpty()) {
      variables();
    } else {
      worlds(drawn);
      links(drawn);
    }
    for (Program item : items) {
      if (item instanceof Program.Announce init && startOf(init).isEmpty()) {
        parts.add(new Part.Sentence("init `" + quote.brief(init.formula()) + "`"));
      } else if (item instanceof DerivedStep.Assume) {
        parts.add(new Part.Sentence("`" + quote.brief(item) + "`"));
      }
    }
    List<Program> steps = model.history().subList(items.size(), model.history().size());
    if (!steps.isEmpty()) {
      parts.add(new Part.Sentence("after `" + quote.brief(new Program.Sequence(steps)) + "`"));
    }
    return parts;
  }

  /** Empty unless the model has {@code world} items. */
  private List<Valuation> drawnWorlds() {
    List<Variable> variables = origin.variables();
    return WorldLabels.isDrawn(variables)
            && variables.stream().allMatch(variable -> variable.observers().isNobody())
            && origin.definitions().isEmpty()
            && origin.init() instanceof Expr.Member listed
            && listed.operands().equals(variables)
            && items.stream().noneMatch(Program.Announce.class::isInstance)
            && items.stream().filter(Program.Define.class::isInstance).count()
                == origin.agents().size()
        ? listed.rows().stream().map(row -> new Valuation(variables, row)).toList()
        : List.of();
  }

  private void worlds(List<Valuation> worlds) {
    parts.add(
        new Part.Grid(
            List.of("world", "true atoms"),
            worlds.stream()
                .limit(MOST_ROWS)
                .map(
                    world ->
                        List.of(
                            world.values().get(0).toString(),
                            WorldText.some(WorldLabels.trueAtoms(world), MOST_ROWS)))
                .toList()));
    if (worlds.size() > MOST_ROWS) {
      parts.add(new Part.Aside(Words.count(worlds.size() - MOST_ROWS, "more world")));
    }
  }

  private void links(List<Valuation> worlds) {
    for (Program item : items.subList(0, Math.min(MOST_AGENTS, origin.agents().size()))) {
      Program.Define link = (Program.Define) item;
      Map<Value, List<String>> classes = new LinkedHashMap<>();
      for (Valuation world : worlds) {
        Expr number = new Substitution(world.asConstants(), Budget.unlimited()).apply(link.value());
        classes
            .computeIfAbsent(((Expr.Constant) number).value(), key -> new ArrayList<>())
            .add(world.values().get(0).toString());
      }
      List<String> linked =
          classes.values().stream()
              .filter(members -> members.size() > 1)
              .map(members -> "{" + WorldText.some(members, MOST_ROWS) + "}")
              .toList();
      Symbol agent = link.variable().observers().listed().iterator().next();
      parts.add(
          new Part.Sentence(
              linked.isEmpty()
                  ? agent + " links no worlds"
                  : agent + " links " + WorldText.some(linked, MOST_AGENTS)));
    }
  }

  /** The variable whose starting value an item states as it was written, if it does. */
  private Optional<Variable> startOf(Program.Announce item) {
    List<Expr> sides = item.formula().operands();
    boolean isEquation =
        (item.formula() instanceof Expr.Compare compare && compare.op() == Relation.EQ)
            || (item.formula() instanceof Expr.Connective both && both.op() == Junctor.IFF);
    return isEquation
            && sides.get(0) instanceof Variable variable
            && origin.definitions().containsKey(variable)
        ? Optional.of(variable)
        : Optional.empty();
  }

  private void variables() {
    Map<Variable, Expr> starts = new HashMap<>(origin.definitions());
    for (Program item : items) {
      if (item instanceof Program.Announce start) {
        startOf(start).ifPresent(own -> starts.put(own, start.formula().operands().get(1)));
      }
    }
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
        Expr start = starts.get(variable);
        rows.add(
            List.of(
                variable.name(),
                start == null ? variable.domain().toString() : "starts as " + quote.brief(start),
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
  }
}
