package ken.internal.output.picture;

import java.util.ArrayList;
import java.util.List;
import ken.internal.language.print.Columns;

/**
 * Where a picture's panels, legend and notes go. All formats share it.
 *
 * @param legend the left end of each agent's sample line
 * @param notes lines of text, by their left end
 */
record Page(
    double width,
    double height,
    List<Slot> slots,
    List<Picture.Point> legend,
    List<Picture.Label> notes) {
  static final double SAMPLE_LENGTH = 34;
  private static final double PADDING = 12;
  private static final double LINE = 18;
  private static final double NARROWEST = 560;
  private static final double GUTTER = 32;
  private static final int NARROWEST_TITLE = 32;

  /** A panel's room, by the top left of its figure. The title stands above that. */
  record Slot(double x, double y, double width, List<Picture.Label> title) {
    double titleHeight() {
      return LINE * title.size();
    }
  }

  /** With panels side by side as far as {@code widest} allows. */
  static Page of(Picture picture, List<String> sentences, double widest) {
    List<Slot> slots = new ArrayList<>();
    double y = PADDING;
    double right = Math.min(NARROWEST, widest);
    List<Slot> sized = picture.panels().stream().map(Page::sized).toList();
    for (int first = 0, end = 0; first < sized.size(); first = end) {
      double used = 0;
      while (end < sized.size() && (end == first || used + sized.get(end).width() <= widest)) {
        used += sized.get(end++).width() + GUTTER;
      }
      y += sized.subList(first, end).stream().mapToDouble(Slot::titleHeight).max().orElse(0);
      double x = PADDING;
      double tallest = 0;
      for (int i = first; i < end; i++) {
        slots.add(new Slot(x, y, sized.get(i).width(), sized.get(i).title()));
        x += sized.get(i).width() + GUTTER;
        tallest = Math.max(tallest, picture.panels().get(i).figure().height());
      }
      right = Math.max(right, used - GUTTER);
      y += tallest + GUTTER / 2;
    }
    double x = PADDING;
    List<Picture.Point> legend = new ArrayList<>();
    for (String agent : picture.agents()) {
      double entry = SAMPLE_LENGTH + 6 + Picture.textWidth(agent);
      if (legend.isEmpty() || x + entry > PADDING + right) {
        x = PADDING;
        y += LINE;
      }
      legend.add(new Picture.Point(x, y - LINE * 0.75));
      right = Math.max(right, entry);
      x += entry + GUTTER;
    }
    List<Picture.Label> notes = new ArrayList<>();
    String all = String.join(" ", sentences);
    for (String line : Columns.wrapped(all, (int) (right / Picture.CHARACTER_WIDTH))) {
      if (!line.isEmpty()) {
        notes.add(new Picture.Label(line, PADDING, y + LINE / 2, -1));
        right = Math.max(right, Picture.textWidth(line));
        y += LINE;
      }
    }
    return new Page(right + 2 * PADDING, y + PADDING, slots, legend, notes);
  }

  private static Slot sized(Picture.Panel panel) {
    double width = panel.figure().width();
    int columns = (int) Math.max(NARROWEST_TITLE, width / Picture.CHARACTER_WIDTH);
    List<String> lines =
        panel.title().isEmpty() ? List.of() : Columns.wrapped(panel.title(), columns);
    List<Picture.Label> title = new ArrayList<>();
    for (String line : lines) {
      title.add(new Picture.Label(line, 0, (title.size() - lines.size() + 0.5) * LINE, -1));
      width = Math.max(width, Picture.textWidth(line));
    }
    return new Slot(0, 0, width, title);
  }
}
