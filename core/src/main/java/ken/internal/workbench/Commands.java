package ken.internal.workbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import ken.internal.base.budget.Budget;
import ken.internal.base.budget.Workers;
import ken.internal.base.files.AtomicFiles;
import ken.internal.base.files.UserFolders;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Source;
import ken.internal.base.source.SourceFiles;
import ken.internal.base.source.Span;
import ken.internal.base.source.Spelling;
import ken.internal.language.Reading;
import ken.internal.language.elaborate.NamedModel;
import ken.internal.language.print.Columns;
import ken.internal.language.print.Words;
import ken.internal.language.syntax.Term;
import ken.internal.logic.Model;
import ken.internal.session.Interpreter;
import ken.internal.session.Outcome;
import ken.internal.session.Trust;
import ken.internal.session.Workspace;
import ken.internal.workbench.frontend.Screen;

/** The entries that start with a colon. */
final class Commands {
  static final List<String> NAMES =
      List.of(":help", ":models", ":load", ":save", ":save!", ":reset", ":quit", ":java", "%%java");

  private final Interpreter interpreter;
  private final Trust trust;
  private final Runnable resetJava;
  private boolean quit;

  Commands(Interpreter interpreter, Trust trust, Runnable resetJava) {
    this.trust = trust;
    this.interpreter = interpreter;
    this.resetJava = resetJava;
  }

  void stay() {
    quit = false;
  }

  boolean hasQuit() {
    return quit;
  }

  Outcome run(Source source, Budget budget, Screen screen) {
    Matcher parts =
        Pattern.compile("\\s*(\\S+)[\\h]*(.*?)\\h*(?:\\n\\s*(.*))?", Pattern.DOTALL)
            .matcher(source.text());
    if (!parts.matches()) {
      throw new IllegalArgumentException("a command is not blank");
    }
    Span word = new Span(source, parts.start(1), parts.end(1));
    Span argument = new Span(source, parts.start(2), parts.end(2));
    if (parts.group(3) != null && !parts.group(3).isEmpty() && NAMES.contains(word.text())) {
      throw new InputError(
          new Span(source, parts.start(3), parts.end(3)),
          "`" + word.text() + "` takes only the rest of its line",
          "give a command a cell or an entry of its own");
    }
    switch (word.text()) {
      case ":help" -> screen.say(help(argument));
      case ":models" -> screen.say(models());
      case ":load" -> {
        return interpreter.run(
            SourceFiles.read(path(word, argument), argument), Reading.FILE, budget, screen);
      }
      case ":save", ":save!" -> {
        String path = path(word, argument);
        if (trust == Trust.NONE) {
          screen.note(Trust.withheld("did not write " + path));
        } else {
          screen.say(save(path, word.text().endsWith("!"), argument));
        }
      }
      case ":reset" -> {
        interpreter.reset();
        resetJava.run();
        screen.say("all models, definitions, settings and Java variables are gone");
      }
      case ":quit" -> quit = true;
      default ->
          throw new InputError(
              word,
              "there is no command `" + word.excerpt() + "`",
              Spelling.suggestion(word.text(), NAMES, "`:help` lists them"));
    }
    return Outcome.ANSWERED;
  }

  private String help(Span topic) {
    if (topic.text().isEmpty()) {
      return Help.overview();
    }
    return Workers.call(Budget.unlimited(), () -> Help.on(topic.text(), interpreter.workspace()))
        .orElseThrow(
            () ->
                new InputError(
                    topic,
                    "there is no help on `" + topic.excerpt() + "`",
                    Spelling.suggestion(
                        topic.text(),
                        Completer.names(interpreter.workspace()),
                        "`:help` gives an overview")));
  }

  private String models() {
    Workspace workspace = interpreter.workspace();
    Optional<Model> current = workspace.current().map(NamedModel::model);
    List<Model> models =
        new ArrayList<>(workspace.models().values().stream().map(NamedModel::model).toList());
    if (current.isPresent()
        && models.stream().noneMatch(model -> model.name().equals(current.get().name()))) {
      models.add(current.get());
    }
    List<List<String>> rows = new ArrayList<>();
    for (Model model : models) {
      boolean isCurrent = current.isPresent() && current.get().name().equals(model.name());
      rows.add(
          List.of(
              (isCurrent ? "* " : "  ") + model.name(),
              Words.count(model.agents().size(), "agent")
                  + ", "
                  + Words.count(model.variables().size(), "variable")));
    }
    workspace
        .families()
        .forEach(
            (name, family) ->
                rows.add(
                    List.of(
                        "  "
                            + name
                            + family.parameters().stream()
                                .map(Term.Name::text)
                                .collect(Collectors.joining(", ", "(", ")")),
                        "a family")));
    return rows.isEmpty()
        ? "there are no models yet; `:help` shows how to write one"
        : String.join("\n", Columns.aligned(rows));
  }

  private static String path(Span command, Span argument) {
    String path = argument.text().replaceAll("^[\"'“”‘’]|[\"'“”‘’]$", "");
    if (path.isEmpty()) {
      throw new InputError(
          command,
          "`" + command.text() + "` needs a file",
          "write `" + command.text() + " work.ken`");
    }
    return path.startsWith("~/")
        ? UserFolders.home() + path.substring(1)
        : SourceFiles.beside(argument, path);
  }

  private String save(String path, boolean overwrite, Span argument) {
    try {
      Path file = Path.of(path);
      if (!overwrite && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new InputError(
            argument,
            path + " exists, and was left as it is",
            "`:save! " + argument.text() + "` overwrites it");
      }
      AtomicFiles.write(file, interpreter.transcript());
      return "saved " + path;
    } catch (IOException | InvalidPathException e) {
      throw new InputError(
          argument,
          "cannot write " + path + ": " + AtomicFiles.explain(e),
          "your work is still here; try another path");
    }
  }
}
