package ken.internal.engine.derived;

import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import ken.internal.engine.Question;
import ken.internal.engine.Undecided;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.rewrite.Occurrences;
import ken.internal.logic.values.Symbol;

/**
 * What a question can tell states apart by, besides facts and single agents' knowledge.
 *
 * @param pooled the groups of its distributed knowledge
 */
public record Distinctions(Set<List<Symbol>> pooled, boolean belief, boolean forgetting) {
  private static final int LARGEST_FORGETFUL_GROUP = 8;

  public static Distinctions of(Question question) {
    Set<List<Symbol>> pooled = new LinkedHashSet<>();
    Set<Class<?>> kinds = new HashSet<>();
    new Occurrences(
            node -> {
              kinds.add(node.getClass());
              if (node instanceof Expr.Knows knows && knows.agents().size() > 1) {
                pooled.add(knows.agents());
              }
              return false;
            })
        .in(
            new Expr.After(
                true, new Program.Sequence(question.model().history()), question.formula()));
    return new Distinctions(
        pooled,
        kinds.contains(DerivedExpr.Believes.class),
        kinds.contains(DerivedStep.Forget.class));
  }

  /**
   * The groups whose views a bisimulation must respect. Once a member forgets, the rest of its
   * group counts alone.
   */
  public List<List<Symbol>> groups(Origin origin) {
    Set<List<Symbol>> groups = new LinkedHashSet<>();
    origin.agents().forEach(agent -> groups.add(List.of(agent)));
    groups.addAll(pooled);
    for (List<Symbol> group : forgetting ? pooled : Set.<List<Symbol>>of()) {
      if (group.size() > LARGEST_FORGETFUL_GROUP) {
        throw new Undecided(
            "states cannot be compared where a group of over "
                + LARGEST_FORGETFUL_GROUP
                + " in a `D` can forget");
      }
      for (int members = 1; members < 1 << group.size(); members++) {
        groups.add(BitSet.valueOf(new long[] {members}).stream().mapToObj(group::get).toList());
      }
    }
    return List.copyOf(groups);
  }
}
