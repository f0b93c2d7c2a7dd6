package ken.internal.output.picture;

import java.util.ArrayList;
import java.util.List;
import ken.internal.language.print.Columns;

/** Where a picture's panels, legend and notes go. All formats share it. */
record Page(
    double width,
    double height,
    List<Corner> panels,
    List<Corner> legend,
    List<Picture.Label> text) {
  static final double PADDING = 14;
  static final double LINE_HEIGHT = 18;
  static final double SAMPLE_LENGTH = 34;

  private static final double WIDEST = 1240;
  private static final double NARROWEST = 420;
  private static final double GUTTER = 20;

  /** The top left of a panel's drawing, or the left end of an agent's sample line. */
  record Corner(double x, double y) {}

  /** The labels in {@code text} are placed by their left end. */
  static Page of(Picture picture) {
    int count = picture.panels().size();
    int fitting = (int) Math.max(1, Math.min(count, WIDEST / (picture.panelWidth() + GUTTER)));
    int rows = (count + fitting - 1) / fitting;
    int perRow = (count + rows - 1) / rows;
    double titleHeight =
        LINE_HEIGHT
            * picture.panels().stream().mapToInt(panel -> panel.title().size()).max().orElse(0);
    double rowHeight = titleHeight + picture.panelHeight() + GUTTER / 2;
    double inner = Math.max(NARROWEST, perRow * (picture.panelWidth() + GUTTER) - GUTTER);
    List<Corner> panels = new ArrayList<>();
    List<Picture.Label> text = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int row = i / perRow;
      Corner corner =
          new Corner(
              PADDING + (i % perRow) * (picture.panelWidth() + GUTTER),
              PADDING + row * rowHeight + titleHeight);
      panels.add(corner);
      List<String> title = picture.panels().get(i).title();
      for (int line = 0; line < title.size(); line++) {
        text.add(
            new Picture.Label(
                title.get(line),
                corner.x(),
                corner.y() - titleHeight + (line + 0.5) * LINE_HEIGHT));
      }
    }
    double x = PADDING;
    double y = PADDING + rows * rowHeight + LINE_HEIGHT / 2;
    List<Corner> legend = new ArrayList<>();
    for (String agent : picture.agents()) {
      double entry = SAMPLE_LENGTH + 6 + Picture.textWidth(agent);
      if (x > PADDING && x + entry > PADDING + inner) {
        x = PADDING;
        y += LINE_HEIGHT;
      }
      legend.add(new Corner(x, y));
      text.add(new Picture.Label(agent, x + SAMPLE_LENGTH + 6, y));
      x += entry + GUTTER;
    }
    for (String note : picture.notes()) {
      for (String line : Columns.wrapped(note, (int) (inner / Picture.CHARACTER_WIDTH))) {
        y += LINE_HEIGHT;
        text.add(new Picture.Label(line, PADDING, y + 4));
      }
    }
    double right =
        text.stream()
            .mapToDouble(label -> label.x() + Picture.textWidth(label.text()))
            .max()
            .orElse(0);
    return new Page(
        Math.max(PADDING + inner, right) + PADDING,
        y + LINE_HEIGHT / 2 + PADDING,
        panels,
        legend,
        text);
  }
}
