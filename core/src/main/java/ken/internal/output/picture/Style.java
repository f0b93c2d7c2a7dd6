package ken.internal.output.picture;

import java.util.List;

/**
 * An agent's line. The colours are Okabe and Ito's, which stay distinct for colour-blind readers.
 */
record Style(String colour, String dashes, String dotStyle, String tikzStyle) {
  private static final List<String> COLOURS =
      List.of("0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9", "555555");
  private static final List<String> DASHES = List.of("none", "7 4", "2 4", "10 4 2 4", "14 6");
  private static final List<String> DOT =
      List.of("solid", "dashed", "dotted", "dashed,bold", "bold");
  private static final List<String> TIKZ =
      List.of("solid", "dashed", "dotted", "dashdotted", "loosely dashed");

  static Style of(int agent) {
    int line = agent % DASHES.size();
    return new Style(
        COLOURS.get(agent % COLOURS.size()), DASHES.get(line), DOT.get(line), TIKZ.get(line));
  }
}
