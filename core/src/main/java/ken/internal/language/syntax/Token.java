package ken.internal.language.syntax;

import ken.internal.base.source.Span;

/**
 * A word or sign. For a {@link Kind#FIXED} one, {@code text} is the main spelling, not the typed
 * one.
 */
public record Token(Kind kind, String text, Span span) {
  /** The kinds of token. */
  public enum Kind {
    NAME,
    NUMBER,
    QUOTED,
    /** A reserved word or a sign. */
    FIXED,
    /** A character that the language does not use, or an unclosed quote. */
    STRAY,
    END
  }

  public boolean is(String fixed) {
    return kind == Kind.FIXED && text.equals(fixed);
  }

  /** Whether it is a word that is special only in its place, such as {@code by}. */
  public boolean isName(String name) {
    return kind == Kind.NAME && text.equals(name);
  }

  /** The token as a message names it. */
  public String described() {
    return kind == Kind.END ? "the end of the input" : "`" + span.excerpt() + "`";
  }
}
