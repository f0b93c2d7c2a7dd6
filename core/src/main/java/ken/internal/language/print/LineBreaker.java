package ken.internal.language.print;

import java.util.ArrayList;
import java.util.List;

/** Printed pieces with the places where a line may break, shallower ones preferred. */
final class LineBreaker {
  /** Ends the printing of something that is longer than was asked for. */
  static final class Full extends RuntimeException {
    private static final long serialVersionUID = 1;

    Full() {
      super(null, null, false, false);
    }
  }

  private static final int NO_BREAK = Integer.MAX_VALUE;
  private static final int DEEPEST_INDENT = 6;

  private record Piece(String text, int width, int breakDepth) {}

  /** One line of output, and how many steps it is indented. */
  record Line(int indent, String text) {}

  private final List<Piece> pieces = new ArrayList<>();
  private final int room;
  private final boolean breaksAnywhere;
  private int width;

  /** If it {@code breaksAnywhere}, a line with no space in it is broken between any two pieces. */
  LineBreaker(int room, boolean breaksAnywhere) {
    this.room = room;
    this.breaksAnywhere = breaksAnywhere;
  }

  void add(String text, int columns) {
    if (columns > room - width) {
      throw new Full();
    }
    width += columns;
    pieces.add(new Piece(text, columns, NO_BREAK));
  }

  void end(String text) {
    pieces.add(new Piece(text, text.length(), NO_BREAK));
  }

  /** A space, or a new line. */
  void space(int depth) {
    pieces.add(new Piece(" ", 1, depth));
  }

  /** Nothing, or a new line. */
  void mayBreak(int depth) {
    pieces.add(new Piece("", 0, depth));
  }

  List<Line> lines(int columns) {
    List<Line> lines = new ArrayList<>();
    wrap(pieces, 0, columns, lines);
    return lines;
  }

  private void wrap(List<Piece> run, int indent, int columns, List<Line> lines) {
    int shallowest = NO_BREAK;
    for (Piece piece : run) {
      shallowest = Math.min(shallowest, piece.breakDepth());
    }
    if (shallowest == NO_BREAK || fits(run, indent, columns)) {
      List<Piece> rest = run;
      do {
        int end = breaksAnywhere ? fitting(rest, indent, columns) : rest.size();
        StringBuilder text = new StringBuilder();
        for (Piece piece : rest.subList(0, end)) {
          text.append(piece.text());
        }
        lines.add(
            new Line(
                lines.isEmpty() ? 0 : Math.min(indent, DEEPEST_INDENT),
                text.toString().stripTrailing()));
        rest = rest.subList(end, rest.size());
      } while (!rest.isEmpty());
      return;
    }
    int start = 0;
    int lastBreak = -1;
    for (int at = 0; at <= run.size(); at++) {
      if (at == run.size() || run.get(at).breakDepth() == shallowest) {
        if (lastBreak >= start && !fits(run.subList(start, at), indent + 1, columns)) {
          wrap(run.subList(start, lastBreak), indent + 1, columns, lines);
          start = lastBreak + 1;
        }
        lastBreak = at;
      }
    }
    wrap(run.subList(start, run.size()), indent + 1, columns, lines);
  }

  /** How many pieces go on one line: up to a colon or an operator, if not all fit. */
  private static int fitting(List<Piece> run, int indent, int columns) {
    int end = Math.min(1, run.size());
    while (end < run.size() && fits(run.subList(0, end + 1), indent, columns)) {
      end++;
    }
    for (int at = end; end < run.size() && at > end / 2; at--) {
      if (run.get(at - 1).text().endsWith(" ") && run.get(at - 1).width() > 1) {
        return at;
      }
    }
    return end;
  }

  private static boolean fits(List<Piece> run, int indent, int columns) {
    long used = 2L * Math.min(indent, DEEPEST_INDENT);
    for (int i = 0; i < run.size() && used <= columns; i++) {
      used += run.get(i).width();
    }
    return used <= columns;
  }
}
