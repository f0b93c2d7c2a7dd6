package ken.internal.engine.explicit;

import java.util.List;
import java.util.Map;
import ken.internal.logic.Expr;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Symbol;

/**
 * What of a model can matter to some moves and goals. All is in the small logic.
 *
 * @param facts the variables that they can depend on
 * @param groups the agents whose knowledge they speak of, each alone and then in pooling groups
 * @param surprises for each agent whose beliefs they speak of, the counters whose sum is its own
 * @param counters all counters of surprises
 * @param real where a run has taken no branch that is only supposed
 * @param viewsMerge whether an agent can come to confuse worlds that it now tells apart
 */
public record Lens(
    List<Variable> facts,
    List<List<Symbol>> groups,
    Map<Symbol, List<Variable>> surprises,
    List<Variable> counters,
    Expr real,
    boolean viewsMerge) {}
