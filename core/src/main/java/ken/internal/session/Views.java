package ken.internal.session;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import ken.internal.answer.Result;
import ken.internal.answer.Snapshot;
import ken.internal.answer.Trace;
import ken.internal.explain.Snapshots;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.picture.Picture;
import ken.internal.picture.PictureFormat;
import ken.internal.picture.Pictures;
import ken.internal.render.TranslationText;
import ken.internal.solver.Script;
import ken.internal.source.InputError;
import ken.internal.source.Limits;
import ken.internal.source.SourceFiles;
import ken.internal.source.Span;
import ken.internal.syntax.Statement;
import ken.internal.syntax.Term;
import ken.internal.translate.Translation;
import ken.internal.work.AtomicFiles;

/** Answers {@code translate}, {@code show} and {@code trace}, and their exports. */
final class Views {
  private static final List<String> TRANSLATION_FORMATS = List.of("latex", "smtlib");
  private static final List<String> PICTURE_FORMATS = List.of("svg", "dot", "tikz");

  private Views() {}

  static Result translate(Statement.Translate statement, Asking asking) {
    Term.Name format = statement.format();
    String chosen =
        format == null
            ? ""
            : Settings.oneOf(TRANSLATION_FORMATS, "format", format.text(), format.span());
    Expr formula = asking.formula(statement.formula());
    Origin origin = asking.model.origin();
    Translation translation =
        Translation.of(asking.model, formula, chosen.equals("smtlib"), asking.budget);
    if (format == null) {
      return new Result.Translated(asking.query(), asking.model, translation);
    }
    if (chosen.equals("latex")) {
      return new Result.Exported(
          asking.query(), TranslationText.latexSource(origin, translation, Limits.UNROLLED_SIZE));
    }
    Expr tau =
        translation
            .firstOrder()
            .orElseThrow(
                () ->
                    new InputError(
                        statement.formula().span(),
                        Translation.NOT_FIRST_ORDER,
                        "ask with `check`, or write out a few levels of `E` in place of `C`"));
    String script = Script.refuting(origin.variables(), translation.start(), tau, asking.budget);
    return new Result.Exported(asking.query(), script);
  }

  static Result show(Statement.Show statement, Asking asking, int limit) {
    Optional<PictureFormat> format = format(statement.export());
    asking.ranges().formula(asking.model, Exprs.TRUE);
    Snapshot snapshot = new Snapshots(asking.engine, limit, asking.budget).of(asking.model);
    asking.creditEngine();
    if (snapshot.solutions().isEmpty()) {
      asking.warnIfVacuous(Exprs.TRUE);
    }
    return format.isEmpty()
        ? new Result.Shown(asking.query(), asking.model, snapshot)
        : export(
            Pictures.of(snapshot, asking.budget),
            format.get(),
            statement.export(),
            statement.span(),
            asking);
  }

  static Result trace(Statement.Trace statement, Asking asking, int limit) {
    Optional<PictureFormat> format = format(statement.export());
    Program program = asking.elaborator.program(statement.steps());
    asking.ranges().program(asking.model, program);
    Trace trace = new Snapshots(asking.engine, limit, asking.budget).trace(asking.model, program);
    asking.creditEngine();
    return format.isEmpty()
        ? new Result.Traced(asking.query(), asking.model, trace)
        : export(
            Pictures.of(trace, asking.model.origin(), asking.budget),
            format.get(),
            statement.export(),
            statement.span(),
            asking);
  }

  private static Optional<PictureFormat> format(Statement.Export export) {
    Term.Name name = export.format();
    Statement.Quoted path = export.path();
    Optional<PictureFormat> asked =
        name == null
            ? Optional.empty()
            : PictureFormat.named(
                Settings.oneOf(PICTURE_FORMATS, "picture format", name.text(), name.span()));
    if (path == null) {
      return asked;
    }
    // The extension keeps a slip from overwriting a model or a notebook with a picture.
    Optional<PictureFormat> implied =
        PictureFormat.named(path.text().substring(path.text().lastIndexOf('.') + 1));
    if (implied.isEmpty()
        || !path.text().contains(".")
        || (asked.isPresent() && !asked.equals(implied))) {
      throw new InputError(
          path.span(),
          "`" + path.text() + "` does not end as such a picture's name does",
          "end it in .svg, .dot, or .tikz or .tex");
    }
    return implied;
  }

  private static Result export(
      Optional<Picture> picture,
      PictureFormat format,
      Statement.Export export,
      Span span,
      Asking asking) {
    String text =
        format.write(
            picture.orElseThrow(
                () ->
                    new InputError(
                        span,
                        "a picture needs from 1 to " + Snapshot.MOST_DRAWN + " worlds",
                        "narrow the model with `model m2 = m after { announce f }`")));
    Statement.Quoted path = export.path();
    if (path == null) {
      return new Result.Exported(asking.query(), text);
    }
    try {
      AtomicFiles.write(Path.of(SourceFiles.beside(path.span(), path.text())), text + "\n");
    } catch (IOException | InvalidPathException e) {
      throw new InputError(
          path.span(),
          "cannot write " + path.text() + ": " + AtomicFiles.explain(e),
          "check the path and its permissions");
    }
    return new Result.Exported(asking.query(), "saved " + path.text());
  }
}
