package ken.internal.query.common;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.base.budget.Stopped;
import ken.internal.base.source.Span;
import ken.internal.engine.Engine;
import ken.internal.engine.Undecided;
import ken.internal.engine.derived.Evaluator;
import ken.internal.engine.derived.RewrittenHistories;
import ken.internal.language.elaborate.NamedModel;
import ken.internal.language.print.WorldText;
import ken.internal.language.syntax.Statement;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Model;
import ken.internal.logic.Program;
import ken.internal.logic.Valuation;
import org.jspecify.annotations.Nullable;

/** One query under way: its engine, its time, and what its answer will carry. */
public final class Inquiry {
  private final String keyword;
  private final Span span;
  private final Environment environment;
  private final Evaluator engine;
  private final Budget budget;
  private final long startedAt = System.nanoTime();
  private final List<String> warnings = new ArrayList<>();
  private Optional<Heading.Expectation> expectation = Optional.empty();
  private String answeredBy = "";
  private @Nullable Subject current;

  public Inquiry(
      String keyword,
      Span span,
      Environment environment,
      Engine engine,
      RewrittenHistories histories,
      Budget budget) {
    this.keyword = keyword;
    this.span = span;
    this.environment = environment;
    this.engine = new Evaluator(engine, histories, new Loops());
    this.budget = budget;
  }

  public Environment environment() {
    return environment;
  }

  public Evaluator engine() {
    return engine;
  }

  public Budget budget() {
    return budget;
  }

  public Span span() {
    return span;
  }

  /** How many worlds or rows an answer lists. */
  public int limit() {
    return environment.settings().limit();
  }

  /** The current model, to ask about. */
  public Subject subject() {
    if (current == null) {
      current = new Subject(this, environment.current(span()));
    }
    return current;
  }

  public Subject subject(NamedModel model) {
    return new Subject(this, model);
  }

  public Subject subject(Statement.ModelReference model) {
    return new Subject(this, environment.resolve(model, budget));
  }

  /** Notes who gave the main answer, before further questions go to other engines. */
  public void creditEngine() {
    answeredBy = engine.name();
  }

  public void expect(boolean met, String detail) {
    expectation = Optional.of(new Heading.Expectation(met, met ? "" : detail));
  }

  public void warn(String warning) {
    if (!warnings.contains(warning)) {
      warnings.add(warning);
    }
  }

  /** Does work that the answer can do without, should the engine give up or time run out. */
  public void optionally(Runnable extra) {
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

  public Heading heading() {
    return new Heading(
        keyword,
        span(),
        answeredBy,
        (System.nanoTime() - startedAt) / 1_000_000,
        List.copyOf(warnings),
        expectation);
  }

  public Result unknown(String reason) {
    answeredBy = "";
    expectation = Optional.empty();
    return new Result.Unknown(heading(), reason);
  }

  private final class Loops implements Evaluator.LoopListener {
    @Override
    public void unrolled(Model model, Expr formula) {
      new RangeCheck(engine, budget)
          .check(
              model.atStart(),
              new Expr.After(true, new Program.Sequence(model.history()), formula));
    }

    @Override
    public void endless(DerivedStep.While loop, Valuation from) {
      String opening = "no run of `" + loop.span().excerpt() + "` ends from some worlds";
      if (warnings.stream().noneMatch(warning -> warning.startsWith(opening))) {
        warn(
            opening
                + ", such as "
                + WorldText.named(from)
                + "; a run that never ends has no outcome");
      }
    }
  }
}
