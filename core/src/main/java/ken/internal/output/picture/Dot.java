package ken.internal.output.picture;

/** Writes Graphviz's DOT, with a cluster for each panel. Graphviz makes its own layout. */
final class Dot {
  private Dot() {}

  static String of(Picture picture) {
    StringBuilder out = new StringBuilder("graph kripke {\n  node [shape=box, style=rounded];\n");
    out.append("  label=" + quoted(String.join("\n", picture.notes())) + ";\n");
    for (int p = 0; p < picture.panels().size(); p++) {
      Picture.Panel panel = picture.panels().get(p);
      out.append(
          "  subgraph cluster_"
              + p
              + " {\n    label="
              + quoted(String.join("\n", panel.title()))
              + ";\n");
      for (int i = 0; i < picture.nodes().size(); i++) {
        String look =
            switch (panel.standings().get(i)) {
              case PRESENT -> "";
              case STRUCK -> ", style=\"rounded,dashed\", color=red, fontcolor=red";
              case ABSENT -> ", color=gray85, fontcolor=gray75";
            };
        out.append(
            "    w"
                + p
                + "_"
                + i
                + " [label="
                + quoted(picture.nodes().get(i).label())
                + look
                + "];\n");
      }
      for (Picture.Edge edge : panel.edges()) {
        Style style = Style.of(edge.agent());
        out.append(
            "    w"
                + p
                + "_"
                + edge.from()
                + " -- w"
                + p
                + "_"
                + edge.to()
                + " [label="
                + quoted(picture.agents().get(edge.agent())));
        out.append(
            ", color=\"#"
                + style.colour()
                + "\", fontcolor=\"#"
                + style.colour()
                + "\", style=\""
                + style.dotStyle()
                + "\"];\n");
      }
      out.append("  }\n");
    }
    return out.append("}").toString();
  }

  private static String quoted(String text) {
    return "\"" + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + "\"";
  }
}
