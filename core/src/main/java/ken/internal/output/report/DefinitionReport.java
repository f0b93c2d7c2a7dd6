package ken.internal.output.report;

import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.language.print.StatementPrinter;
import ken.internal.language.syntax.Definition;
import ken.internal.language.syntax.Statement;
import ken.internal.language.syntax.Term;
import ken.internal.query.common.Result;

/**
 * What is said when a {@code def}, a {@code program} or a family of models is defined: one line. In
 * a terminal, a short {@code def} is instead shown with the parentheses that it was read with.
 */
record DefinitionReport(Result.Defined result) implements Report {
  @Override
  public List<Part> parts(Budget budget) {
    if (result.statement() instanceof Statement.Define define
        && define.definition() instanceof Definition.Def) {
      String text = StatementPrinter.print(define);
      if (!text.contains("\n")) {
        return List.of(new Part.Code(text));
      }
    }
    return List.of(new Part.Sentence(inCell().orElseThrow()));
  }

  @Override
  public Optional<String> inCell() {
    if (result.statement() instanceof Statement.DefineModel family) {
      return Optional.of(
          "defined the family of models `"
              + call(family.name(), names(family.parameters()))
              + "`; `use` picks one of them");
    }
    Definition definition = ((Statement.Define) result.statement()).definition();
    return Optional.of(
        (definition instanceof Definition.Routine ? "defined the program `" : "defined `")
            + call(definition.name(), names(definition.parameters()))
            + "`");
  }

  private static List<String> names(List<Term.Name> parameters) {
    return parameters.stream().map(Term.Name::text).toList();
  }

  private static String call(Term.Name name, List<String> arguments) {
    return name.text() + (arguments.isEmpty() ? "" : "(" + String.join(", ", arguments) + ")");
  }
}
