package ken.internal.query.show;

import java.util.Optional;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.Statement;
import ken.internal.logic.Exprs;
import ken.internal.query.common.Export;
import ken.internal.query.common.Inquiry;
import ken.internal.query.common.Result;
import ken.internal.query.common.Subject;

/** Answers {@code show}. */
public final class ShowQuery {

  private ShowQuery() {}

  public static Result answer(Query.Show query, Inquiry inquiry) {
    Statement.ModelReference named = query.model();
    Subject subject = named == null ? inquiry.subject() : inquiry.subject(named);
    Optional<Export> export = Export.ofPicture(query.export());
    Snapshot snapshot =
        new Snapshots(inquiry.engine(), inquiry.limit(), inquiry.budget())
            .of(subject.settledModel());
    inquiry.creditEngine();
    if (snapshot.solutions().isEmpty()) {
      subject.warnIfVacuous(Exprs.TRUE);
    }
    return new Shown(inquiry.heading(), subject.model(), snapshot, export);
  }
}
