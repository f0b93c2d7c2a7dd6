package ken.internal.query.plan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import ken.internal.base.budget.Budget;
import ken.internal.base.budget.Stopped;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Source;
import ken.internal.engine.Undecided;
import ken.internal.engine.plan.Planner;
import ken.internal.engine.plan.PlanningProblem;
import ken.internal.language.elaborate.Elaborator;
import ken.internal.language.elaborate.MoveList;
import ken.internal.language.elaborate.NamedModel;
import ken.internal.language.print.Notation;
import ken.internal.language.print.SyntaxText;
import ken.internal.language.print.Words;
import ken.internal.language.syntax.Parser;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.Term;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Program;
import ken.internal.logic.values.Rational;
import ken.internal.query.common.Inquiry;
import ken.internal.query.common.Result;
import ken.internal.query.common.Subject;

/** Answers {@code plan}. */
public final class PlanQuery {
  private static final Duration LEAST_TIME_FOR_ACHIEVEMENTS = Duration.ofSeconds(3);

  private static final int FEWEST_MIRRORED = 10;

  private PlanQuery() {}

  public static Result answer(Query.Plan query, Inquiry inquiry) {
    Subject subject = inquiry.subject();
    Elaborator elaborator = subject.elaborator();
    Term where = query.where();
    Expr goal = elaborator.formula(query.goal());
    List<MoveList.Move> moves = MoveList.of(query.moves(), elaborator, subject.model().origin());
    Expr start = where == null ? Exprs.TRUE : subject.formula(where);
    int bound = query.bound() == null ? Integer.MAX_VALUE : length(query.bound(), elaborator);
    Term expected = query.expected();
    boolean expectsNone =
        expected instanceof Term.Keyword keyword && keyword.word() == Term.Word.NONE;
    int expectedLength = expected == null || expectsNone ? -1 : length(expected, elaborator);
    NamedModel named = inquiry.environment().current(query.span());
    PlanningProblem problem =
        new PlanningProblem(
            subject.model(),
            start,
            moves.stream().map(MoveList.Move::program).toList(),
            PlanningProblem.conjuncts(goal),
            (earlier, formula) -> {
              Model reached = subject.model().after(earlier);
              inquiry
                  .subject(new NamedModel(reached, named.vocabulary(), reached.history().size()))
                  .checked(formula);
            });
    boolean any = inquiry.environment().settings().anyPlan();
    Planner.Found found = new Planner.Found(Optional.of(List.of()), false);
    if (subject.isPossible(start)) {
      found = search(problem, any ? Map.of() : mirrors(moves, inquiry), bound, any, inquiry);
    } else if (where == null) {
      subject.warnIfVacuous(Exprs.TRUE);
    } else {
      subject.warnIfNowhere(start, where);
    }
    Optional<List<Planned.PlanStep>> steps =
        found
            .moves()
            .map(
                plan -> {
                  List<MoveList.Move> chosen = plan.stream().map(moves::get).toList();
                  check(chosen, start, goal, inquiry);
                  return narrated(chosen, problem, inquiry);
                });
    int length = steps.map(List::size).orElse(-1);
    if (expected != null) {
      inquiry.expect(
          length == expectedLength,
          "expected "
              + (expectsNone ? "no plan" : Words.count(expectedLength, "step"))
              + ", but "
              + (length < 0
                  ? "there is no plan" + (found.reachedBound() ? " within " + bound : "")
                  : "the plan has " + Words.count(length, "step")));
    }
    String name = "solution";
    for (int n = 2;
        named.vocabulary().names().contains(name)
            || inquiry.environment().definitions().containsKey(name);
        n++) {
      name = "solution" + n;
    }
    return new Planned(
        inquiry.heading(),
        steps,
        name,
        !any,
        found.reachedBound() ? OptionalInt.of(bound) : OptionalInt.empty());
  }

  private static int length(Term term, Elaborator elaborator) {
    Rational length = elaborator.integer(term, "a number of steps");
    if (length.compareTo(Rational.ZERO) < 0) {
      throw new InputError(
          term.span(), "a plan cannot have " + length + " steps", "give a whole number, 0 or more");
    }
    return (int) length.min(Rational.of(Integer.MAX_VALUE)).smallValue();
  }

