package ken.internal.language.print;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import ken.internal.language.syntax.Step;
import ken.internal.language.syntax.Term;

/** Printed forms of terms and steps: on one line, cut short, or wrapped. */
public final class SyntaxText {
  public static final int COLUMNS = 96;

  /** Wrapped text, and whether its end was left out. */
  public record Wrapped(String text, boolean cut) {}

  private SyntaxText() {}

  public static String line(Term term, Notation notation) {
    return print(
            printer -> printer.term(term), notation, true, Integer.MAX_VALUE, Integer.MAX_VALUE)
        .text();
  }

  /** Ken text on one line, ending in "..." where it would pass {@code room} columns. */
  public static String brief(Term term, int room) {
    return print(printer -> printer.term(term), Notation.TEXT, true, room, Integer.MAX_VALUE)
        .text();
  }

  public static String brief(List<Step> steps, int room) {
    return print(printer -> printer.steps(steps), Notation.TEXT, true, room, Integer.MAX_VALUE)
        .text();
  }

  /** At most {@code room} columns' worth, in lines for a terminal. */
  public static Wrapped wrapped(Term term, Notation notation, boolean showsDomains, int room) {
    return wrapped(term, notation, showsDomains, room, COLUMNS - 12);
  }

  /** The same in lines of so many columns. LaTeX lines are rows of an {@code aligned}. */
  public static Wrapped wrapped(
      Term term, Notation notation, boolean showsDomains, int room, int columns) {
    return print(printer -> printer.term(term), notation, showsDomains, room, columns);
  }

  static Wrapped print(
      Consumer<Printer> content, Notation notation, boolean showsDomains, int room, int columns) {
    LineBreaker layout = new LineBreaker(room, notation == Notation.LATEX);
    boolean cut = false;
    try {
      content.accept(new Printer(notation, showsDomains, layout));
    } catch (LineBreaker.Full e) {
      layout.end(notation == Notation.LATEX ? "\\ldots" : "...");
      cut = true;
    }
    StringJoiner text = new StringJoiner(notation == Notation.LATEX ? " \\\\\n& " : "\n");
    for (LineBreaker.Line line : layout.lines(columns)) {
      // The braces keep the space after an operator that starts a line.
      String indent = notation == Notation.LATEX ? "\\quad{}" : "  ";
      text.add(indent.repeat(line.indent()) + line.text());
    }
    return new Wrapped(text.toString(), cut);
  }
}
