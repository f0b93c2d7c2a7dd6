package ken.internal.language.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code i in D, j in D2 where c}. */
public record Binders(List<Binder> binders, @Nullable Term where) {
  /** {@code name in domain}. */
  public record Binder(Term.Name name, Term domain) {}
}
