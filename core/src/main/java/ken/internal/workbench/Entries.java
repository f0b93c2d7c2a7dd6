package ken.internal.workbench;

import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.base.budget.Workers;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.language.InputReader;
import ken.internal.language.Reading;
import ken.internal.language.syntax.Lexer;
import ken.internal.language.syntax.Token;

/** Judges, without running it, whether text is a whole entry. */
public final class Entries {
  enum Standing {
    WHOLE,
    UNFINISHED,
    MALFORMED
  }

  private static final Set<String> CONTINUATIONS =
      Set.of(
          "and", "or", "xor", "->", "<->", "=", "!=", "<=", ">=", ">", "in", "+", "*", "/", "div",
          "mod", "^", ",", "expect", "where");

  /** These are names too, so a line that is an entry by itself stays one. */
  private static final Set<String> CLAUSES =
      Set.of("at", "using", "within", "with", "instead", "as", "to");

  private Entries() {}

  static Standing standing(String entry) {
    Budget budget = Budget.unlimited();
    Source source = Source.typed("", entry);
    return Workers.call(
        budget,
        () -> {
          try {
            // More queries can always follow in SMCDEL's format, so a blank line ends it.
            boolean mayGoOn =
                InputReader.read(source, Reading.ENTRY, budget).isSmcdel()
                    && !source.text().matches("(?s).*\\n[ \\t]*");

            return mayGoOn ? Standing.UNFINISHED : Standing.WHOLE;
          } catch (InputError error) {
            Span culprit = error.diagnostic().span();
            return culprit.start() > 0 && culprit.start() == culprit.end()
                ? Standing.UNFINISHED
                : Standing.MALFORMED;
          } catch (StackOverflowError | OutOfMemoryError e) {
            // Running it will say what is wrong.
            return Standing.WHOLE;
          }
        });
  }

  /**
   * Whether a line starts with an operator or a clause, and so can only be the rest of the last.
   */
  public static boolean continuesPrevious(String line) {
    Token first = new Lexer(Source.typed("", line), 0).next();
    if (first.kind() == Token.Kind.NAME) {
      return CLAUSES.contains(first.text()) && standing(line) == Standing.MALFORMED;
    }
    boolean isCommand = line.stripLeading().startsWith("%");
    return first.kind() == Token.Kind.FIXED
        && CONTINUATIONS.contains(first.text())
        && !isCommand
        && !line.stripLeading().startsWith("xor(");
  }
}
