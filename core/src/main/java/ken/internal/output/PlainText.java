package ken.internal.output;

import java.util.ArrayList;
import java.util.List;
import ken.internal.base.budget.Budget;
import ken.internal.language.print.Columns;
import ken.internal.language.print.SyntaxText;
import ken.internal.output.report.Part;
import ken.internal.output.report.Reports;
import ken.internal.query.common.Result;
import ken.internal.query.reason.Reason;

/** Results for a terminal, and beside every richer form. */
public final class PlainText {
  private final Colours colours;
  private final List<String> lines = new ArrayList<>();

  private PlainText(Colours colours) {
    this.colours = colours;
  }

  /** With no heading or colour. */
  public static String of(Result result) {
    return of(result, false, Colours.NONE, Budget.unlimited());
  }

  /** With {@code echo}, an answer stands indented under its query; source text never does. */
  public static String of(Result result, boolean echo, Colours colours, Budget budget) {
    if (result instanceof Result.Failed failed) {
      return ErrorText.of(failed.diagnostic(), colours);
    }
    PlainText text = new PlainText(colours);
    text.add(Part.compact(Reports.parts(result, budget)));
    String body = String.join("\n", text.lines);
    return echo
            && result instanceof Result.Answered answered
            && !(result instanceof Result.Exported)
        ? colours.faint(answered.heading().echo()) + "\n  " + body.replace("\n", "\n  ")
        : body;
  }

  private void add(List<Part> parts) {
    for (Part part : parts) {
      if (part instanceof Part.Verdict verdict) {
        lines.add(colours.toned(verdict.tone(), verdict.word()) + verdict.rest());
      } else if (part instanceof Part.Sentence sentence) {
        lines.add(sentence.text());
      } else if (part instanceof Part.Aside aside) {
        lines.add(colours.faint("(" + aside.text() + ")"));
      } else if (part instanceof Part.Code code) {
        lines.add(code.text());
      } else if (part instanceof Part.Grid grid) {
        table(grid);
      } else if (part instanceof Part.Reasons reasons) {
        reasons(reasons.reasons(), "  ");
      } else if (part instanceof Part.Folded folded) {
        add(folded.parts());
      } else if (part instanceof Part.WithoutPicture instead) {
        add(instead.parts());
      }
    }
  }

  private void table(Part.Grid grid) {
    List<List<String>> rows = new ArrayList<>(grid.rows());
    rows.add(0, grid.headings());
    List<String> aligned = Columns.aligned(rows);
    for (int i = 0; i < aligned.size(); i++) {
      lines.add("  " + (i == 0 ? colours.faint(aligned.get(i)) : aligned.get(i)));
    }
  }

  private void reasons(List<Reason> reasons, String indent) {
    for (Reason reason : reasons) {
      lines.add(
          indent
              + "- "
              + String.join(
                  "\n" + indent + "  ",
                  Columns.wrapped(
                      reason.sentence(),
                      Math.max(SyntaxText.COLUMNS / 2, SyntaxText.COLUMNS - indent.length() - 4))));
      reasons(reason.because(), indent + "  ");
    }
  }
}
