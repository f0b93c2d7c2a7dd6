package ken.internal.query.common;

import java.util.Optional;
import ken.internal.base.source.Diagnostic;
import ken.internal.language.syntax.Statement;
import ken.internal.logic.Model;

/** What one statement yields. Each query's own answer is an {@link Answered} in its package. */
public interface Result {
  /** The answer to a query. */
  interface Answered extends Result {
    Heading heading();
  }

  /** An answer that can be asked for as source text, or to be saved in a file. */
  interface Exportable extends Answered {
    Optional<Export> export();
  }

  /** A {@code def}, a {@code program} or a family of models was defined. */
  record Defined(Statement statement) implements Result {}

  /** A model became current, by {@code model}, {@code use} or an SMCDEL file. */
  record ModelReady(Model model) implements Result {}

  /**
   * Source text that a query was asked for with {@code as}, or word of where {@code to} saved it.
   */
  record Exported(Heading heading, String text) implements Answered {}

  /** A query that no engine could decide. */
  record Unknown(Heading heading, String reason) implements Answered {}

  /** A remark for people, such as that a setting changed. */
  record Note(String text) implements Result {}

  /** An error. Nothing after it in the same source runs. */
  record Failed(Diagnostic diagnostic) implements Result {}
}
