package ken.internal.engine.auto;

/**
 * What a formula or a program asks of an engine, for each world that it starts from.
 *
 * @param growth by what factor the worlds can multiply
 * @param widening that factor without the choices, whose outcomes often merge
 * @param work how many values a table would have to compute
 * @param features what only some engines can do, or do well
 */
record Demand(double growth, double widening, double work, int features) {
  static final int UNBOUNDED = 1;
  static final int REALS = 2;
  static final int HARD_ARITHMETIC = 4;

  static final Demand NOTHING = new Demand(1, 1, 0, 0);

  /** Far past any table, and small enough that products of two stay finite. */
  private static final double MOST = 1e100;

  Demand {
    growth = Math.min(MOST, growth);
    widening = Math.min(MOST, widening);
    work = Math.min(MOST, work);
  }

  boolean has(int feature) {
    return (features & feature) != 0;
  }

  Demand plus(double moreWork, int moreFeatures) {
    return new Demand(growth, widening, work + moreWork, features | moreFeatures);
  }

  /** This, and then the other on the worlds that this makes. */
  Demand then(Demand next) {
    return new Demand(
        growth * next.growth,
        widening * next.widening,
        work + growth * next.work,
        features | next.features);
  }

  /** This and the other, each on the same worlds. */
  Demand beside(Demand other) {
    return new Demand(
        Math.max(growth, other.growth),
        Math.max(widening, other.widening),
        work + other.work,
        features | other.features);
  }
}
