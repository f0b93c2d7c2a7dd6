package ken.internal.engine.explicit;

/** Lists of row numbers. */
final class Rows {
  private Rows() {}

  static int[] upTo(int count) {
    int[] rows = new int[count];
    for (int i = 0; i < count; i++) {
      rows[i] = i;
    }
    return rows;
  }

  static int[] where(boolean[] keep) {
    int count = 0;
    for (boolean kept : keep) {
      count += kept ? 1 : 0;
    }
    int[] rows = new int[count];
    for (int row = 0, at = 0; at < count; row++) {
      rows[at] = row;
      at += keep[row] ? 1 : 0;
    }
    return rows;
  }

  static int[] pick(int[] values, int[] rows) {
    int[] picked = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      picked[i] = values[rows[i]];
    }
    return picked;
  }
}
