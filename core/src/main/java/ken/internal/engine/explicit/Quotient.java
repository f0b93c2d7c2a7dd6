package ken.internal.engine.explicit;

/**
 * A model with no two worlds bisimilar, as plain numbers, in the order of a {@link Lens}.
 *
 * @param values for each fact, a code that always stands for the same value
 * @param cells for each group, a number below the size, equal where it cannot tell worlds apart
 * @param surprises for each group; all 0 unless it is an agent whose beliefs matter
 * @param live the worlds that may be the actual one
 */
@SuppressWarnings("ArrayRecordComponent")
public record Quotient(
    int size, int[][] values, int[][] cells, int[][] surprises, boolean[] live) {}
