package ken.internal.query.table;

import java.util.ArrayList;
import java.util.List;
import ken.internal.engine.Question;
import ken.internal.engine.Solutions;
import ken.internal.language.elaborate.Elaborator;
import ken.internal.language.print.LogicToSyntax;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.Term;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Observers;
import ken.internal.logic.Program;
import ken.internal.logic.Variable;
import ken.internal.query.common.Inquiry;
import ken.internal.query.common.Result;
import ken.internal.query.common.Subject;

/** Answers {@code table}. */
public final class TableQuery {
  private static final int LONGEST_HEADING = 200;

  private TableQuery() {}

  /**
   * Each column becomes a hidden variable, and the rows are the worlds as those variables show
   * them.
   */
  public static Result answer(Query.Table query, Inquiry inquiry) {
    Subject subject = inquiry.subject();
    Elaborator elaborator = subject.elaborator();
    Term where = query.where();
    Expr condition = where == null ? Exprs.TRUE : subject.formula(where);
    LogicToSyntax syntax = new LogicToSyntax(subject.model().origin());
    List<String> headings = new ArrayList<>();
    List<Variable> columns = new ArrayList<>();
    List<Program> steps = new ArrayList<>();
    for (Term term : query.columns()) {
      List<Expr> parts = elaborator.parts(term);
      for (Expr part : parts) {
        headings.add(parts.size() == 1 ? term.span().excerpt(LONGEST_HEADING) : syntax.brief(part));
        if (part instanceof Variable variable && !columns.contains(variable)) {
          columns.add(variable);
        } else {
          Variable column =
              new Variable("column", elaborator.typeOf(part), Observers.NONE, Variable.Role.FRESH);
          columns.add(column);
          steps.add(
              new Program.Define(
                  column,
                  subject.checked(
                      Exprs.conditional(
                          condition, part, Exprs.constant(column.domain().sample())))));
        }
      }
    }
    Solutions rows =
        inquiry
            .engine()
            .solve(
                new Question(subject.model().after(steps), condition, columns),
                inquiry.limit(),
                inquiry.budget());
    inquiry.creditEngine();
    if (rows.isEmpty()) {
      subject.warnIfVacuous(Exprs.TRUE);
    }
    return new Tabulated(inquiry.heading(), headings, rows);
  }
}
