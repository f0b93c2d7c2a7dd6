package ken.internal.logic.rewrite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Gloss;
import ken.internal.logic.Model;
import ken.internal.logic.Observers;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * A model whose history is written down in variables, so that any engine can name a world in full:
 * each overwritten value, local variable and choice stays in scope.
 *
 * <p>That also rewrites {@code forget}. An agent who forgets is succeeded by a new agent, who is
 * told what is kept, and of whom later modalities speak.
 */
public final class Recording {
  /**
   * One recorded variable.
   *
   * @param observers who saw it, by their own names
   * @param gloss what it stands for, if that is anything in the user's terms
   * @param when where its step ran
   * @param overwritten the variable whose old value it keeps, if any
   */
  public record Entry(
      Variable variable,
      Observers observers,
      @Nullable Gloss gloss,
      Expr when,
      @Nullable Variable overwritten) {}

  /** Where {@code when} holds, the agents lost the first so many entries, but for those kept. */
  public record Lapse(Observers agents, Expr when, int entries, Set<Variable> kept) {}

  final Origin written;
  final Origin origin;
  final Appended<Program> steps;
  final Appended<Entry> entries;
  final Appended<Lapse> lapses;
  final Map<Variable, Variable> renamed;
  final Map<Symbol, Symbol> successors;

  /** What any recording from the same start has introduced. A second introduction gets a copy. */
  final Set<Variable> taken;

  Recording(
      Origin written,
      Origin origin,
      Appended<Program> steps,
      Appended<Entry> entries,
      Appended<Lapse> lapses,
      Map<Variable, Variable> renamed,
      Map<Symbol, Symbol> successors,
      Set<Variable> taken) {
    this.written = written;
    this.origin = origin;
    this.steps = steps;
    this.entries = entries;
    this.lapses = lapses;
    this.renamed = renamed;
    this.successors = successors;
    this.taken = taken;
  }

  /**
   * If anyone is to forget, each variable gets a copy that lists its observers, so that no
   * successor is among them.
   */
  public static Recording start(Origin written, boolean willForget, Budget budget) {
    Map<Variable, Variable> renamed = new HashMap<>();
    Origin origin = written;
    if (willForget) {
      List<Variable> variables = new ArrayList<>();
      for (Variable variable : written.variables()) {
        budget.checkpoint();
        Variable copy =
            variable.as(
                variable.role(), Observers.seenBy(written.agents()).and(variable.observers()));
        variables.add(copy);
        renamed.put(variable, copy);
      }
      Substitution copying = new Substitution(renamed, budget);
      Map<Variable, Expr> definitions = new LinkedHashMap<>();
      written
          .definitions()
          .forEach(
              (variable, value) ->
                  definitions.put((Variable) copying.apply(variable), copying.apply(value)));
      origin =
          new Origin(
              written.agents(), variables, definitions, copying.apply(written.init()), false);
    }
    return new Recording(
        written,
        origin,
        new Appended<>(),
        new Appended<>(),
        new Appended<>(),
        renamed,
        Map.of(),
        new HashSet<>());
  }

  public Model model() {
    return new Model("", origin, steps.after(0));
  }

  public List<Entry> entries() {
    return entries.after(0);
  }

  public List<Entry> entriesSince(Recording earlier) {
    return entries.after(earlier.entries.size());
  }

  public List<Lapse> lapses() {
    return lapses.after(0);
  }

  /** The declared variables, then the recorded ones. */
  public List<Variable> variables() {
    List<Variable> variables = new ArrayList<>(origin.variables());
    entries().forEach(entry -> variables.add(entry.variable()));
    return variables;
  }

  /** After steps of the small logic, or {@code forget}. */
  public Recording after(List<Program> more, Budget budget) {
    Recorder recorder = new Recorder(this, Exprs.TRUE, budget);
    recorder.record(new Program.Sequence(more));
    return recorder.recording();
  }

  /** A formula of the small logic, as it is to be asked of {@link #model}. */
  public Expr formula(Expr formula, Budget budget) {
    return new Recorder(this, Exprs.TRUE, budget).formula(formula, Exprs.TRUE);
  }

  public Symbol successorOf(Symbol agent) {
    return successors.getOrDefault(agent, agent);
  }

  /**
   * For each of an earlier recording's variables, the one here that holds the value that it had
   * then.
   */
  public List<Variable> keepersOf(Recording earlier) {
    Map<Variable, Variable> keepers = new HashMap<>();
    for (Entry entry : entriesSince(earlier)) {
      if (entry.overwritten() != null) {
        keepers.putIfAbsent(entry.overwritten(), entry.variable());
      }
    }
    return earlier.variables().stream()
        .map(variable -> keepers.getOrDefault(variable, variable))
        .toList();
  }
}
