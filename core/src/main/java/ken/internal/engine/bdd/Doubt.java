package ken.internal.engine.bdd;

/**
 * A claim about the worlds of a context that differ only in the {@code hidden} bits: that {@code
 * about} holds at one of them and, if {@code bothWays}, fails at another. If {@code denied}, the
 * claim is that this is not so.
 */
record Doubt(Bdd about, Bdd hidden, boolean bothWays, boolean denied) {}
