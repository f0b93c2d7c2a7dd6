package ken.internal.query.common;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ken.internal.engine.Question;
import ken.internal.engine.Solutions;
import ken.internal.language.elaborate.Elaborator;
import ken.internal.language.elaborate.NamedModel;
import ken.internal.language.syntax.Step;
import ken.internal.language.syntax.Term;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Program;
import ken.internal.logic.Valuation;
import ken.internal.logic.rewrite.Occurrences;

/**
 * A model that a query is about: it reads text in that model's names, and puts questions to the
 * engine.
 */
public final class Subject {
  private static final String NO_WORLDS =
      "the model has no worlds, so every formula is valid in it and none is satisfiable";

  private final Inquiry inquiry;
  private final Model model;
  private final Elaborator elaborator;
  private int stepsChecked;

  Subject(Inquiry inquiry, NamedModel named) {
    this.inquiry = inquiry;
    this.model = named.model();
    this.elaborator =
        new Elaborator(
            named.vocabulary(),
            inquiry.environment().definitions(),
            inquiry.span(),
            inquiry.budget());
    this.stepsChecked = named.stepsChecked();
  }

  /** The model, once the assignments in its history are known to stay in range. */
  public Model model() {
    List<Program> history = model.history();
    if (stepsChecked < history.size()) {
      ranges()
          .check(
              model.atStart().after(history.subList(0, stepsChecked)),
              new Expr.After(
                  true,
                  new Program.Sequence(history.subList(stepsChecked, history.size())),
                  Exprs.TRUE));
      stepsChecked = history.size();
    }
    return model;
  }

  public Elaborator elaborator() {
    return elaborator;
  }

  public Expr formula(Term term) {
    return checked(elaborator.formula(term));
  }

  /** The expression, once the assignments in it are known to stay in range. */
  public Expr checked(Expr expr) {
    ranges().check(model(), expr);
    return expr;
  }

  public Program program(List<Step> steps) {
    Program program = elaborator.program(steps);
    checked(new Expr.After(true, program, Exprs.TRUE));
    return program;
  }

  private RangeCheck ranges() {
    return new RangeCheck(inquiry.engine(), inquiry.budget());
  }

  public Optional<Valuation> first(Expr formula) {
    return inquiry.engine().first(new Question(model(), formula), inquiry.budget());
  }

  public boolean isPossible(Expr formula) {
    return inquiry
        .engine()
        .first(new Question(model(), formula, List.of()), inquiry.budget())
        .isPresent();
  }

  public Solutions solve(Expr formula, int limit) {
    return inquiry.engine().solve(new Question(model(), formula), limit, inquiry.budget());
  }

  /** Warns if the formula has no counterexample only for want of worlds, or of runs. */
  public void warnIfVacuous(Expr valid) {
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
    inquiry.optionally(
        () -> {
          if (!isPossible(canRun)) {
            inquiry.warn(
                programs.isEmpty() || !isPossible(Exprs.TRUE)
                    ? NO_WORLDS
                    : "this is valid only because the program can never run"
                        + (Occurrences.of(DerivedStep.While.class).in(canRun) ? " to its end" : "")
                        + ", in any world");
          }
        });
  }

  /** Warns if an {@code at} picks out no world. */
  public void warnIfNowhere(Expr condition, Term written) {
    inquiry.optionally(
        () -> {
          if (!isPossible(condition)) {
            inquiry.warn("there is no world where `" + written.span().excerpt() + "` holds");
          }
        });
  }
}
