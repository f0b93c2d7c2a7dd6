package ken.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ken.internal.language.print.Columns;
import ken.internal.language.print.Tex;
import ken.internal.output.picture.Pgf;
import ken.internal.output.picture.Picture;
import ken.internal.output.report.Part;
import ken.internal.query.reason.Reason;

/** Results for a notebook's PDF, in LaTeX that needs only what nbconvert's template loads. */
final class Paper {
  private static final int VERBATIM_COLUMNS = 80;
  private static final int TABLE_COLUMNS = 90;
  private static final int WIDEST_CELL = 34;
  private static final int LINES_TOGETHER = 30;

  private final StringBuilder out = new StringBuilder();
  private final Optional<Picture> picture;

  private Paper(Optional<Picture> picture) {
    this.picture = picture;
  }

  /** Whether nbconvert prints plain text as it is, with no line broken and no character lost. */
  static boolean canPrint(String text) {
    return text.chars().allMatch(c -> c < 128)
        && text.lines().allMatch(line -> line.length() < VERBATIM_COLUMNS);
  }

  static String of(Optional<String> echo, List<Part> parts, Optional<Picture> picture) {
    Paper paper = new Paper(picture);
    paper.out.append("\\par\\begingroup\\raggedright\\small\\setlength{\\parskip}{2pt}\n");
    echo.ifPresent(query -> paper.line("\\texttt{" + Tex.text(query) + "}"));
    paper.add(parts);
    return paper.out.append("\\endgroup").toString();
  }

  private void line(String latex) {
    out.append(latex).append("\\par\n");
  }

  private void add(List<Part> parts) {
    for (Part part : parts) {
      if (part instanceof Part.Verdict verdict) {
        line("\\textbf{" + Tex.text(verdict.word()) + "}" + prose(verdict.rest()));
      } else if (part instanceof Part.Sentence sentence) {
        line(prose(sentence.text()));
      } else if (part instanceof Part.Aside aside) {
        line("(" + prose(aside.text()) + ")");
      } else if (part instanceof Part.Code code) {
        code.text()
            .lines()
            .forEach(text -> line("\\texttt{\\strut{}" + Tex.text(text).replace(" ", "\\ ") + "}"));
      } else if (part instanceof Part.Grid grid) {
        table(grid);
      } else if (part instanceof Part.Reasons reasons) {
        reasons(reasons.reasons(), 1);
      } else if (part instanceof Part.Folded folded) {
        add(folded.parts());
      } else if (part instanceof Part.WithoutPicture instead) {
        add(picture.isEmpty() ? instead.parts() : List.of());
      } else {
        picture.ifPresent(drawn -> line(Pgf.of(drawn)));
      }
    }
  }

  private static String prose(String sentence) {
    String[] pieces = sentence.split("`", -1);
    StringBuilder latex = new StringBuilder();
    for (int i = 0; i < pieces.length; i++) {
      latex.append(i % 2 == 0 ? Tex.text(pieces[i]) : "\\texttt{" + Tex.text(pieces[i]) + "}");
    }
    return latex.toString();
  }

  /** Indented by hand, since LaTeX nests only four lists. */
  private void reasons(List<Reason> reasons, int depth) {
    for (Reason reason : reasons) {
      line(
          "{\\leftskip="
              + Math.min(depth, 12)
              + "em\\leavevmode\\llap{-- }"
              + prose(reason.sentence())
              + "\\par}");
      reasons(reason.because(), depth + 1);
    }
  }

  /** In pieces that fit a page. Long cells are wrapped, and what is still too wide is scaled. */
  private void table(Part.Grid grid) {
    List<List<String>> all = new ArrayList<>(grid.rows());
    all.add(grid.headings());
    int room =
        Columns.aligned(all).stream().allMatch(line -> line.length() <= TABLE_COLUMNS)
            ? TABLE_COLUMNS
            : WIDEST_CELL;
    List<String> lines = grid.rows().stream().flatMap(row -> lines(row, room).stream()).toList();
    for (int first = 0; first < lines.size(); first += LINES_TOGETHER) {
      out.append("\\adjustbox{max width=\\linewidth}{\\begin{tabular}{@{}")
          .append("l".repeat(grid.headings().size()) + "@{}}\n")
          .append(String.join("", lines(grid.headings(), room)) + "\\hline\n");
      lines.subList(first, Math.min(lines.size(), first + LINES_TOGETHER)).forEach(out::append);
      line("\\end{tabular}}");
    }
  }

  private static List<String> lines(List<String> row, int room) {
    List<List<String>> cells = row.stream().map(cell -> Columns.wrapped(cell, room)).toList();
    return IntStream.range(0, cells.stream().mapToInt(List::size).max().orElse(0))
        .mapToObj(
            line ->
                cells.stream()
                    .map(cell -> line < cell.size() ? Tex.text(cell.get(line)) : "")
                    .collect(Collectors.joining("&", "{}", "\\\\\n")))
        .toList();
  }
}
