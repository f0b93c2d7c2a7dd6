package ken.internal.engine.solver;

import java.util.Locale;

/** The solvers that {@code set solver} can name. */
public enum SolverName {
  Z3,
  CVC5;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
