package ken.internal.session.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import ken.api.Answer;
import ken.api.CheckAnswer;
import ken.api.KenException;
import ken.api.Session;
import ken.api.SolveAnswer;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.Diagnostic;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Source;
import ken.internal.base.source.SourceFiles;
import ken.internal.base.source.Span;
import ken.internal.language.Reading;
import ken.internal.output.Colours;
import ken.internal.output.ErrorText;
import ken.internal.query.common.Result;
import ken.internal.query.common.Settings;
import ken.internal.session.Interpreter;
import ken.internal.session.Outcome;

/** A {@link Session} of its own, or the view that Java cells have of a notebook's or the REPL's. */
public final class LiveSession implements Session {
  private static final String NAME = "<java>";

  private final Interpreter interpreter;
  private final Supplier<Budget> surrounding;
  private final Set<Budget> running = ConcurrentHashMap.newKeySet();

  /** Each call ends when the budget that {@code surrounding} gives does. */
  public LiveSession(Interpreter interpreter, Supplier<Budget> surrounding) {
    this.interpreter = interpreter;
    this.surrounding = surrounding;
  }

  public static Session standalone() {
    return new LiveSession(new Interpreter(Settings.DEFAULT), Budget::unlimited);
  }

  @Override
  public List<Answer> run(String text) {
    return answers(Source.typed(NAME, text), Reading.ENTRY);
  }

  @Override
  public List<Answer> load(Path file) {
    try {
      return answers(SourceFiles.read(file.toString()), Reading.FILE);
    } catch (InputError e) {
      throw exception(e.diagnostic());
    }
  }

  @Override
  public CheckAnswer check(String formula) {
    return (CheckAnswer) answers(Source.typed(NAME, formula), Reading.CHECK).get(0);
  }

  @Override
  public SolveAnswer solve(String formula) {
    return (SolveAnswer) answers(Source.typed(NAME, formula), Reading.SOLVE).get(0);
  }

  private List<Answer> answers(Source source, Reading reading) {
    List<Answer> answers = new ArrayList<>();
    List<Diagnostic> errors = new ArrayList<>();
    Budget budget = surrounding.get().part();
    running.add(budget);
    try (budget) {
      Outcome outcome =
          interpreter.run(
              source,
              reading,
              budget,
              (result, alone, rendering) -> {
                if (result instanceof Result.Answered answered) {
                  answers.add(ResultAnswer.of(answered));
                } else if (result instanceof Result.Failed failed) {
                  errors.add(failed.diagnostic());
                }
              });
      if (!errors.isEmpty()) {
        throw exception(errors.get(0));
      }
      if (outcome == Outcome.INTERRUPTED || budget.isStopped()) {
        throw new KenException("interrupted", source.name(), 1, 1);
      }
      return List.copyOf(answers);
    } finally {
      running.remove(budget);
    }
  }

  private static KenException exception(Diagnostic diagnostic) {
    Span span = diagnostic.span();
    return new KenException(
        ErrorText.of(diagnostic, Colours.NONE), span.source().name(), span.line(), span.column());
  }

  @Override
  public void interrupt() {
    running.forEach(Budget::interrupt);
  }

  @Override
  public void close() {
    interpreter.close();
  }
}
