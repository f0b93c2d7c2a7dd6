package ken.internal.output.report;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ken.internal.base.source.Span;
import ken.internal.engine.Undecided;
import ken.internal.engine.translate.Translation;
import ken.internal.language.print.Columns;
import ken.internal.language.print.LogicToSyntax;
import ken.internal.language.print.Notation;
import ken.internal.language.print.SyntaxText;
import ken.internal.language.print.Tex;
import ken.internal.language.syntax.Term;
import ken.internal.language.syntax.Terms;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Observers;
import ken.internal.logic.Origin;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domains;

/** A translation as a short derivation: the formula, wp, the contexts and τ. */
public final class TranslationText {
  private static final int ROOM_EACH = 1500;
  private static final int LEAST_ROOM = 300;
  private static final int ROOM_FOR_ALL = 12_000;
  private static final int MOST_NAMED = 40;
  private static final int ARTICLE_COLUMNS = 52;
  private static final int NOTEBOOK_COLUMNS = 68;
  private static final int LINES_ON_A_PAGE = 28;

  /** MathJax 3 takes 5 KB after a macro, and KaTeX expands 1000 of them. */
  private static final int LONGEST_FORMULA = 2400;

  private static final int LINES_IN_A_FORMULA = 16;
  private static final String DEFINED_AS = " \\stackrel{\\mathrm{def}}{=} {}";
  private static final String CUT =
      "Long parts are cut; `translate f as latex` and `as smtlib` give them whole.";
  private static final String MEMORYLESS =
      "The model is memoryless, so programs go by the strongest postcondition inside τ.";

  private record Row(String name, Term term, boolean firstOrder) {}

  private TranslationText() {}

  private static List<Row> rows(Origin origin, Translation translation) {
    LogicToSyntax quote = new LogicToSyntax(origin);
    // A user's own φ or ψ gets no subscript that a context or an announcement has.
    for (Expr.Named named : translation.named()) {
      quote.term(
          new Variable(
              named.name().substring(0, 1), Domains.BOOL, Observers.NONE, Variable.Role.FRESH));
    }
    Term formula = quote.term(Exprs.bare(translation.formula()));
    List<Row> rows = new ArrayList<>(List.of(new Row("α", formula, false)));
    translation
        .withoutPrograms()
        .ifPresent(wp -> rows.add(new Row("wp", quote.term(Exprs.bare(wp)), false)));
    // The same object quotes all rows, so that a fresh variable has one name throughout.
    translation
        .named()
        .forEach(named -> rows.add(new Row(named.name(), quote.firstOrder(named.body()), true)));
    translation.firstOrder().ifPresent(tau -> rows.add(new Row("τ", quote.firstOrder(tau), true)));
    return rows;
  }

  private static List<Row> abridged(List<Row> rows) {
    List<Row> kept = new ArrayList<>(rows.subList(0, Math.min(rows.size() - 1, MOST_NAMED)));
    kept.add(rows.get(rows.size() - 1));
    return kept;
  }

  private static int roomEach(List<Row> rows) {
    return Math.max(LEAST_ROOM, Math.min(ROOM_EACH, ROOM_FOR_ALL / rows.size()));
  }

  private static List<String> remarks(Origin origin, Translation translation, boolean cut) {
    List<String> remarks = new ArrayList<>();
    if (translation.rewritten()) {
      Helpers.of(origin, translation).ifPresent(remarks::add);
    }
    if (translation.withoutPrograms().isEmpty()) {
      remarks.add(MEMORYLESS);
    }
    remarks.add(
        translation.firstOrder().isPresent()
            ? "α is valid exactly when φ₀ ∧ ¬τ is unsatisfiable."
            : "There is no τ: " + Translation.NOT_FIRST_ORDER + ".");
    if (cut) {
      remarks.add(CUT);
    }
    return remarks;
  }

