package ken.internal.output.picture;

/** Writes a {@code tikzpicture} that needs only the {@code tikz} package. */
final class Tikz {
  private final Picture picture;
  private final StringBuilder out = new StringBuilder();

  private Tikz(Picture picture) {
    this.picture = picture;
  }

  static String of(Picture picture) {
    return new Tikz(picture).write();
  }

  private String write() {
    Page page = Page.of(picture);
    out.append("\\begin{tikzpicture}[x=0.55pt, y=-0.55pt, font=\\scriptsize\\ttfamily,\n");
    out.append("    world/.style={draw, rounded corners=3pt, fill=white, inner sep=3pt}]\n");
    for (int agent = 0; agent < picture.agents().size(); agent++) {
      int rgb = Integer.parseInt(Style.of(agent).colour(), 16);
      out.append(
          "  \\definecolor{agent"
              + agent
              + "}{RGB}{"
              + (rgb >> 16)
              + ","
              + ((rgb >> 8) & 255)
              + ","
              + (rgb & 255)
              + "}\n");
      Page.Corner start = page.legend().get(agent);
      out.append(
          "  "
              + pen(agent)
              + point(start.x(), start.y())
              + " -- "
              + point(start.x() + Page.SAMPLE_LENGTH, start.y())
              + ";\n");
    }
    for (int i = 0; i < picture.panels().size(); i++) {
      out.append(
          "  \\begin{scope}[shift={"
              + point(page.panels().get(i).x(), page.panels().get(i).y())
              + "}]\n");
      panel(picture.panels().get(i));
      out.append("  \\end{scope}\n");
    }
    page.text()
        .forEach(
            label ->
                out.append(
                    "  \\node[anchor=west, inner sep=0] at "
                        + point(label.x(), label.y())
                        + " {"
                        + escaped(label.text())
                        + "};\n"));
    return out.append("\\end{tikzpicture}").toString();
  }

  private void panel(Picture.Panel panel) {
    picture
        .axes()
        .forEach(
            label ->
                out.append(
                    "    \\node[gray] at "
                        + point(label.x(), label.y())
                        + " {"
                        + escaped(label.text())
                        + "};\n"));
    for (Picture.Edge edge : panel.edges()) {
      Picture.Node from = picture.nodes().get(edge.from());
      Picture.Node to = picture.nodes().get(edge.to());
      out.append(
          "    "
              + pen(edge.agent())
              + point(from.x(), from.y())
              + " .. controls "
              + control(from, edge)
              + " and "
              + control(to, edge)
              + " .. "
              + point(to.x(), to.y())
              + ";\n");
    }
    for (int i = 0; i < picture.nodes().size(); i++) {
      Picture.Node node = picture.nodes().get(i);
      Picture.Standing standing = panel.standings().get(i);
      String look =
          standing == Picture.Standing.PRESENT
              ? ""
              : standing == Picture.Standing.STRUCK
                  ? ", draw=red, text=gray"
                  : ", draw=black!10, text=black!20";
      out.append(
          "    \\node[world"
              + look
              + "] (w"
              + i
              + ") at "
              + point(node.x(), node.y())
              + " {"
              + escaped(node.label())
              + "};\n");
      if (standing == Picture.Standing.STRUCK) {
        out.append("    \\draw[red] (w" + i + ".west) -- (w" + i + ".east);\n");
      }
    }
  }

  /** TikZ's curves are cubic; this is the same curve as the quadratic one. */
  private static String control(Picture.Node end, Picture.Edge edge) {
    return point((end.x() + 2 * edge.controlX()) / 3, (end.y() + 2 * edge.controlY()) / 3);
  }

  private static String pen(int agent) {
    return "\\draw[thick, agent" + agent + ", " + Style.of(agent).tikzStyle() + "] ";
  }

  private static String point(double x, double y) {
    return "(" + Math.round(x) + "," + Math.round(y) + ")";
  }

  private static String escaped(String text) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '₀' && c <= '₉') {
        safe.append("$_").append(c - '₀').append('$');
      } else {
        safe.append(
            "_{}#%&$".indexOf(c) >= 0
                ? "\\" + c
                : "\\^~".indexOf(c) >= 0 ? "\\symbol{" + (int) c + "}" : String.valueOf(c));
      }
    }
    return safe.toString();
  }
}
