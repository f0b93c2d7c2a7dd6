package ken.internal.logic.rewrite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Branching;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Gloss;
import ken.internal.logic.Intervals;
import ken.internal.logic.Observers;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Relation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites derived formulas and steps into the small logic, at one point of a program. Rewriting a
 * step moves it on to the next point; {@link #fork} keeps the old one. Only {@code forget} is left,
 * and loops must have been unrolled. What needs no rewriting stays the same object.
 */
@SuppressWarnings("ReferenceEquality")
public final class Rewriter {
  private static final int MOST_LEVELS_LISTED = 8;

  final Tallies tallies;
  final boolean keepsDemands;

  /** The hidden stand-in of each variable that an unseen block under way assigns. */
  final Map<Variable, Variable> copies;

  /** The branch of an unseen block that this point is in, if any. */
  @Nullable UnseenBranch branch;

  final Origin origin;
  private final Budget budget;
  private final Occurrences derived;
  private final Set<Variable> introduced;

  /** Bounds on the current value of each {@code int} that a step has set. */
  private final Map<Variable, Interval> bounds;

  private @Nullable FormulaRewriter formulas;

  /**
   * At the start. If it {@code keepsDemands}, its output is for checking them, and not for engines.
   */
  public Rewriter(Origin origin, boolean keepsDemands, Budget budget) {
    this.origin = origin;
    this.keepsDemands = keepsDemands;
    this.budget = budget;
    this.tallies = new Tallies();
    this.derived = derivations();
    this.copies = new LinkedHashMap<>();
    this.introduced = new HashSet<>();
    this.bounds = new HashMap<>();
  }

  private Rewriter(Rewriter other, Occurrences derived, Budget budget) {
    this.origin = other.origin;
    this.keepsDemands = other.keepsDemands;
    this.budget = budget;
    this.tallies = other.tallies;
    this.derived = derived;
    this.copies = new LinkedHashMap<>(other.copies);
    this.introduced = new HashSet<>(other.introduced);
    this.bounds = new HashMap<>(other.bounds);
    this.branch = other.branch;
  }

  /** Finds what has to be rewritten. */
  public static Occurrences derivations() {
    return new Occurrences(node -> node instanceof DerivedExpr || node instanceof DerivedStep);
  }

  /** Another at the same point, for other work. */
  public Rewriter fork(Budget allowed) {
    return new Rewriter(this, derivations(), allowed);
  }

  Rewriter fork() {
    return new Rewriter(this, derived, budget);
  }

  /** The steps that introduce what the formula needs. They must run before it is asked. */
  public List<Program> prepare(Expr formula) {
    if (!derived.in(formula)) {
      return List.of();
    }
    Map<Variable, Program.Define> needed = new LinkedHashMap<>();
    new Occurrences(tallies.collecting(needed)).in(formula);
    List<Program> steps = new ArrayList<>();
    needed.forEach(
        (variable, start) -> {
          if (introduced.add(variable)) {
            emit(start, steps);
          }
        });
    return steps;
  }

  /** The steps of a model's history. What they introduce stays in scope. */
  public List<Program> steps(List<Program> history) {
    List<Program> steps = new ArrayList<>();
    for (Program step : history) {
      steps.addAll(prepare(new Expr.After(true, step, Exprs.TRUE)));
      step(step, steps);
    }
    return steps;
  }

  public Expr formula(Expr formula) {
    if (isPlain(formula)) {
      return formula;
    }
    if (formulas == null) {
      formulas = new FormulaRewriter(this);
    }
    return formulas.rewrite(formula);
  }

  /** Where no step so far has taken a branch that is only supposed. */
  public Expr real() {
    return introduced.contains(tallies.real) ? tallies.real : Exprs.TRUE;
  }

  /** What a modality runs first, so that {@link #real} speaks of its own program's runs. */
  public List<Program> restart() {
    return introduced.contains(tallies.real) ? List.of(tallies.resetReal) : List.of();
  }

  public Expr surprises(Symbol agent) {
    return tallies.surprises(agent, introduced);
  }

  /** That no world that the agent cannot tell from this one has fewer surprises for it. */
  public Expr leastSurprising(Symbol agent) {
    Expr surprises = surprises(agent);
    Domain.Range range = bounds(surprises).integers().orElseThrow();
    if (range.cappedSize() > MOST_LEVELS_LISTED) {
      // From the top bit down, a world stays in the running unless it has a 1 where a rival has a
      // 0.
      Expr running = Exprs.TRUE;
      for (int place = range.high().numerator().bitLength() - 1; place >= 0; place--) {
        Expr one = Bits.bit(surprises, place);
        running =
            Exprs.and(
                running,
                Exprs.implies(one, new Expr.Knows(List.of(agent), Exprs.implies(running, one))));
      }
      return running;
    }
    List<Expr> levels = new ArrayList<>();
    for (int i = 1; i < range.cappedSize(); i++) {
      Expr atLeast = Exprs.compare(Relation.GE, surprises, Exprs.constant(range.get(i)));
      levels.add(Exprs.implies(atLeast, new Expr.Knows(List.of(agent), atLeast)));
    }
    return Exprs.and(levels);
  }

  boolean isPlain(Expr formula) {
    budget.checkpoint();
    return branch == null && copies.isEmpty() && !derived.in(formula);
  }

  Interval bounds(Expr rewritten) {
    Expr term = keepsDemands ? new Rewriter(origin, false, budget).formula(rewritten) : rewritten;
    return new Intervals(this::boundsOf).of(term);
  }

  private Interval boundsOf(Variable variable) {
    Interval set = bounds.get(variable);
    return set != null
        ? set
        : Interval.of(
            variable.domain() instanceof Domain.Unbounded
                    && variable.role() == Variable.Role.DECLARED
                ? origin.startingDomain(variable, budget)
                : variable.domain());
  }

  /** Adds a step that has been rewritten, and moves past it. */
  void emit(Program step, List<Program> out) {
    out.add(step);
    formulas = null;
    Variable set =
        step instanceof Program.Assign assign
            ? assign.variable()
            : step instanceof Program.Define define ? define.variable() : null;
    if (set != null && set.sort() == Sort.INT && set.domain() instanceof Domain.Unbounded) {
      bounds.put(set, bounds(Programs.expressions(step).get(0)));
    } else if (step instanceof Program.New widening) {
      bounds.remove(widening.variable());
    }
  }

  Program program(Program program) {
    List<Program> steps = new ArrayList<>(1);
    step(program, steps);
    return steps.size() == 1 ? steps.get(0) : new Program.Sequence(steps);
  }

  void step(Program step, List<Program> out) {
    budget.checkpoint();
    if (step instanceof Program.Sequence sequence) {
      out.add(sequence(sequence));
    } else if (step instanceof DerivedStep.Unseen block) {
      out.add(new UnseenBlock(this, block.choice()).rewrite(block.watchers(), block.secret()));
    } else if (step instanceof Program.Choice choice) {
      out.add(branch == null ? choice(choice) : new UnseenBlock(this, choice).rewrite(null, false));
    } else if (step instanceof DerivedStep.Unrolled loop) {
      step(loop.nested(), out);
    } else if (step instanceof DerivedStep.Assume assume) {
      Variable broken = hidden(Exprs.TRUE).glossed(new Gloss.Broken(assume, guard()));
      List<Program> steps = new ArrayList<>();
      emit(
          new Program.Define(broken, Exprs.and(guard(), Exprs.not(formula(assume.formula())))),
          steps);
      emit(tallies.surprise(assume.agents(), broken), steps);
      out.add(new Program.Sequence(steps));
    } else if (step instanceof DerivedStep.AssignCell assign) {
      out.add(assignCell(assign));
    } else if (step instanceof Program.Assign assign) {
      assign(assign, formula(assign.value()), out);
    } else if (step instanceof Program.Announce announce) {
      Expr formula = Exprs.implies(guard(), formula(announce.formula()));
      emit(formula == announce.formula() ? step : new Program.Announce(formula), out);
    } else if (branch != null) {
      branch.introduce(this, step, out);
    } else if (step instanceof Program.Define define) {
      Expr value = formula(define.value());
      emit(value == define.value() ? step : new Program.Define(define.variable(), value), out);
    } else {
      emit(step, out);
    }
  }

  void enter(@Nullable UnseenBranch next) {
    branch = next;
    formulas = null;
  }

  /** Where the steps at this point run. */
  Expr guard() {
    return branch == null ? Exprs.TRUE : branch.guard();
  }

  static Variable hidden(Expr value) {
    return new Variable(
        "value",
        value instanceof Variable variable ? variable.domain() : Exprs.valuesOf(value),
        Observers.NONE,
        Variable.Role.FRESH);
  }

  /** A hidden variable that keeps the value that the term has now. */
  Variable keep(Expr rewritten, List<Program> out) {
    Variable kept = hidden(rewritten);
    emit(new Program.Define(kept, rewritten), out);
    return kept;
  }

  private Program sequence(Program.Sequence sequence) {
    List<Program> steps = new ArrayList<>(sequence.steps().size());
    for (Program step : sequence.steps()) {
      if (branch != null
          && step instanceof Program.New widening
          && widening.variable().domain().isEmpty()) {
        emit(new Program.Announce(Exprs.not(guard())), steps);
        break;
      }
      step(step, steps);
    }
    for (Program step : sequence.steps()) {
      Optional<Variable> local = Programs.introduced(step);
      if (local.isPresent()) {
        copies.remove(local.get());
        bounds.remove(local.get());
      }
    }
    formulas = null;
    return isSame(steps, sequence.steps())
        ? sequence
        : new Program.Sequence(steps, sequence.name());
  }

  private Program choice(Program.Choice choice) {
    Optional<Branching> branching = Branching.of(choice);
    List<Program> written =
        branching.isPresent()
            ? List.of(branching.get().whenTrue(), branching.get().whenFalse())
            : choice.branches();
    Expr test = branching.isPresent() ? formula(branching.get().test()) : Exprs.TRUE;
    List<Program> branches = new ArrayList<>();
    List<Rewriter> ends = new ArrayList<>();
    for (Program each : written) {
      Rewriter end = fork();
      branches.add(end.program(each));
      ends.add(end);
    }
    join(ends);
    if (isSame(branches, written) && (branching.isEmpty() || test == branching.get().test())) {
      return choice;
    }
    return branching.isPresent()
        ? new Branching(test, branches.get(0), branches.get(1)).asChoice(choice.names())
        : new Program.Choice(branches, choice.names());
  }

  private void join(List<Rewriter> ends) {
    formulas = null;
    for (Rewriter end : ends) {
      for (Variable variable : end.bounds.keySet()) {
        Interval hull = end.boundsOf(variable);
        for (Rewriter other : ends) {
          hull = hull.hull(other.boundsOf(variable));
        }
        bounds.put(variable, hull);
      }
    }
  }

  private static boolean isSame(List<Program> left, List<Program> right) {
    return left.size() == right.size() && Programs.startsWith(left, right);
  }

  private void assign(Program.Assign step, Expr value, List<Program> out) {
    Variable x = step.variable();
    Variable target = copies.getOrDefault(x, x);
    Expr guarded = Exprs.conditional(guard(), value, target);
    emit(
        target == x && guarded == step.value()
            ? step
            : new Program.Assign(target, guarded, step.span()),
        out);
    // Whoever sees the branch can work out a constant.
    if (target != x && !(value instanceof Expr.Constant)) {
      UnseenBranch.orPublic(branch).show(this, x, out);
    }
  }

  private Program assignCell(DerivedStep.AssignCell step) {
    List<Program> steps = new ArrayList<>();
    if (keepsDemands) {
      keep(
          Exprs.implies(
              guard(), Exprs.equal(formula(step.target()), formula(step.target().value()))),
          steps);
    }
    // All is worked out first, since one cell's change must not affect the next.
    List<Expr> tests = new ArrayList<>();
    for (Expr test : step.tests()) {
      tests.add(keep(Exprs.and(guard(), formula(test)), steps));
    }
    Expr value = formula(step.value());
    if (!(value instanceof Expr.Constant)) {
      value =
          keep(
              Exprs.conditional(guard(), value, Exprs.constant(hidden(value).domain().sample())),
              steps);
    }
    for (int i = 0; i < tests.size(); i++) {
      Variable cell = step.cells().get(i);
      assign(
          new Program.Assign(cell, step.value(), step.span()),
          Exprs.conditional(tests.get(i), value, formula(cell)),
          steps);
    }
    return new Program.Sequence(steps);
  }

  /** Whether the variable counts surprises, and so matters only to belief. */
  public boolean isCounter(Variable variable) {
    return introduced.contains(variable) && variable != tallies.real;
  }
}
