package ken.internal.engine.derived;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.engine.Undecided;
import ken.internal.engine.explicit.WorldSet;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Observers;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.QuantifierRun;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Rewriter;
import ken.internal.logic.rewrite.Straightener;
import org.jspecify.annotations.Nullable;

/** Notices when a loop's state has come round again, so that later turns bring no new outcome. */
final class Recurrence {
  private static final long MOST_STARTING_WORLDS = 1 << 16;
  private static final int MOST_WORLDS = 1 << 18;
  private static final int LONGEST_IDLE_ROUND = 4;

  private final Engine engine;
  private final Distinctions distinctions;
  private final RewrittenModel entry;
  private final Budget budget;
  private final List<RewrittenModel> turns = new ArrayList<>();

  /** For each state met, which of its classes each world at the entry has reached. */
  private final Map<Object, Set<Long>> reached = new HashMap<>();

  private @Nullable WorldSet worlds;
  private List<Variable> variables = List.of();
  private boolean listsWorlds = true;

  Recurrence(Engine engine, Distinctions distinctions, RewrittenModel entry, Budget budget) {
    this.engine = engine;
    this.distinctions = distinctions;
    this.entry = entry;
    this.budget = budget;
  }

  /** Is given the model as each turn begins. At the {@code last}, it tries what costs more. */
  boolean comesRound(RewrittenModel turn, boolean last) {
    turns.add(turn);
    // Most loops end at once, and what holds from a later turn on holds of the whole.
    if (listsWorlds && turns.size() > 2) {
      try {
        return repeatsUpToBisimulation(turn);
      } catch (Undecided tooLarge) {
        listsWorlds = false;
      }
    }
    for (int length = 1; last && length <= LONGEST_IDLE_ROUND && length < turns.size(); length++) {
      RewrittenModel earlier = turns.get(turns.size() - 1 - length);
      if (changesNothing(earlier.model(), turn.since(earlier))) {
        return true;
      }
    }
    return false;
  }

  private boolean repeatsUpToBisimulation(RewrittenModel turn) {
    Origin origin = entry.model().origin();
    WorldSet now =
        worlds == null ? listed(turn) : worlds.after(turn.since(turns.get(turns.size() - 2)));

    worlds = now;
    WorldSet.Shape shape = now.shape(variables, distinctions.groups(origin));
    Set<Long> known = reached.computeIfAbsent(shape.key(), key -> new HashSet<>());
    int before = known.size();
    for (int world = 0; world < now.size(); world++) {
      known.add((long) now.source(world) << 32 | shape.classes()[world]);
    }
    return known.size() == before;
  }

  private WorldSet listed(RewrittenModel turn) {
    Origin origin = turn.model().origin();
    List<Variable> starting =
        origin.variables().stream()
            .filter(variable -> !origin.definitions().containsKey(variable))
            .map(
                variable ->
                    new Variable(
                        "",
                        origin.startingDomain(variable, budget),
                        Observers.NONE,
                        Variable.Role.FRESH))
            .toList();
    if (!engine.name().equals("explicit")
        && QuantifierRun.combinations(starting, MOST_STARTING_WORLDS) > MOST_STARTING_WORLDS) {
      throw new Undecided("too many worlds to list");
    }
    WorldSet first = WorldSet.of(turn.model(), MOST_WORLDS, budget);
    Rewriter rewriter = turn.rewriter(budget);
    variables =
        first.variables().stream()
            .filter(
                variable ->
                    variable.role() != Variable.Role.TOLD
                        && (distinctions.belief() || !rewriter.isCounter(variable)))
            .toList();
    return first;
  }

  /**
   * Whether the steps run at every world, tell nobody anything new, and leave each variable as it
   * was.
   */
  private boolean changesNothing(Model start, List<Program> round) {
    Model model = start;
    List<Expr> restored = new ArrayList<>();
    Set<Variable> met = new HashSet<>();
    for (Program step :
        Straightener.steps(new Program.Sequence(round), start.origin().memoryless(), budget)) {
      Variable set =
          step instanceof Program.Assign assign
              ? assign.variable()
              : step instanceof Program.Define define ? define.variable() : null;
      if (step instanceof Program.Announce announce
          ? !isValid(model, announce.formula())
          : set == null || !isNoNews(model, set, Programs.expressions(step).get(0))) {
        return false;
      }
      if (set != null && met.add(set) && step instanceof Program.Assign) {
        Variable old = set.as(Variable.Role.FRESH, Observers.NONE);
        model = model.after(List.of(new Program.Define(old, set)));
        restored.add(Exprs.equal(old, set));
      }
      model = model.after(List.of(step));
    }
    return isValid(model, Exprs.and(restored));
  }

  private boolean isNoNews(Model model, Variable set, Expr value) {
    return model.origin().memoryless()
        || isValid(
            model,
            Exprs.and(
                model.agents().stream()
                    .filter(set.observers()::includes)
                    .<Expr>map(agent -> new Expr.KnowsValue(List.of(agent), List.of(value)))
                    .toList()));
  }

  private boolean isValid(Model model, Expr formula) {
    return engine.first(new Question(model, Exprs.not(formula), List.of()), budget).isEmpty();
  }
}
