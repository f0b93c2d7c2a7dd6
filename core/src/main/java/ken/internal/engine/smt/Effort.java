package ken.internal.engine.smt;

import java.time.Duration;

/**
 * How long Ken and the solver each work at a linear quantifier before the other takes over. Ken's
 * elimination always ends, so with ever more effort a linear question is always answered.
 *
 * @param cubes how many cases Ken finds before it leaves the quantifier to the solver
 * @param patience how long one check may take, of those for Ken's cases or of the solver's own
 */
record Effort(int cubes, Duration patience) {
  static final Effort LEAST = new Effort(400, Duration.ofSeconds(2));

  private static final int GROWTH = 4;

  Effort raised() {
    return new Effort(
        (int) Math.min(Integer.MAX_VALUE, (long) GROWTH * Math.max(1, cubes)),
        patience.multipliedBy(GROWTH));
  }
}
