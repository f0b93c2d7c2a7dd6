package ken.internal.engine.bdd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Observers;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Straightener;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Interval;
import org.jspecify.annotations.Nullable;

/** Runs programs on states. New bits appear only where someone could learn something from them. */
final class Execution {
  /** The latest run of a modality's program, which a query's warning asks about again. */
  static final class LastRun {
    private @Nullable State before;
    private int version;
    private List<Program> programs = List.of();
    private @Nullable State after;
  }

  private final LastRun last;
  private final Origin origin;
  private final Diagrams dd;
  private final Circuits circuits;
  private final Placement placement;
  private final Budget budget;

  Execution(Origin origin, Diagrams dd, Placement placement, LastRun last, Budget budget) {
    this.last = last;
    this.placement = placement;
    this.origin = origin;
    this.dd = dd;
    this.circuits = new Circuits(dd);
    this.budget = budget;
  }

  Diagrams diagrams() {
    return dd;
  }

  Circuits circuits() {
    return circuits;
  }

  State start(BitLevels layout) {
    Map<Variable, State.Holding> starting = new HashMap<>();
    State state = new State(dd, layout, starting);
    for (Variable variable : origin.variables()) {
      Expr definition = origin.definitions().get(variable);
      if (definition == null) {
        List<Integer> levels = new ArrayList<>();
        for (int level : layout.levelsOf(variable)) {
          levels.add(level);
        }
        starting.put(
            variable,
            spelt(
                state, new State.Code(levels, BitLevels.startingDomain(origin, variable, budget))));
      } else {
        starting.put(
            variable, shown(state, variable, new Encoder(state, this).word(definition), Set.of()));
      }
    }
    Encoder encoder = new Encoder(state, this);
    for (Expr fact : Exprs.conjuncts(origin.init())) {
      state.restrict(encoder.truth(fact));
    }
    return state;
  }

  State runRemembering(State before, List<Program> programs, Expr next) {
    if (last.after != null
        && before.equals(last.before)
        && before.version() == last.version
        && programs.size() == last.programs.size()
        && Programs.startsWith(programs, last.programs)) {
      return last.after;
    }
    State after = run(before, programs, next);
    last.before = before;
    last.version = before.version();
    last.programs = programs;
    last.after = after;
    return after;
  }

  /** Gives a variable bits that spell its value. */
  State.Holding spellOut(State state, Variable variable) {
    State.Holding spelt = copied(state, variable, state.holding(variable).word(), Set.of());
    state.set(variable, spelt);
    return spelt;
  }

  /** The state after the steps. {@code next} is what will be asked there. */
  State run(State before, List<Program> program, Expr next) {
    List<Program> steps =
        Straightener.steps(new Program.Sequence(program), origin.memoryless(), budget);
    State state = before.fork();
    Links links = null;
    Map<Variable, State.Holding> overwritten = new LinkedHashMap<>();
    for (int i = 0; i < steps.size(); i++) {
      Program step = steps.get(i);
      if (steps.size() > 1) {
        budget.report("step " + (i + 1) + " of " + steps.size());
      }
      if (step instanceof Program.Announce announce) {
        state.restrict(new Encoder(state, this).truth(announce.formula()));
      } else if (step instanceof Program.Define define) {
        Variable k = define.variable();
        state.set(k, shown(state, k, new Encoder(state, this).word(define.value()), Set.of()));
      } else if (step instanceof Program.Assign assign) {
        overwritten.putIfAbsent(assign.variable(), state.holding(assign.variable()));
        assign(state, assign);
      } else {
        links = links == null ? links(steps, next) : links;
        widen(state, ((Program.New) step).variable(), links);
      }
    }
    if (origin.memoryless()) {
      overwritten.forEach((variable, old) -> replaceView(state, variable, old));
    }
    return state;
  }

  private Links links(List<Program> steps, Expr next) {
    Links links = new Links(origin, budget);
    steps.forEach(links::add);
    links.add(next);
    return links;
  }

  private void assign(State state, Program.Assign step) {
    Variable x = step.variable();
    Encoder encoder = new Encoder(state, this);
    Word value = circuits.confined(encoder.word(step.value()), Interval.of(x.domain()));
    state.restrict(encoder.truth(Exprs.within(step.value(), x.domain())));
    State.Code old = state.holding(x).code();
    state.set(
        x,
        origin.memoryless()
            ? new State.Holding(value, null)
            : shown(state, x, value, old == null ? Set.of() : new HashSet<>(old.levels())));
  }

  /** Without memory, observers lose the old value and see only the one that the program ends on. */
  private void replaceView(State state, Variable variable, State.Holding old) {
    State.Code code = old.code();
    if (code != null) {
      code.levels().forEach(level -> state.setObservers(level, Observers.NONE));
    }
    state.set(variable, shown(state, variable, state.holding(variable).word(), Set.of()));
  }

  private void widen(State state, Variable variable, Links links) {
    Domain.Finite domain = BitLevels.finite(variable, variable.domain());
    state.restrict(Bdd.of(!domain.isEmpty()));
    int width = Circuits.bitsFor(domain);
    List<Variable> companions =
        width < BitLevels.WIDE ? List.of() : links.nearest(variable, other -> isWide(state, other));
    List<Word> neighbours = new ArrayList<>();
    Predicate<Variable> placed = other -> !other.equals(variable) && state.find(other).isPresent();
    for (Variable companion :
        companions.isEmpty() ? links.companionsOf(variable, placed) : companions) {
      neighbours.add(state.holding(companion).word());
    }
    List<Integer> levels = placement.beside(state, neighbours, width, variable.observers());
    state.set(variable, spelt(state, new State.Code(levels, domain)));
  }

  private static boolean isWide(State state, Variable variable) {
    State.Code code = state.find(variable).map(State.Holding::code).orElse(null);
    return code != null && code.levels().size() >= BitLevels.WIDE;
  }

  private State.Holding spelt(State state, State.Code code) {
    List<Bdd> index = new ArrayList<>(code.levels().size());
    for (int level : code.levels()) {
      index.add(dd.variable(level));
    }
    if (code.domain() != Domains.BOOL) {
      state.constrain(circuits.isIndex(index, code.domain()));
    }
    return new State.Holding(circuits.decode(index, code.domain()), code);
  }

  /** Lets a variable's observers see a value, with bits of its own unless they can work it out. */
  private State.Holding shown(State state, Variable variable, Word value, Set<Integer> previous) {
    boolean evident =
        variable.observers().isNobody()
            || (!origin.memoryless()
                && state.isSeen(value, seeing -> seeing.covers(variable.observers())));
    return evident ? new State.Holding(value, null) : copied(state, variable, value, previous);
  }

  /** Gives a value bits of its own. {@code previous} are those that the variable had. */
  private State.Holding copied(State state, Variable variable, Word value, Set<Integer> previous) {
    Domain.Finite domain =
        variable.domain() instanceof Domain.Listed listed ? listed : value.range();
    List<Bdd> bits = circuits.encode(value, domain);
    List<Integer> levels = placement.copy(state, bits, previous, variable.observers());
    return spelt(state, new State.Code(levels, domain));
  }
}
