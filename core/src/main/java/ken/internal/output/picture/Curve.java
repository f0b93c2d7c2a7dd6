package ken.internal.output.picture;

import java.util.List;

/** A quadratic curve. */
record Curve(Picture.Point start, Picture.Point control, Picture.Point end) {
  private static final double STEP = 0.01;
  private static final double GAP_AT_HEAD = 2;

  /** From centre to centre, under the boxes; but an arrow ends where its head can be seen. */
  static Curve of(Picture.Edge edge, List<Picture.Box> boxes) {
    Picture.Point from = boxes.get(edge.from()).centre();
    Picture.Point to = boxes.get(edge.to()).centre();
    Picture.Point middle = from.towards(to, 0.5);
    double aside = edge.bend() / from.distance(to);
    Picture.Point control =
        new Picture.Point(
            middle.x() + aside * (from.y() - to.y()), middle.y() + aside * (to.x() - from.x()));
    Curve whole = new Curve(from, control, to);
    double share = 1;
    while (edge.isArrow()
        && share > STEP
        && boxes.get(edge.to()).covers(whole.at(share), GAP_AT_HEAD)) {
      share -= STEP;
    }
    return new Curve(from, from.towards(control, share), whole.at(share));
  }

  Picture.Point at(double share) {
    return start.towards(control, share).towards(control.towards(end, share), share);
  }
}
