package ken.internal.output.picture;

import java.util.List;
import java.util.stream.Collectors;
import ken.internal.language.print.Columns;

/** Writes Graphviz's DOT, with a cluster for each panel. Graphviz makes its own layout. */
final class Dot {
  private final Picture picture;
  private final StringBuilder out = new StringBuilder();

  private Dot(Picture picture) {
    this.picture = picture;
  }

  static String of(Picture picture) {
    return new Dot(picture).write();
  }

  private String write() {
    out.append("graph kripke {\n  node [shape=box, style=rounded];\n");
    out.append("  label=" + quoted(Legend.notes(picture, false)) + ";\n");
    for (int p = 0; p < picture.panels().size(); p++) {
      Picture.Panel panel = picture.panels().get(p);
      String prefix = "w" + p + "_";
      out.append("  subgraph cluster_" + p + " {\n");
      out.append("    label=" + quoted(Columns.wrapped(panel.title(), 40)) + ";\n");
      for (int i = 0; i < panel.nodes().size(); i++) {
        Picture.Node node = panel.nodes().get(i);
        if (node.standing() != Picture.Standing.ABSENT) {
          out.append("    " + prefix + i + " [label=" + quoted(node.text()) + look(node));
          out.append(i == panel.standpoint() ? ", penwidth=3];\n" : "];\n");
        }
      }
      for (Picture.Cell cell : panel.cells()) {
        List<Integer> rest = cell.rest();
        for (int i = 1; i < rest.size(); i++) {
          edge(prefix + rest.get(i - 1), prefix + rest.get(i), cell.agent(), "");
        }
        for (int world : cell.disbelieved()) {
          edge(prefix + world, prefix + rest.get(0), cell.agent(), ", dir=forward");
        }
      }
      out.append("  }\n");
    }
    return out.append("}").toString();
  }

  private static String look(Picture.Node node) {
    String fill =
        switch (node.standing()) {
          case STRUCK -> "mistyrose, color=red, fontcolor=red";
          case LEFT -> "palegreen";
          case PRESENT, ABSENT -> node.marked() ? "khaki1" : "white";
        };
    return fill.equals("white") && node.real()
        ? ""
        : ", style=\"rounded,filled" + (node.real() ? "" : ",dashed") + "\", fillcolor=" + fill;
  }

  private void edge(String from, String to, int agent, String more) {
    Style style = Style.of(agent);
    String colour = "\"#" + style.colour() + "\"";
    out.append("    " + from + " -- " + to)
        .append(" [label=" + quoted(List.of(picture.agents().get(agent))))
        .append(", color=" + colour + ", fontcolor=" + colour)
        .append(", style=\"" + style.dotStyle() + "\"" + more + "];\n");
  }

  private static String quoted(List<String> lines) {
    return lines.stream()
        .map(line -> line.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;"))
        .collect(Collectors.joining("\\n", "\"", "\""));
  }
}
