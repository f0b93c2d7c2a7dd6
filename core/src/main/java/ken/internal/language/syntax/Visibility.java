package ken.internal.language.syntax;

import java.util.List;

/** {@code seen by group}, or {@code hidden from group}. */
public record Visibility(boolean hidden, List<Term> group) {}
