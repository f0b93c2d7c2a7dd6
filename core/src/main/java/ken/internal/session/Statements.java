package ken.internal.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import ken.internal.answer.Result;
import ken.internal.elaborate.ModelBuilder;
import ken.internal.elaborate.NamedModel;
import ken.internal.engine.Undecided;
import ken.internal.logic.Model;
import ken.internal.logic.Program;
import ken.internal.source.InputError;
import ken.internal.source.Span;
import ken.internal.syntax.Job;
import ken.internal.syntax.Statement;
import ken.internal.syntax.Term;
import ken.internal.work.Budget;
import ken.internal.work.Stopped;
import org.jspecify.annotations.Nullable;

/** Does one statement. The workspace changes only when it has succeeded. */
final class Statements implements Statement.Visitor<Result> {
  static final String OUT_OF_MEMORY = "Ken ran out of memory";
  static final String MORE_MEMORY =
      "try a smaller model or another engine, or give Java more with KEN_JAVA_OPTS=-Xmx8g";
  static final String TOO_DEEP = "this nests too deeply for the stack";
  static final String LESS_DEPTH =
      "break it up, or write a long run of like steps with `repeat` or `for`";

  private final Interpreter session;
  private final Workspace workspace;
  private final Settings settings;
  private final Job job;
  private final Budget budget;

  Statements(Interpreter session, Job job, Budget budget) {
    this.session = session;
    this.workspace = session.workspace;
    this.settings = session.settings;
    this.job = job;
    this.budget = budget;
    budget.report("unrolling");
  }

  @Override
  public Result defineModel(Statement.DefineModel statement) {
    if (!statement.parameters().isEmpty()) {
      workspace.defineFamily(statement);
      return new Result.Defined(statement);
    }
    NamedModel model = ModelBuilder.build(statement, List.of(), workspace.definitions(), budget);
    workspace.defineModel(statement.name().text(), model);
    return new Result.ModelReady(model.model());
  }

  @Override
  public Result deriveModel(Statement.DeriveModel statement) {
    NamedModel base = workspace.resolve(statement.base(), budget);
    Program program =
        workspace.elaborator(base, statement.span(), budget).program(statement.steps());
    boolean checked = base.rangesChecked();
    try (Budget timed = timed()) {
      if (checked) {
        new RangeCheck(session.engines.chosenBy(settings), timed).program(base.model(), program);
      }
    } catch (Undecided | Stopped e) {
      // Each query about the model tries again, and says so if it cannot tell.
      budget.checkpoint();
      checked = false;
    }
    Model after =
        new Model(
            statement.name().text(),
            base.model().origin(),
            base.model().after(List.of(program)).history());
    workspace.defineModel(after.name(), new NamedModel(after, base.vocabulary(), checked));
    return new Result.ModelReady(after);
  }

  @Override
  public Result define(Statement.Define statement) {
    workspace.define(statement.definition());
    return new Result.Defined(statement);
  }

  @Override
  public Result use(Statement.Use statement) {
    NamedModel model = workspace.resolve(statement.model(), budget);
    workspace.use(model);
    return new Result.ModelReady(model.model());
  }

  @Override
  public Result load(Statement.Load statement) {
    throw new IllegalArgumentException("Run does the loading");
  }

  @Override
  public Result configure(Statement.Configure statement) {
    String name =
        Settings.oneOf(Settings.NAMES, "setting", statement.name().text(), statement.name().span());
    String value = statement.value().span().excerpt();
    session.settings = settings.with(name, value, statement.value().span());
    return new Result.Note(name + " is now " + value);
  }

  @Override
  public Result check(Statement.Check statement) {
    return ask("check", null, asking -> Queries.check(statement, asking));
  }

  @Override
  public Result solve(Statement.Solve statement) {
    return ask("solve", null, asking -> Queries.solve(statement, asking, settings.limit()));
  }

  @Override
  public Result translate(Statement.Translate statement) {
    return ask("translate", null, asking -> Views.translate(statement, asking));
  }

  @Override
  public Result show(Statement.Show statement) {
    return ask(
        "show", statement.model(), asking -> Views.show(statement, asking, settings.limit()));
  }

  @Override
  public Result trace(Statement.Trace statement) {
    return ask("trace", null, asking -> Views.trace(statement, asking, settings.limit()));
  }

  @Override
  public Result why(Statement.Why statement) {
    return ask("why", null, asking -> Queries.why(statement, asking));
  }

  private Budget timed() {
    return settings.timeout().isZero() ? budget.part() : budget.within(settings.timeout());
  }

  private Result ask(
      String keyword, Statement.@Nullable ModelReference about, Function<Asking, Result> query) {
    Span span = job.statement().span();
    Asking.Heading heading =
        new Asking.Heading(keyword, span, new ArrayList<>(job.warnings()), System.nanoTime());
    String reason;
    try (Budget timed = timed()) {
      NamedModel model = about == null ? workspace.current(span) : workspace.resolve(about, timed);
      Asking asking =
          new Asking(heading, model, workspace, session.engines.chosenBy(settings), timed);
      requireWorld(asking);
      return query.apply(asking);
    } catch (Undecided e) {
      reason = e.reason();
    } catch (Stopped e) {
      reason =
          e.why() == Stopped.Why.INTERRUPTED
              ? "interrupted"
              : "timed out after "
                  + settings.timeoutText()
                  + " s; allow more with `set timeout`, or try another engine with `set engine`";
    } catch (OutOfMemoryError e) {
      session.engines.close();
      reason = OUT_OF_MEMORY + "; " + MORE_MEMORY;
    } catch (StackOverflowError e) {
      session.engines.close();
      reason = TOO_DEEP + "; " + LESS_DEPTH;
    }
    return new Result.Unknown(heading.query("", Optional.empty()), reason);
  }

  private void requireWorld(Asking asking) {
    Term world = job.requiredWorld();
    if (world != null && !asking.isPossible(asking.formula(world))) {
      String cause =
          asking.model.history().isEmpty()
              ? "it breaks the LAW"
              : "it breaks the LAW or an earlier UPDATE!";
      throw new InputError(
          world.span(),
          "`" + world.span().excerpt() + "` is not a world: " + cause,
          "`WHERE? Top` lists the worlds");
    }
  }
}
