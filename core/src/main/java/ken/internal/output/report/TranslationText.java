package ken.internal.output.report;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import ken.internal.base.source.Span;
import ken.internal.engine.Undecided;
import ken.internal.engine.translate.Translation;
import ken.internal.language.print.Columns;
import ken.internal.language.print.LogicToSyntax;
import ken.internal.language.print.Notation;
import ken.internal.language.print.SyntaxText;
import ken.internal.language.syntax.Term;
import ken.internal.language.syntax.Terms;
import ken.internal.logic.Exprs;
import ken.internal.logic.Origin;

/** A translation as a short derivation: the formula, wp, the contexts and τ. */
public final class TranslationText {
  private static final int ROOM_EACH = 1500;
  private static final int MOST_NAMED = 40;
  private static final String CUT =
      "Long parts are cut; `translate f as latex` and `as smtlib` give them whole.";
  private static final String MEMORYLESS =
      "The model is memoryless, so programs go by the strongest postcondition inside τ.";

  private record Row(String name, Term term, boolean firstOrder) {}

  private TranslationText() {}

  private static List<Row> rows(Origin origin, Translation translation) {
    LogicToSyntax quote = new LogicToSyntax(origin);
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

  private static List<String> remarks(Translation translation, boolean cut) {
    List<String> remarks = new ArrayList<>();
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
              + " =  "
              + printed.text().replace("\n", "\n       "));
    }
    remarks(translation, cut).forEach(text::add);
    return text.toString();
  }

  /** The whole derivation as an {@code aligned} environment. */
  public static String latexSource(Origin origin, Translation translation, int room) {

    SyntaxText.Wrapped aligned = aligned(rows(origin, translation), room);
    if (aligned.cut()) {
      throw new Undecided(
          "the translation is longer than "
              + room
              + " characters; `as smtlib` shares its repeated parts");
    }
    return aligned.text()
        + (translation.firstOrder().isEmpty() ? "\n% " + Translation.NOT_FIRST_ORDER : "");
  }

  /** A display for MathJax, with the remarks as text below it. */
  static String latexDisplay(Origin origin, Translation translation) {
    List<Row> all = rows(origin, translation);
    List<Row> rows = abridged(all);
    SyntaxText.Wrapped aligned = aligned(rows, ROOM_EACH);
    StringJoiner lines =
        new StringJoiner(" \\\\\n", "$\\displaystyle\\begin{array}{l}\n", "\n\\end{array}$");
    lines.add(aligned.text());
    for (String remark : remarks(translation, aligned.cut() || rows.size() < all.size())) {
      for (String line : Columns.wrapped(remark.replace("`", ""), SyntaxText.COLUMNS)) {
        lines.add(
            ("\\text{" + line + "}")
                .replace("φ₀ ∧ ¬τ", "}\\varphi_0 \\land \\neg\\tau\\text{")
                .replace("α", "}\\alpha\\text{")
                .replace("τ", "}\\tau\\text{")
                .replace("\\text{}", ""));
      }
    }
    return lines.toString();
  }

  private static SyntaxText.Wrapped aligned(List<Row> rows, int room) {
    StringJoiner text = new StringJoiner(" \\\\[4pt]\n", "\\begin{aligned}\n", "\n\\end{aligned}");
    boolean cut = false;
    for (Row row : rows) {
      SyntaxText.Wrapped printed =
          SyntaxText.wrapped(row.term(), Notation.LATEX, !row.firstOrder(), room);
      cut |= printed.cut();
      String name =
          switch (row.name()) {
            case "α" -> "\\alpha";
            case "wp" -> "\\mathrm{wp}";
            case "τ" -> "\\tau";
            default -> SyntaxText.line(Terms.name(Span.NOWHERE, row.name()), Notation.LATEX);
          };
      text.add(name + " ={}& " + printed.text());
    }
    return new SyntaxText.Wrapped(text.toString(), cut);
  }
}
