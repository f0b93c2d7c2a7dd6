package ken.internal.engine.smt;

/** How a projection writes its cubes. Each style is exact, and solvers stall on different ones. */
enum CubeStyle {
  /**
   * As {@link #RESIDUES}, but with no {@link Holes}, so that bounds can be read off and widened.
   */
  READABLE,
  /** With tangled floors traded for {@link Residues}. */
  RESIDUES,
  /** With floors as they come, which takes fewer cubes. */
  FLOORS
}
