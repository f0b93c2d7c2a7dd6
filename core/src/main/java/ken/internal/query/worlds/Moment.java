package ken.internal.query.worlds;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.engine.Solutions;
import ken.internal.engine.Undecided;
import ken.internal.engine.derived.Approximation;
import ken.internal.engine.derived.Evaluator;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Observers;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Occurrences;
import ken.internal.logic.rewrite.Recording;
import ken.internal.logic.rewrite.Rewriter;
import ken.internal.logic.values.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * A model at one point of its history, recorded so that a world can be named in full. Formulas are
 * given to it as they were written, with their loops unrolled.
 */
public final class Moment {
  private final @Nullable Moment previous;
  private final Program step;
  private final Rewriter rewriter;
  private final Recording recording;
  private final Context context;
  private final IdentityHashMap<Program, Moment> next = new IdentityHashMap<>(2);
  private @Nullable Model model;
  private @Nullable Replay replay;
  private @Nullable List<Variable> variables;

  private record Context(Origin origin, Approximation bounds, Engine engine, Budget budget) {}

  private Moment(
      @Nullable Moment previous,
      Program step,
      Rewriter rewriter,
      Recording recording,
      Context context) {
    this.previous = previous;
    this.step = step;
    this.rewriter = rewriter;
    this.recording = recording;
    this.context = context;
  }

  /**
   * The end of a model's history. All that will be asked or run from there is part of {@code
   * future}.
   */
  public static Moment of(Model model, Expr future, Evaluator evaluator, Budget budget) {
    Program history = new Program.Sequence(model.history());
    Expr whole = new Expr.After(true, history, future);
    Rewriter rewriter = new Rewriter(model.origin(), false, budget);
    Recording start =
        Recording.start(model.origin(), Occurrences.of(DerivedStep.Forget.class).in(whole), budget);
    Context context =
        new Context(model.origin(), new Approximation(model.atStart()), evaluator.plain(), budget);
    return new Moment(
            null, Program.SKIP, rewriter, start.after(rewriter.prepare(whole), budget), context)
        .after(history);
  }

  public Moment after(Program program) {
    Moment moment = this;
    for (Program single : Programs.flattened(program)) {
      moment = moment.afterSingle(single);
    }
    return moment;
  }

  private Moment afterSingle(Program single) {
    return next.computeIfAbsent(
        single,
        key -> {
          Rewriter moved = rewriter.fork(budget());
          return new Moment(
              this,
              single,
              moved,
              recording.after(moved.steps(List.of(single)), budget()),
              context);
        });
  }

  /** The same worlds, all counted as real, as a modality counts them when its program starts. */
  public Moment restarted() {
    List<Program> steps = rewriter.restart();
    return steps.isEmpty()
        ? this
        : new Moment(this, Program.SKIP, rewriter, recording.after(steps, budget()), context);
  }

  public Optional<Moment> previous() {
    return Optional.ofNullable(previous);
  }

  /** The step that led here, as it was written. */
  public Program step() {
    return step;
  }

  public Origin origin() {
    return context.origin();
  }

  public Recording recording() {
    return recording;
  }

  public Budget budget() {
    return context.budget();
  }

  /** The recorded model, which is in the small logic. */
  public Model model() {
    if (model == null) {
      model = recording.model();
    }
    return model;
  }

  /** The variables that name a world: the declared ones, then the recorded ones. */
  public List<Variable> variables() {
    if (variables == null) {
      variables = recording.variables();
    }
    return variables;
  }

  /**
   * A formula or term over {@link #variables}. If a loop in it was cut, it holds only where it
   * surely does.
   */
  public Expr recorded(Expr written) {
    try {
      return recording.formula(rewriter.formula(context.bounds().lower(written)), budget());
    } catch (Approximation.TooRough e) {
      throw unsettled();
    }
  }

  boolean isCut(Expr written) {
    return context.bounds().isCut(written);
  }

  static Undecided unsettled() {
    return new Undecided("the reason rests on turns of a loop that were not tried");
  }

  /** Where a world is real, over {@link #variables}. */
  public Expr real() {
    return recorded(rewriter.real());
  }

  public Expr surprises(Symbol agent) {
    return recorded(rewriter.surprises(agent));
  }

  /** Where a world is among those that surprise the agent least, over {@link #variables}. */
  public Expr leastSurprising(Symbol agent) {
    return recorded(rewriter.leastSurprising(agent));
  }

  /** The first world, real or not, where a formula over {@link #variables} holds. */
  public Optional<Place> first(Expr recorded) {
    return context
        .engine()
        .first(new Question(model(), recorded, keys()), budget())
        .map(this::place);
  }

  /** Those of the {@link #variables} whose values settle all the rest. */
  public List<Variable> keys() {
    return replay().keys();
  }

  /** The world where the {@link #keys} have these values. */
  public Place place(Valuation ofKeys) {
    return new Place(this, replay().whole(ofKeys));
  }

  private Replay replay() {
    if (replay == null) {
      replay = new Replay(recording, model(), budget());
    }
    return replay;
  }

  public boolean isPossible(Expr recorded) {
    return context.engine().first(new Question(model(), recorded, List.of()), budget()).isPresent();
  }

  /** The values that terms over {@link #variables} take together, where the condition holds. */
  public Solutions values(List<Expr> terms, Expr condition, int limit) {
    List<Program> steps = new ArrayList<>();
    List<Variable> shown = new ArrayList<>();
    for (Expr term : terms) {
      Variable variable =
          term instanceof Variable own && !shown.contains(own)
              ? own
              : new Variable("value", Exprs.valuesOf(term), Observers.NONE, Variable.Role.FRESH);
      if (!variable.equals(term)) {
        steps.add(new Program.Define(variable, term));
      }
      shown.add(variable);
    }
    return context
        .engine()
        .solve(new Question(model().after(steps), condition, shown), limit, budget());
  }
}
