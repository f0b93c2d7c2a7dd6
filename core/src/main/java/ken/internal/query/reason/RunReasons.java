package ken.internal.query.reason;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import ken.internal.engine.derived.LoopUnroller;
import ken.internal.logic.BranchName;
import ken.internal.logic.Branching;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Occurrences;
import ken.internal.query.worlds.Event;
import ken.internal.query.worlds.Place;

/** Finds why something holds after a program, or for the values of a quantifier. */
final class RunReasons {
  private final Explainer explainer;

  RunReasons(Explainer explainer) {
    this.explainer = explainer;
  }

  Reason program(Place here, Expr.After after, boolean holds) {
    Place start = here.restarted();
    Expr body = holds ? after.body() : Exprs.not(after.body());
    Optional<Place> outcome = start.outcome(start.moment().after(after.program()), body);
    if (outcome.isEmpty()) {
      return stop(here, after.program(), start, Programs.flattened(after.program()), List.of(), 0);
    }
    Place there = outcome.get();
    Claim.Fact fact = Explainer.crux(there, after.body(), holds);
    boolean speaksOfAll = holds == after.always() && hasFreeChoice(after.program());
    return explainer.reason(
        new Claim.Run(
            here,
            after.program(),
            choices(there, here),
            fact,
            speaksOfAll ? Optional.of(body) : Optional.empty()),
        () -> explainer.behind(fact));
  }

  private static boolean hasFreeChoice(Program program) {
    if (program instanceof DerivedStep.Unseen block && block.secret()) {
      return hasFreeChoice(block.choice().branches().get(0));
    }
    return program instanceof Program.New
        || (program instanceof Program.Choice choice
            && choice.branches().size() > 1
            && Branching.of(choice).isEmpty())
        || Programs.parts(program).stream().anyMatch(RunReasons::hasFreeChoice);
  }

  /**
   * The branches that a run took, and the values that its {@code new} variables were free to take.
   */
  private static List<Event> choices(Place end, Place start) {
    Set<Variable> free = new HashSet<>();
    Set<Variable> assigned = new HashSet<>();
    for (Program step : end.moment().model().history()) {
      if (step instanceof Program.New widening) {
        free.add(widening.variable());
      } else if (step instanceof Program.Assign assign) {
        assigned.add(assign.variable());
      }
    }
    free.removeAll(assigned);
    return end.eventsSince(start.moment()).stream()
        .filter(
            event ->
                event.isFirstHand()
                    && !event.isTurn()
                    && !event.isSecret(true)
                    && (event.branch().isPresent() || free.contains(event.entry().variable())))
        .toList();
  }

  /**
   * No run from {@code from} gets through the steps, so follows one that gets furthest, into the
   * branch where it stops.
   */
  private Reason stop(
      Place here,
      Program program,
      Place from,
      List<Program> steps,
      List<BranchName> entered,
      int announcedBefore) {
    Place furthest = from;
    int passed = 0;
    for (int failed = steps.size(); failed - passed > 1; ) {
      int middle = (passed + failed) / 2;
      Optional<Place> reached =
          from.outcome(
              from.moment().after(new Program.Sequence(steps.subList(0, middle))), Exprs.TRUE);
      furthest = reached.orElse(furthest);
      passed = reached.isPresent() ? middle : passed;
      failed = reached.isPresent() ? failed : middle;
    }
    int announced = announcedBefore;
    for (Program step : steps.subList(0, passed)) {
      announced =
          announced < 0 || (!Programs.parts(step).isEmpty() && mayAnnounce(step))
              ? -1
              : announced + (step instanceof Program.Announce ? 1 : 0);
    }
    Program step = steps.get(passed);
    if (step instanceof Program.Choice choice && !choice.branches().isEmpty()) {
      Optional<Branching> branching = Branching.of(choice);
      int taken = branching.isPresent() && !furthest.holds(branching.get().test()) ? 1 : 0;
      List<Program> rest = Programs.flattened(choice.branches().get(taken));
      List<BranchName> deeper = new ArrayList<>(entered);
      deeper.removeIf(name -> name instanceof BranchName.Test test && test.turns() >= 0);
      deeper.add(choice.names().get(taken));
      return branching.isEmpty()
          ? stop(here, program, furthest, rest, deeper, announced)
          : stop(
              here,
              program,
              furthest.outcome(furthest.moment().after(rest.get(0)), Exprs.TRUE).orElseThrow(),
              rest.subList(1, rest.size()),
              deeper,
              announced);
    }
    Optional<Program> inner = partToFollow(furthest, step);
    if (inner.isPresent()) {
      return stop(here, program, furthest, Programs.flattened(inner.get()), entered, announced);
    }
    Optional<Claim.Fact> cause =
        step instanceof Program.Announce announce
            ? Optional.of(Explainer.crux(furthest, announce.formula(), false))
            : Optional.empty();
    return explainer.reason(
        new Claim.Stop(
            here, program, choices(furthest, here), entered, announced, furthest, step, cause),
        () -> cause.map(explainer::behind).orElse(List.of()));
  }

  private static boolean mayAnnounce(Program program) {
    Optional<Branching> branching =
        program instanceof Program.Choice choice ? Branching.of(choice) : Optional.empty();
    List<Program> parts =
        branching
            .map(both -> List.of(both.whenTrue(), both.whenFalse()))
            .orElse(Programs.parts(program));
    return program instanceof Program.Announce || parts.stream().anyMatch(RunReasons::mayAnnounce);
  }

  /**
   * The part of a step that cannot run in which to look for the cause, if looking there is sound.
   */
  private static Optional<Program> partToFollow(Place at, Program step) {
    if (step instanceof DerivedStep.Unrolled loop) {
      return at.holds(new Expr.After(false, LoopUnroller.stillGoing(loop), Exprs.TRUE))
          ? Optional.empty()
          : Optional.of(loop.nested());
    }
    if (step instanceof DerivedStep.Unseen block) {
      // With no modality in it, who watches makes no difference to what can run.
      boolean isModal =
          new Occurrences(node -> node instanceof Expr expr && Exprs.isModal(expr))
              .in(block.choice());
      return isModal
          ? Optional.empty()
          : Optional.of(block.secret() ? block.choice().branches().get(0) : block.choice());
    }
    return Optional.empty();
  }

  Reason quantifier(Place here, Expr.Quantified quantified, boolean holds) {
    Place start = here.restarted();
    Variable variable = quantified.variable();
    Expr body = holds ? quantified.body() : Exprs.not(quantified.body());
    Place there =
        start.outcome(start.moment().after(new Program.New(variable)), body).orElseThrow();
    Claim.Fact fact = Explainer.crux(there, quantified.body(), holds);
    return explainer.reason(
        new Claim.Instance(
            here,
            variable,
            there.valueOf(variable),
            fact,
            holds == quantified.universal() ? Optional.of(body) : Optional.empty()),
        () -> explainer.behind(fact));
  }
}
