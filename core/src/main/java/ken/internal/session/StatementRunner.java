package ken.internal.session;

import java.util.List;
import ken.internal.base.budget.Budget;
import ken.internal.base.budget.Stopped;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.engine.Undecided;
import ken.internal.language.elaborate.ModelBuilder;
import ken.internal.language.elaborate.NamedModel;
import ken.internal.language.print.StatementPrinter;
import ken.internal.language.syntax.Lexer;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.ReadStatement;
import ken.internal.language.syntax.Statement;
import ken.internal.language.syntax.Term;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Program;
import ken.internal.logic.rewrite.Occurrences;
import ken.internal.query.Queries;
import ken.internal.query.common.Inquiry;
import ken.internal.query.common.Result;
import ken.internal.query.common.Settings;
import ken.internal.query.common.Subject;

/** Does one statement. The workspace changes only when it has succeeded. */
final class StatementRunner implements Statement.Visitor<Result> {
  static final String OUT_OF_MEMORY = "Ken ran out of memory";
  static final String MORE_MEMORY =
      "try a smaller model or another engine, or give Java more with KEN_JAVA_OPTS=-Xmx8g";
  static final String TOO_DEEP = "this nests too deeply for the stack";
  static final String LESS_DEPTH =
      "break it up, or write a long run of like steps with `repeat` or `for`";

  private final Engines engines;
  private final Exporter exporter;
  private final Workspace workspace;
  private final Settings settings;
  private final ReadStatement read;
  private final Budget budget;
  private boolean savedFile;

  StatementRunner(Workspace workspace, Engines engines, ReadStatement read, Budget budget) {
    this(workspace, engines, new Exporter(Trust.FULL), read, budget);
  }

  StatementRunner(
      Workspace workspace, Engines engines, Exporter exporter, ReadStatement read, Budget budget) {
    this.workspace = workspace;
    this.engines = engines;
    this.exporter = exporter;
    this.settings = workspace.settings();
    this.read = read;
    this.budget = budget;
    budget.report("unrolling");
  }

  /** Does the statement, and keeps its text for {@code :save} if running it again is harmless. */
  Result run(boolean isSmcdel) {
    Statement statement = read.statement();
    Result result = statement.accept(this);
    if (!(result instanceof Result.Unknown) && !savedFile) {
      Span span = statement.span();
      boolean isBare =
          statement instanceof Query.Check
              && !new Lexer(span.source(), span.start()).next().is("check");
      workspace.record(isSmcdel || isBare ? StatementPrinter.print(statement) : span.text());
    }
    return result;
  }

  @Override
  public Result defineModel(Statement.DefineModel statement) {
    if (!statement.parameters().isEmpty()) {
      workspace.defineFamily(statement);
      return new Result.Defined(statement);
    }
    NamedModel model = ModelBuilder.build(statement, List.of(), workspace.definitions(), budget);
    return defineChecked(statement.name().text(), model);
  }

  @Override
  public Result deriveModel(Statement.DeriveModel statement) {
    NamedModel base = workspace.resolve(statement.base(), budget);
    Program program =
        workspace.elaborator(base, statement.span(), budget).program(statement.steps());
    Model after =
        new Model(
            statement.name().text(),
            base.model().origin(),
            base.model().after(List.of(program)).history());
    return defineChecked(
        after.name(), new NamedModel(after, base.vocabulary(), base.stepsChecked()));
  }

  private Result defineChecked(String name, NamedModel model) {
    NamedModel checked = checked(model);
    workspace.defineModel(name, checked);
    return new Result.ModelReady(checked.model());
  }

  private NamedModel checked(NamedModel model) {
    NamedModel checked = model;
    try (Budget timed = timed()) {
      if (model.stepsChecked() < model.model().history().size()) {
        Subject subject = inquiry("model", timed).subject(model);
        Model whole = subject.model();
        if (Occurrences.of(DerivedStep.While.class).in(whole.history())) {
          // Any question has a loop's first turns checked. Later ones are checked when a query
          // needs them.
          subject.isPossible(Exprs.TRUE);
        }
        checked = new NamedModel(whole, model.vocabulary(), whole.history().size());
      }
    } catch (Undecided | Stopped e) {
      // Each query about the model tries again, and says so if it cannot tell.
      budget.checkpoint();
    }
    return checked;
  }

  private Inquiry inquiry(String keyword, Budget timed) {
    return new Inquiry(
        keyword,
        read.statement().span(),
        workspace,
        engines.chosenBy(settings),
        engines.histories(),
        timed);
  }

  @Override
  public Result define(Statement.Define statement) {
    workspace.define(statement.definition());
    return new Result.Defined(statement);
  }

  @Override
  public Result use(Statement.Use statement) {
    NamedModel model = workspace.resolve(statement.model(), budget);
    // A family's member is new, and any other model was described when it was defined.
    if (statement.model().arguments().isEmpty()) {
      workspace.use(model);
      return new Result.Note("the current model is now " + model.model().name());
    }
    NamedModel checked = checked(model);
    workspace.use(checked);
    return new Result.ModelReady(checked.model());
  }

  @Override
  public Result load(Statement.Load statement) {
    throw new IllegalArgumentException("SourceRunner does the loading");
  }

  @Override
  public Result configure(Statement.Configure statement) {
    String name =
        Settings.oneOf(Settings.NAMES, "setting", statement.name().text(), statement.name().span());
    String value = statement.value().span().excerpt();
    workspace.configure(settings.with(name, value, statement.value().span()));
    return new Result.Note(name + " is now " + value);
  }

  private Budget timed() {
    return settings.timeout().isZero() ? budget.part() : budget.within(settings.timeout());
  }

  @Override
  public Result query(Query query) {
    try (Budget timed = timed()) {
      Inquiry inquiry = inquiry(query.keyword(), timed);
      read.warnings().forEach(inquiry::warn);
      return answer(query, inquiry);
    }
  }

  private Result answer(Query query, Inquiry inquiry) {
    String reason;
    try {
      requireWorld(inquiry);
      Result result = Queries.answer(query, inquiry);
      if (result instanceof Result.Exportable answer && answer.export().isPresent()) {
        savedFile = answer.export().get().path().isPresent();
        return exporter.export(answer, answer.export().get(), inquiry.budget());
      }
      return result;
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
      engines.close();
      reason = OUT_OF_MEMORY + "; " + MORE_MEMORY;
    } catch (StackOverflowError e) {
      engines.close();
      reason = TOO_DEEP + "; " + LESS_DEPTH;
    }
    return inquiry.unknown(reason);
  }

  private void requireWorld(Inquiry inquiry) {
    Term world = read.requiredWorld();
    if (world != null && !inquiry.subject().isPossible(inquiry.subject().formula(world))) {
      String cause =
          inquiry.subject().model().history().isEmpty()
              ? "it breaks the LAW"
              : "it breaks the LAW or an earlier UPDATE!";
      throw new InputError(
          world.span(),
          "`" + world.span().excerpt() + "` is not a world: " + cause,
          "`WHERE? Top` lists the worlds");
    }
  }
}
