package ken.internal.query.trace;

import java.util.List;
import java.util.Optional;
import ken.internal.language.syntax.Query;
import ken.internal.logic.Model;
import ken.internal.logic.Program;
import ken.internal.query.common.Export;
import ken.internal.query.common.Inquiry;
import ken.internal.query.common.Result;
import ken.internal.query.common.Subject;
import ken.internal.query.show.Snapshots;

/** Answers {@code trace}. */
public final class TraceQuery {

  private TraceQuery() {}

  public static Result answer(Query.Trace query, Inquiry inquiry) {
    Subject subject = inquiry.subject();
    Optional<Export> export = Export.ofPicture(query.export());
    Program program = subject.program(query.steps());
    Model after =
        new Snapshots(inquiry.engine(), inquiry.limit(), inquiry.budget())
            .settled(subject.model().after(List.of(program)), List.of());
    int last = after.history().size() - 1;
    Trace trace =
        new Tracer(inquiry.engine(), inquiry.limit(), inquiry.budget())
            .trace(
                after.atStart().after(after.history().subList(0, last)), after.history().get(last));
    inquiry.creditEngine();
    return new Traced(inquiry.heading(), subject.model(), trace, export);
  }
}
