package ken.internal.query.common;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.base.budget.Stopped;
import ken.internal.base.source.Span;
import ken.internal.engine.Engine;
import ken.internal.engine.Undecided;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** One query under way: its engine, its time, and what its answer will carry. */
public final class Inquiry {
  private final Query query;
  private final Environment environment;
  private final Engine engine;
  private final Budget budget;
  private final long startedAt = System.nanoTime();
  private final List<String> warnings = new ArrayList<>();
  private Optional<Heading.Expectation> expectation = Optional.empty();
  private String answeredBy = "";
  private @Nullable Subject current;

  public Inquiry(Query query, Environment environment, Engine engine, Budget budget) {
    this.query = query;
    this.environment = environment;
    this.engine = engine;
    this.budget = budget;
  }

  public Environment environment() {
    return environment;
  }

  public Engine engine() {
    return engine;
  }

  public Budget budget() {
    return budget;
  }

  public Span span() {
    return query.span();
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
        query.keyword(),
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
}