  static String unicode(Origin origin, Translation translation) {
    List<Row> all = rows(origin, translation);
    List<Row> rows = abridged(all);
    boolean cut = rows.size() < all.size();
    StringJoiner text = new StringJoiner("\n");
    for (Row row : rows) {
      SyntaxText.Wrapped printed =
          SyntaxText.wrapped(row.term(), Notation.UNICODE, !row.firstOrder(), ROOM_EACH);
      cut |= printed.cut();
      text.add(
          row.name()
              + " ".repeat(Math.max(0, 3 - row.name().length()))
              + " ≝  "
              + printed.text().replace("\n", "\n       "));
    }
    remarks(origin, translation, cut).forEach(text::add);
    return text.toString();
  }

  /**
   * The whole derivation for pdflatex and an article's line: an {@code aligned}, or if that would
   * overrun a page, an {@code align*}.
   */
  public static String latexSource(Origin origin, Translation translation, int room) {
    List<String> lines = new ArrayList<>();
    if (addLines(rows(origin, translation), room, ARTICLE_COLUMNS, lines)) {
      throw new Undecided(
          "the translation is longer than "
              + room
              + " characters; `as smtlib` shares its repeated parts");
    }
    String body = Tex.ascii(String.join(" \\\\\n", lines));
    return (lines.size() <= LINES_ON_A_PAGE
            ? "\\begin{aligned}\n" + body + "\n\\end{aligned}"
            : "% Longer than a page, so it is a display of its own: put it in text, not in a formula.\n"
                + "{\\allowdisplaybreaks\\begin{align*}\n"
                + body
                + "\n\\end{align*}}")
        + (translation.firstOrder().isEmpty() ? "\n% " + Translation.NOT_FIRST_ORDER : "");
  }

  /** Short formulas, which typesetters take and pages can break between. The remarks come last. */
  static List<String> latexDisplays(Origin origin, Translation translation) {
    List<Row> all = rows(origin, translation);
    List<Row> rows = abridged(all);
    List<String> lines = new ArrayList<>();
    boolean cut = addLines(rows, roomEach(rows), NOTEBOOK_COLUMNS, lines);
    for (String remark : remarks(origin, translation, cut || rows.size() < all.size())) {
      Columns.wrapped(remark.replace("`", ""), NOTEBOOK_COLUMNS + 8)
          .forEach(line -> lines.add("& " + prose(line)));
    }
    List<String> formulas = new ArrayList<>();
    for (int first = 0, end = 0; first < lines.size(); first = end) {
      int length = lines.get(end++).length();
      while (end < Math.min(lines.size(), first + LINES_IN_A_FORMULA)
          && length + lines.get(end).length() <= LONGEST_FORMULA) {
        length += lines.get(end++).length();
      }
      formulas.add(
          "$\\displaystyle\\begin{aligned}\n"
              + (lines.get(first).startsWith("&") ? "\\phantom{\\varphi_0" + DEFINED_AS + "}" : "")
              + String.join(" \\\\\n", lines.subList(first, end))
              + "\n\\end{aligned}$");
    }
    return formulas;
  }

  /** MathJax takes no command in text, so each word that needs one is set as a formula. */
  private static String prose(String line) {
    String marked =
        Pattern.compile("[^ ,;.:]*[^ -^a-~][^ ,;.:]*")
            .matcher(line)
            .replaceAll(
                word -> Matcher.quoteReplacement("}{" + latexName(word.group()) + "}\\text{"));
    return ("\\text{" + marked + "}").replace("\\text{}", "");
  }

  private static String latexName(String name) {
    return SyntaxText.line(Terms.name(Span.NOWHERE, name), Notation.LATEX);
  }

  /** Adds the lines of an {@code aligned}, and says whether any row was cut. */
  private static boolean addLines(List<Row> rows, int room, int columns, List<String> lines) {
    boolean cut = false;
    for (Row row : rows) {
      SyntaxText.Wrapped printed =
          SyntaxText.wrapped(row.term(), Notation.LATEX, !row.firstOrder(), room, columns);
      cut |= printed.cut();
      String name = row.name().equals("wp") ? "\\mathrm{wp}" : latexName(row.name());
      lines.addAll(List.of((name + DEFINED_AS + "& " + printed.text()).split(" \\\\\\\\\n", -1)));
    }
    return cut;
  }
}
