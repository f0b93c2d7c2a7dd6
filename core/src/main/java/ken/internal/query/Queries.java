package ken.internal.query;

import ken.internal.language.syntax.Query;
import ken.internal.query.check.CheckQuery;
import ken.internal.query.common.Inquiry;
import ken.internal.query.common.Result;
import ken.internal.query.compare.CompareQuery;
import ken.internal.query.plan.PlanQuery;
import ken.internal.query.prove.ProveQuery;
import ken.internal.query.show.ShowQuery;
import ken.internal.query.solve.SolveQuery;
import ken.internal.query.table.TableQuery;
import ken.internal.query.trace.TraceQuery;
import ken.internal.query.translate.TranslateQuery;
import ken.internal.query.why.WhyQuery;

/** Sends each query to its home. */
public final class Queries implements Query.Visitor<Result> {
  private final Inquiry inquiry;

  private Queries(Inquiry inquiry) {
    this.inquiry = inquiry;
  }

  public static Result answer(Query query, Inquiry inquiry) {
    return query.accept(new Queries(inquiry));
  }

  @Override
  public Result check(Query.Check query) {
    ProveQuery.offerIfNoModel(query, inquiry);
    return CheckQuery.answer(query, inquiry);
  }

  @Override
  public Result solve(Query.Solve query) {
    return SolveQuery.answer(query, inquiry);
  }

  @Override
  public Result translate(Query.Translate query) {
    return TranslateQuery.answer(query, inquiry);
  }

  @Override
  public Result show(Query.Show query) {
    return ShowQuery.answer(query, inquiry);
  }

  @Override
  public Result trace(Query.Trace query) {
    return TraceQuery.answer(query, inquiry);
  }

  @Override
  public Result why(Query.Why query) {
    return WhyQuery.answer(query, inquiry);
  }

  @Override
  public Result table(Query.Table query) {
    return TableQuery.answer(query, inquiry);
  }

  @Override
  public Result prove(Query.Prove query) {
    return ProveQuery.answer(query, inquiry);
  }

  @Override
  public Result compare(Query.Compare query) {
    return CompareQuery.answer(query, inquiry);
  }

  @Override
  public Result plan(Query.Plan query) {
    return PlanQuery.answer(query, inquiry);
  }
}
