package ken.internal.output;

import java.util.List;
import java.util.Optional;
import ken.internal.language.print.Markup;
import ken.internal.output.picture.LivePicture;
import ken.internal.output.picture.Picture;
import ken.internal.output.report.Part;
import ken.internal.query.reason.Reason;

/** Results as HTML that takes its colours from the page, and so suits light and dark themes. */
final class Html {
  private static final String CELL = " style=\"text-align:left\">";

  private final StringBuilder out = new StringBuilder();
  private final Optional<Picture> picture;

  private Html(Optional<Picture> picture) {
    this.picture = picture;
  }

  static String of(Optional<String> echo, List<Part> parts, Optional<Picture> picture) {
    Html html = new Html(picture);
    html.out.append("<div class=\"ken tex2jax_ignore mathjax_ignore\">\n");
    if (echo.isPresent()) {
      html.out.append(
          "<div style=\"opacity:0.7\"><code>" + Markup.escape(echo.get()) + "</code></div>\n");
    }
    html.add(parts);
    return html.out.append("</div>").toString();
  }

  private void add(List<Part> parts) {
    for (Part part : parts) {
      if (part instanceof Part.Verdict verdict) {
        out.append(
            "<div><strong"
                + colour(verdict.tone())
                + ">"
                + Markup.escape(verdict.word())
                + "</strong>"
                + prose(verdict.rest())
                + "</div>\n");
      } else if (part instanceof Part.Sentence sentence) {
        out.append("<div>" + prose(sentence.text()) + "</div>\n");
      } else if (part instanceof Part.Aside aside) {
        out.append("<div style=\"opacity:0.7;font-size:90%\">" + prose(aside.text()) + "</div>\n");
      } else if (part instanceof Part.Code code) {
        out.append("<pre style=\"margin:0\">" + Markup.escape(code.text()) + "</pre>\n");
      } else if (part instanceof Part.Grid grid) {
        table(grid);
      } else if (part instanceof Part.Reasons reasons) {
        reasons(reasons.reasons());
      } else if (part instanceof Part.Folded folded) {
        fold(folded);
      } else if (part instanceof Part.WithoutPicture instead) {
        add(picture.isEmpty() ? instead.parts() : List.of());
      } else {
        picture.ifPresent(drawn -> out.append(LivePicture.of(drawn)).append('\n'));
      }
    }
  }

  private void fold(Part.Folded folded) {
    if (picture.isEmpty()) {
      add(folded.parts());
      return;
    }
    out.append("<details><summary>" + prose(folded.summary()) + "</summary>\n");
    add(folded.parts());
    out.append("</details>\n");
  }

  private static String colour(Part.Tone tone) {
    return switch (tone) {
      case GOOD -> " style=\"color:#2a9249\"";
      case BAD -> " style=\"color:#e0484f\"";
      case DOUBTFUL -> " style=\"color:#b7791f\"";
      case PLAIN -> "";
    };
  }

  private static String prose(String sentence) {
    return Markup.escape(sentence).replaceAll("`([^`]*)`", "<code>$1</code>");
  }

  private void table(Part.Grid grid) {
    out.append("<table style=\"margin:4px 0\">\n<thead>");
    row("th", grid.headings());
    out.append("</thead>\n<tbody>\n");
    grid.rows().forEach(cells -> row("td", cells));
    out.append("</tbody>\n</table>\n");
  }

  private void row(String tag, List<String> cells) {
    out.append("<tr>");
    cells.forEach(cell -> out.append("<" + tag + CELL + Markup.escape(cell) + "</" + tag + ">"));
    out.append("</tr>\n");
  }

  private void reasons(List<Reason> reasons) {
    if (!reasons.isEmpty()) {
      out.append("<ul style=\"margin:2px 0\">\n");
      for (Reason reason : reasons) {
        out.append("<li>" + prose(reason.sentence()));
        reasons(reason.because());
        out.append("</li>\n");
      }
      out.append("</ul>\n");
    }
  }
}
