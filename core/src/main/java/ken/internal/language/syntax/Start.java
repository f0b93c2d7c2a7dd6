package ken.internal.language.syntax;

/**
 * What a variable starts as: {@code = term} if {@code isValue}, else anything in {@code : term}.
 */
public record Start(boolean isValue, Term term) {}
