package ken.internal.language.print;

import static ken.internal.language.print.StatementPrinter.block;
import static ken.internal.language.print.StatementPrinter.keyed;
import static ken.internal.language.print.StatementPrinter.reference;

import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.Term;
import org.jspecify.annotations.Nullable;

/** Prints queries as Ken text that parses back to the same queries. */
final class QueryPrinter implements Query.Visitor<String> {
  @Override
  public String check(Query.Check query) {
    return keyed("check ", query.formula())
        + query.expectValid().map(valid -> valid ? " expect valid" : " expect invalid").orElse("");
  }

  @Override
  public String solve(Query.Solve query) {
    return keyed("solve ", query.formula())
        + (query.expected() == null ? "" : keyed(" expect ", query.expected()));
  }

  @Override
  public String translate(Query.Translate query) {
    return keyed("translate ", query.formula()) + format(query.format());
  }

  @Override
  public String show(Query.Show query) {
    return (query.model() == null ? "show" : reference("show ", query.model()))
        + export(query.export());
  }

  @Override
  public String trace(Query.Trace query) {
    return "trace" + block(query.steps()) + export(query.export());
  }

  @Override
  public String why(Query.Why query) {
    return keyed("why ", query.formula())
        + (query.where() == null ? "" : keyed(" at ", query.where()));
  }

  private static String format(Term.@Nullable Name format) {
    return format == null ? "" : " as " + format.text();
  }

  private static String export(Query.Export export) {
    return format(export.format())
        + (export.path() == null ? "" : " to \"" + export.path().text() + "\"");
  }
}
