package ken.internal.logic.rewrite;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import ken.internal.base.source.Span;
import ken.internal.logic.Branching;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Gloss;
import ken.internal.logic.Observers;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Variable;
import ken.internal.logic.Watchers;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a choice that not everyone sees as steps that all run. A variable names the branch, and
 * each step takes effect only in its own. Assignments go to hidden copies, which are assigned back
 * at the end, and whatever someone sees on the way is told to them.
 */
final class UnseenBlock {
  private final Rewriter point;
  private final Program.Choice choice;
  private final @Nullable UnseenBranch outer;
  private final Expr guard;
  private final List<Program> steps = new ArrayList<>();

  UnseenBlock(Rewriter point, Program.Choice choice) {
    this.point = point;
    this.choice = choice;
    this.outer = point.branch;
    this.guard = point.guard();
  }

  /** With no watchers of its own, it has those of the block around it. */
  Program rewrite(@Nullable Watchers written, boolean secret) {
    if (choice.branches().isEmpty()) {
      return new Program.Announce(Exprs.not(guard));
    }
    UnseenBranch around = UnseenBranch.orPublic(outer);
    Watchers watchers = written == null ? around.watchers() : judged(written);
    List<Variable> copied = copyAssigned();
    if (written != null && !secret) {
      showStart(watchers);
    }
    Optional<Branching> branching = secret ? Optional.empty() : Branching.of(choice);
    Variable taken =
        branching.isPresent() ? test(branching.get().test(), watchers) : pick(watchers, secret);
    watchers
        .sometimes()
        .forEach(
            (agent, watching) -> {
              Expr when = Exprs.and(guard, watching);
              UnseenBranch.tell(
                  point,
                  Observers.seenBy(List.of(agent)),
                  when,
                  taken,
                  new Gloss.Branch(choice.names(), when),
                  steps);
            });
    List<Program> branches =
        branching.map(both -> List.of(both.whenTrue(), both.whenFalse())).orElse(choice.branches());
    for (int i = 0; i < branches.size(); i++) {
      Expr runs =
          taken.sort() != Sort.BOOL
              ? Exprs.and(guard, Exprs.equal(taken, Exprs.number(i + 1L)))
              : i == 0 ? taken : Exprs.and(guard, Exprs.not(taken));
      point.enter(new UnseenBranch(runs, secret && i > 0 ? Watchers.NONE : watchers));
      point.step(branches.get(i), steps);
    }
    point.enter(outer);
    if (secret) {
      Tallies tallies = point.tallies;
      point.emit(tallies.surprise(Observers.ALL, taken), steps);
      point.emit(
          new Program.Assign(
              tallies.real, Exprs.and(tallies.real, Exprs.implies(guard, taken)), Span.NOWHERE),
          steps);
    }
    for (Variable variable : copied) {
      point.emit(
          new Program.Assign(
              variable, Objects.requireNonNull(point.copies.remove(variable)), Span.NOWHERE),
          steps);
    }
    for (Variable variable : point.copies.keySet()) {
      around.show(point, variable, steps);
    }
    return new Program.Sequence(steps);
  }

  /** Conditions are judged as the block starts, before anyone learns from it. */
  private Watchers judged(Watchers written) {
    Map<Symbol, Expr> sometimes = new LinkedHashMap<>();
    written
        .sometimes()
        .forEach(
            (agent, condition) ->
                sometimes.put(
                    agent, point.keep(Exprs.and(guard, point.formula(condition)), steps)));
    return new Watchers(written.always(), sometimes);
  }

  private void showStart(Watchers watchers) {
    UnseenBranch.tell(point, watchers.always(), Exprs.TRUE, guard, null, steps);
    watchers
        .sometimes()
        .forEach(
            (agent, watching) ->
                UnseenBranch.tell(
                    point, Observers.seenBy(List.of(agent)), Exprs.TRUE, watching, null, steps));
  }

  private Variable test(Expr test, Watchers watchers) {
    Variable taken = branchVariable(Domains.BOOL, watchers);
    point.emit(new Program.Define(taken, Exprs.and(guard, point.formula(test))), steps);
    return taken;
  }

  private Variable pick(Watchers watchers, boolean secret) {
    Variable taken =
        branchVariable(
            secret
                ? Domains.BOOL
                : new Domain.Range(Rational.ONE, Rational.of(choice.branches().size())),
            watchers);
    point.emit(new Program.New(taken), steps);
    if (outer != null) {
      point.emit(
          new Program.Announce(
              Exprs.or(guard, Exprs.equal(taken, Exprs.constant(taken.domain().sample())))),
          steps);
    }
    return taken;
  }

  private Variable branchVariable(Domain domain, Watchers watchers) {
    return new Variable("branch", domain, watchers.always(), Variable.Role.BRANCH)
        .glossed(new Gloss.Branch(choice.names(), guard));
  }

  /** Gives a copy to each variable from outside that the block assigns and someone sees. */
  private List<Variable> copyAssigned() {
    Set<Variable> assigned = new LinkedHashSet<>();
    if (outer == null) {
      addAssigned(choice, assigned);
    }
    assigned.removeIf(
        variable -> variable.observers().isNobody() || point.copies.containsKey(variable));
    for (Variable variable : assigned) {
      Variable copy = variable.as(Variable.Role.COPY, Observers.NONE);
      point.emit(new Program.Define(copy, variable), steps);
      point.copies.put(variable, copy);
    }
    return List.copyOf(assigned);
  }

  private static void addAssigned(Program program, Set<Variable> assigned) {
    if (program instanceof Program.Assign assign) {
      assigned.add(assign.variable());
    } else if (program instanceof DerivedStep.AssignCell assign) {
      assigned.addAll(assign.cells());
    }
    Programs.parts(program).forEach(part -> addAssigned(part, assigned));
    Programs.parts(program).forEach(part -> Programs.introduced(part).ifPresent(assigned::remove));
  }
}
