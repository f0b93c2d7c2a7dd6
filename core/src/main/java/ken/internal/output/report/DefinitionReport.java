package ken.internal.output.report;

import java.util.Collections;
import java.util.List;
import ken.internal.base.budget.Budget;
import ken.internal.language.syntax.Definition;
import ken.internal.language.syntax.Statement;
import ken.internal.language.syntax.Term;
import ken.internal.query.common.Result;

/** The line that says that a {@code def}, a {@code program} or a family of models was defined. */
record DefinitionReport(Result.Defined result) implements Report {
  @Override
  public List<Part> parts(Budget budget) {
    if (result.statement() instanceof Statement.DefineModel family) {
      List<String> example = Collections.nCopies(family.parameters().size(), "3");
      return said(
          "the family of models `"
              + call(family.name(), names(family.parameters()))
              + "`; `use "
              + call(family.name(), example)
              + "` makes one current");
    }
    Definition definition = ((Statement.Define) result.statement()).definition();
    return said(
        (definition instanceof Definition.Routine ? "program `" : "`")
            + call(definition.name(), names(definition.parameters()))
            + "`");
  }

  private static List<Part> said(String what) {
    return List.of(new Part.Sentence("defined " + what));
  }

  private static List<String> names(List<Term.Name> parameters) {
    return parameters.stream().map(Term.Name::text).toList();
  }

  private static String call(Term.Name name, List<String> arguments) {
    return name.text() + (arguments.isEmpty() ? "" : "(" + String.join(", ", arguments) + ")");
  }
}
