package ken.internal.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.output.picture.Picture;
import ken.internal.output.report.Part;
import ken.internal.output.report.Report;
import ken.internal.output.report.Reports;
import ken.internal.query.common.Result;

/** One output of a notebook cell: its forms by MIME type, always with plain text among them. */
public record Display(Map<String, String> forms) {
  private static final int MOST_CHARACTERS = 200_000;

  public static Display text(String text) {
    return new Display(Map.of("text/plain", text));
  }

  private static Display rich(String text, String type, String content) {
    Map<String, String> forms = new LinkedHashMap<>();
    forms.put("text/plain", text);
    forms.put(type, content);
    return new Display(forms);
  }

  /**
   * Browsers take the HTML. LaTeX beside it is for nbconvert's PDF, which would stop at a form in
   * SVG unless Inkscape is installed.
   */
  public static List<Display> of(Result result, boolean echo, Budget budget) {
    String text = PlainText.of(result, echo, Colours.NONE, budget);
    if (result instanceof Result.Exported || result instanceof Result.Failed) {
      boolean cut = text.length() > MOST_CHARACTERS;
      return List.of(
          text(
              cut
                  ? text.substring(0, text.lastIndexOf('\n', MOST_CHARACTERS) + 1)
                      + "(cut here; `ken run` prints all of it)"
                  : text));
    }
    Report report = Reports.of(result);
    Optional<String> sentence = report.inCell();
    if (sentence.isPresent()) {
      return of(new Result.Note(sentence.get()), echo, budget);
    }
    List<Display> formulas = new ArrayList<>();
    for (String formula : report.latex()) {
      formulas.add(rich(formulas.isEmpty() ? text : "", "text/latex", formula));
    }
    if (!formulas.isEmpty()) {
      return formulas;
    }
    Optional<Picture> picture = report.picture(budget);
    List<Part> parts = new ArrayList<>(Part.compact(Reports.parts(result, budget)));
    if (parts.stream().noneMatch(Part.PictureHere.class::isInstance)) {
      parts.add(new Part.PictureHere());
    }
    Optional<String> query =
        echo && result instanceof Result.Answered answered
            ? Optional.of(answered.heading().echo())
            : Optional.empty();
    Display display = rich(text, "text/html", Html.of(query, parts, picture));
    if (picture.isPresent() || (!Paper.canPrint(text) && text.length() <= MOST_CHARACTERS)) {
      display.forms.put("text/latex", Paper.of(query, parts, picture));
    }
    return List.of(display);
  }
}
