package ken.internal.query.show;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.InputError;
import ken.internal.engine.Question;
import ken.internal.engine.derived.Evaluator;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.Statement;
import ken.internal.language.syntax.Term;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.query.common.Export;
import ken.internal.query.common.Inquiry;
import ken.internal.query.common.Result;
import ken.internal.query.common.Subject;
import ken.internal.query.worlds.Moment;
import ken.internal.query.worlds.Place;

/** Answers {@code show}. */
public final class ShowQuery {
  private ShowQuery() {}

  public static Result answer(Query.Show query, Inquiry inquiry) {
    Statement.ModelReference named = query.model();
    Subject subject = named == null ? inquiry.subject() : inquiry.subject(named);
    Optional<Export> export = Export.ofPicture(query.export());
    Term where = query.marked();
    Term at = query.standpoint();
    List<Expr> written =
        Stream.of(where, at).filter(Objects::nonNull).map(subject::formula).toList();
    Evaluator engine = inquiry.engine();
    Budget budget = inquiry.budget();
    Snapshots snapshots = new Snapshots(engine, inquiry.limit(), budget);
    Model model = snapshots.settled(subject.model(), written);
    Snapshot snapshot = snapshots.counted(model);
    inquiry.creditEngine();

    List<Expr> formulas =
        written.stream()
            .map(each -> engine.unrolledFor(new Question(model, each), Exprs.TRUE, budget))
            .map(Question::formula)
            .toList();
    List<Expr> marks = where == null ? List.of() : formulas.subList(0, 1);
    Supplier<Moment> moment = () -> Moment.of(model, Exprs.and(formulas), engine, budget);
    snapshot =
        at == null
            ? snapshots.drawn(snapshot, model, moment, marks)
            : snapshot.showing(
                Optional.of(
                    Neighbourhood.around(
                        standpoint(moment.get(), formulas.get(formulas.size() - 1), at), marks)));
    if (snapshot.solutions().isEmpty()) {
      subject.warnIfVacuous(Exprs.TRUE);
    }
    Optional<Shown.Marked> marked =
        where == null
            ? Optional.empty()
            : Optional.of(
                new Shown.Marked(
                    where.span().excerpt(), subject.solve(written.get(0), inquiry.limit())));
    return new Shown(inquiry.heading(), subject.model(), snapshot, marked, export);
  }

  private static Place standpoint(Moment moment, Expr condition, Term written) {
    return moment
        .first(Exprs.and(moment.real(), moment.recorded(condition)))
        .orElseThrow(
            () ->
                new InputError(
                    written.span(),
                    "there is no world where `" + written.span().excerpt() + "` holds",
                    "`solve true` lists the worlds"));
  }
}