  /** For each call of two arguments, the call with them swapped, if that is not a move itself. */
  private static Map<Integer, Program> mirrors(List<MoveList.Move> moves, Inquiry inquiry) {
    Set<String> texts = moves.stream().map(MoveList.Move::text).collect(Collectors.toSet());
    Map<Integer, Program> mirrors = new TreeMap<>();
    for (int i = 0; i < moves.size() && moves.size() >= FEWEST_MIRRORED; i++) {
      if (parsed(moves.get(i).text(), inquiry) instanceof Term.Call call
          && call.arguments().size() == 2) {
        Term swapped =
            new Term.Call(
                call.span(),
                call.name(),
                List.of(call.arguments().get(1), call.arguments().get(0)));
        if (!texts.contains(SyntaxText.line(swapped, Notation.TEXT))) {
          try {
            mirrors.put(
                i,
                inquiry
                    .subject(inquiry.environment().current(inquiry.span()))
                    .elaborator()
                    .calls(swapped)
                    .get(0));
          } catch (InputError unlikeArguments) {
            return Map.of();
          }
        }
      }
    }
    return mirrors;
  }

  private static Term parsed(String call, Inquiry inquiry) {
    return Parser.term(Source.typed("<plan>", call), inquiry.budget());
  }

  private static Planner.Found search(
      PlanningProblem problem,
      Map<Integer, Program> mirrors,
      int bound,
      boolean any,
      Inquiry inquiry) {
    Planner planner =
        new Planner(
            problem, EnumSet.allOf(Planner.Shortcut.class), inquiry.engine(), inquiry.budget());
    String advice =
        any
            ? "bound the search with `within`"
            : "bound the search with `within`, or try `set plans any`";
    try {
      return any ? planner.plan(bound, true) : planner.shortest(bound, mirrors);
    } catch (Stopped e) {
      if (e.why() == Stopped.Why.INTERRUPTED) {
        throw e;
      }
      throw new Undecided(
          "timed out after "
              + inquiry.environment().settings().timeoutText()
              + " s, at "
              + planner.progress()
              + "; allow more with `set timeout`, or "
              + advice);
    } catch (OutOfMemoryError e) {
      inquiry.engine().close();
      throw new Undecided(
          "Ken ran out of memory at "
              + planner.progress()
              + "; give Java more with KEN_JAVA_OPTS=-Xmx8g, or "
              + advice);
    } finally {
      inquiry.budget().reportStage("");
    }
  }

  /**
   * Reads the steps back as a user's would be read, and checks {@code g -> <P1> true and [P1] (...
   * f)}.
   */
  private static void check(List<MoveList.Move> plan, Expr start, Expr goal, Inquiry inquiry) {
    Subject subject = inquiry.subject();
    inquiry.budget().report("checking a plan of " + Words.count(plan.size(), "step"));
    Map<String, Program> read = new HashMap<>();
    Expr works = goal;
    for (int i = plan.size() - 1; i >= 0; i--) {
      Program step =
          read.computeIfAbsent(
              plan.get(i).text(), text -> subject.elaborator().calls(parsed(text, inquiry)).get(0));
      works = Exprs.and(new Expr.After(false, step, Exprs.TRUE), new Expr.After(true, step, works));
    }
    if (subject.isPossible(Exprs.not(subject.checked(Exprs.implies(start, works))))) {
      throw new Undecided("the plan that was found failed its check, which is a fault in Ken");
    }
  }

  private static List<Planned.PlanStep> narrated(
      List<MoveList.Move> plan, PlanningProblem problem, Inquiry inquiry) {
    List<List<String>> achieved = new ArrayList<>();
    try (Budget brief =
        inquiry
            .budget()
            .within(LEAST_TIME_FOR_ACHIEVEMENTS.plus(inquiry.budget().elapsed().dividedBy(2)))) {
      Achievements achievements =
          new Achievements(
              problem, plan.stream().map(MoveList.Move::program).toList(), inquiry.engine(), brief);
      inquiry.optionally(
          () -> {
            while (achieved.size() < plan.size()) {
              achieved.add(achievements.of(achieved.size()));
            }
          });
    }
    List<Planned.PlanStep> steps = new ArrayList<>();
    for (int i = 0; i < plan.size(); i++) {
      steps.add(
          new Planned.PlanStep(
              plan.get(i).text(), i < achieved.size() ? achieved.get(i) : List.of()));
    }
    return steps;
  }
}
