package ken.internal.language.syntax;

import java.util.List;

/** A named formula, term or program. Its body is looked up afresh at each use. */
public sealed interface Definition {
  Term.Name name();

  List<Term.Name> parameters();

  /** {@code def name(parameters) = body}. */
  record Def(Term.Name name, List<Term.Name> parameters, Term body) implements Definition {}

  /** {@code program name(parameters) { body }}. */
  record Routine(Term.Name name, List<Term.Name> parameters, List<Step> body)
      implements Definition {}
}
