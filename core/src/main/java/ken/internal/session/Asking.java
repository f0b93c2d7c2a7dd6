package ken.internal.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ken.internal.answer.Query;
import ken.internal.elaborate.Elaborator;
import ken.internal.elaborate.NamedModel;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.engine.Solutions;
import ken.internal.engine.Undecided;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Program;
import ken.internal.logic.World;
import ken.internal.source.Span;
import ken.internal.syntax.Term;
import ken.internal.work.Budget;
import ken.internal.work.Stopped;

/** One query under way: its model, its engine, its time, and what its answer will carry. */
final class Asking {
  private static final String NO_WORLDS =
      "the model has no worlds, so every formula is valid in it and none is satisfiable";

  final Model model;
  final Engine engine;
  final Budget budget;
  final Elaborator elaborator;

  private final Heading heading;
  private Optional<Query.Expectation> expectation = Optional.empty();
  private String answeredBy = "";
  private boolean rangesChecked;

  /** What is known of a query before it is understood. */
  record Heading(String keyword, Span span, List<String> warnings, long startedAt) {
    Query query(String engine, Optional<Query.Expectation> expectation) {
      return new Query(
          keyword,
          span,
          engine,
          (System.nanoTime() - startedAt) / 1_000_000,
          List.copyOf(warnings),
          expectation);
    }
  }

  Asking(Heading heading, NamedModel named, Workspace workspace, Engine engine, Budget budget) {
    this.heading = heading;

    this.model = named.model();
    this.engine = engine;
    this.budget = budget;
    this.elaborator = workspace.elaborator(named, heading.span(), budget);
    this.rangesChecked = named.rangesChecked();
  }

  /** The engine's range check, after the model's own history has had one. */
  RangeCheck ranges() {
    RangeCheck check = new RangeCheck(engine, budget);
    if (!rangesChecked) {
      check.program(
          new Model(model.name(), model.origin(), List.of()),
          new Program.Sequence(model.history()));
      rangesChecked = true;
    }
    return check;
  }

  Expr formula(Term term) {
    Expr formula = elaborator.formula(term);
    ranges().formula(model, formula);
    return formula;
  }

  Optional<World> first(Expr formula) {
    return engine.first(new Question(model, formula), budget);
  }

  boolean isPossible(Expr formula) {
    return engine.first(new Question(model, formula, List.of()), budget).isPresent();
  }

  Solutions solve(Expr formula, int limit) {
    return engine.solve(new Question(model, formula), limit, budget);
  }

  /** Notes who gave the main answer, before further questions go to other engines. */
  void creditEngine() {
    answeredBy = engine.name();
  }

  void expect(boolean met, String detail) {
    expectation = Optional.of(new Query.Expectation(met, met ? "" : detail));
  }

  /** Warns if the formula has no counterexample only for want of worlds, or of runs. */
  void warnIfVacuous(Expr valid) {
    List<Program> programs = new ArrayList<>();
    for (Expr body = Exprs.bare(valid);
        body instanceof Expr.After after && after.always();
        body = Exprs.bare(after.body())) {
      programs.add(after.program());
    }
    Expr runs = Exprs.TRUE;
    for (int i = programs.size() - 1; i >= 0; i--) {
      runs = new Expr.After(false, programs.get(i), runs);
    }
    Expr canRun = runs;
    optionally(
        () -> {
          if (!isPossible(canRun)) {
            heading
                .warnings()
                .add(
                    programs.isEmpty() || !isPossible(Exprs.TRUE)
                        ? NO_WORLDS
                        : "this is valid only because the program can never run, in any world");
          }
        });
  }

  /** Does work that the answer can do without, should the engine give up or time run out. */
  void optionally(Runnable extra) {
    try {
      extra.run();
    } catch (Undecided e) {
      // The answer stands.
    } catch (Stopped e) {
      if (e.why() == Stopped.Why.INTERRUPTED) {
        throw e;
      }
    } catch (OutOfMemoryError | StackOverflowError e) {
      engine.close();
    }
  }

  Query query() {
    return heading.query(answeredBy, expectation);
  }
}
