package ken.internal.output.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import ken.internal.base.budget.Budget;
import ken.internal.language.print.StatementPrinter;
import ken.internal.language.syntax.Statement;
import ken.internal.query.common.Result;

/** What is said when a {@code def}, a {@code program} or a family of models is defined. */
record DefinitionReport(Result.Defined result) implements Report {
  private static final int MOST_CODE_LINES = 60;

  @Override
  public List<Part> parts(Budget budget) {
    List<String> lines = StatementPrinter.print(result.statement()).lines().toList();
    List<Part> parts =
        new ArrayList<>(
            List.of(
                new Part.Code(
                    String.join("\n", lines.subList(0, Math.min(lines.size(), MOST_CODE_LINES))))));
    if (lines.size() > MOST_CODE_LINES) {
      parts.add(
          new Part.Aside(
              (lines.size() - MOST_CODE_LINES) + " more lines; `:save` writes them all to a file"));
    }
    if (result.statement() instanceof Statement.DefineModel family) {
      parts.add(
          new Part.Aside(
              "a family of models; `use "
                  + family.name().text()
                  + "("
                  + String.join(", ", Collections.nCopies(family.parameters().size(), "3"))
                  + ")` makes one current"));
    }
    return parts;
  }
}
