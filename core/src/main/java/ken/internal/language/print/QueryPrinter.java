package ken.internal.language.print;

import static ken.internal.language.print.StatementPrinter.block;
import static ken.internal.language.print.StatementPrinter.keyed;
import static ken.internal.language.print.StatementPrinter.reference;

import java.util.Optional;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.Term;
import org.jspecify.annotations.Nullable;

/** Prints queries as Ken text that parses back to the same queries. */
final class QueryPrinter implements Query.Visitor<String> {
  @Override
  public String check(Query.Check query) {
    return keyed("check ", query.formula())
        + clause(" at ", query.where())
        + expected(query.expectValid(), "valid", "invalid");
  }

  @Override
  public String solve(Query.Solve query) {
    return keyed("solve ", query.formula())
        + clause(" at ", query.where())
        + clause(" expect ", query.expected());
  }

  @Override
  public String translate(Query.Translate query) {
    return keyed("translate ", query.formula()) + format(query.format());
  }

  @Override
  public String show(Query.Show query) {
    return (query.model() == null ? "show" : reference("show ", query.model()))
        + clause(" where ", query.marked())
        + clause(" at ", query.standpoint())
        + export(query.export());
  }

  @Override
  public String trace(Query.Trace query) {
    return "trace" + block(query.steps()) + export(query.export());
  }

  @Override
  public String why(Query.Why query) {
    return keyed("why ", query.formula()) + clause(" at ", query.where());
  }

  private static String format(Term.@Nullable Name format) {
    return format == null ? "" : " as " + format.text();
  }

  private static String export(Query.Export export) {
    return format(export.format())
        + (export.path() == null ? "" : " to \"" + export.path().text() + "\"");
  }

  private static String clause(String keyword, @Nullable Term term) {
    return term == null ? "" : keyed(keyword, term);
  }

  @Override
  public String table(Query.Table query) {
    return StatementPrinter.text(printer -> printer.word("table ").terms(query.columns()))
        + clause(" at ", query.where());
  }

  @Override
  public String prove(Query.Prove query) {
    return keyed("prove ", query.law()) + expected(query.expectValid(), "valid", "invalid");
  }

  @Override
  public String compare(Query.Compare query) {
    return reference("compare ", query.left().model())
        + clause(" at ", query.left().where())
        + reference(" with ", query.right().model())
        + clause(" at ", query.right().where())
        + expected(query.expectBisimilar(), "bisimilar", "different");
  }

  @Override
  public String plan(Query.Plan query) {
    return keyed("plan ", query.goal())
        + StatementPrinter.text(printer -> printer.word(" using ").terms(query.moves()))
        + clause(" at ", query.where())
        + clause(" within ", query.bound())
        + clause(" expect ", query.expected());
  }

  private static String expected(Optional<Boolean> verdict, String yes, String no) {
    return verdict.map(first -> " expect " + (first ? yes : no)).orElse("");
  }
}
