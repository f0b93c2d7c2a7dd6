package ken.internal.output;

import ken.internal.output.report.Part;

/** Whether text for a terminal is coloured. */
public enum Colours {
  NONE,
  ANSI;

  private String styled(String code, String text) {
    return this == NONE || text.isEmpty() ? text : "\u001b[" + code + "m" + text + "\u001b[0m";
  }

  String toned(Part.Tone tone, String text) {
    return styled(
        switch (tone) {
          case GOOD -> "1;32";
          case BAD -> "1;31";
          case DOUBTFUL -> "1;33";
          case PLAIN -> "1";
        },
        text);
  }

  String faint(String text) {
    return styled("2", text);
  }
}
