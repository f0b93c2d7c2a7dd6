package ken.internal.session;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import ken.internal.base.budget.Budget;
import ken.internal.base.files.AtomicFiles;
import ken.internal.base.source.InputError;
import ken.internal.base.source.SourceFiles;
import ken.internal.language.syntax.Statement;
import ken.internal.output.report.Reports;
import ken.internal.query.common.Export;
import ken.internal.query.common.Result;
import ken.internal.query.show.Scene;

/**
 * Turns an answer into the source text that {@code as} asks for, or the file that {@code to} does.
 */
final class Exporter {
  private final Trust trust;

  Exporter(Trust trust) {
    this.trust = trust;
  }

  Result export(Result.Answered answer, Export export, Budget budget) {
    String text =
        Reports.of(answer)
            .source(export.format(), budget)
            .orElseThrow(
                () ->
                    new InputError(
                        answer.heading().span(),
                        "a picture needs from 1 to " + Scene.MOST_WORLDS + " worlds",
                        "`show at true` draws the worlds around the first"));
    if (export.path().isEmpty()) {
      return new Result.Exported(answer.heading(), text);
    }
    Statement.Quoted path = export.path().get();
    if (trust == Trust.NONE) {
      return new Result.Exported(answer.heading(), Trust.withheld("did not write " + path.text()));
    }
    try {
      AtomicFiles.write(Path.of(SourceFiles.beside(path.span(), path.text())), text + "\n");
    } catch (IOException | InvalidPathException e) {
      throw new InputError(
          path.span(),
          "cannot write " + path.text() + ": " + AtomicFiles.explain(e),
          "check the path and its permissions");
    }
    return new Result.Exported(answer.heading(), "saved " + path.text());
  }
}
