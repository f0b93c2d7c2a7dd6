package ken.internal.engine.laws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Bisimulation;
import ken.internal.engine.Undecided;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Valuation;
import ken.internal.logic.rewrite.Substitution;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Value;

/** Makes a countermodel of any size from the types that an {@link Elimination} has left. */
final class Witnesses {
  private static final int MOST_WORLDS = 2000;

  private final Elimination types;
  private final Law law;
  private final Budget budget;
  private final List<Valuation> chosen = new ArrayList<>();

  /** For each C, the types from which a chain of at most 0, 1, ... doubts refutes it. */
  private final Map<Subformula, List<Expr>> chains = new HashMap<>();

  private Witnesses(Elimination types, Budget budget) {
    this.types = types;
    this.law = types.law;
    this.budget = budget;
  }

  static Countermodel around(Valuation refuter, Elimination types, Budget budget) {
    Witnesses witnesses = new Witnesses(types, budget);
    witnesses.chosen.add(refuter);
    for (int i = 0; i < witnesses.chosen.size(); i++) {
      requireFew(witnesses.chosen.size());
      for (Subformula part : types.law.parts) {
        witnesses.bearOut(witnesses.chosen.get(i), part);
      }
    }
    return witnesses.model();
  }

  private static void requireFew(long worlds) {
    if (worlds > MOST_WORLDS) {
      throw new Undecided(
          "the law seems to fail, but the countermodel that would show it has over "
              + MOST_WORLDS
              + " worlds");
    }
  }

  private void bearOut(Valuation type, Subformula part) {
    if (part.kind == Subformula.Kind.KNOWS && !guesses(type, part)) {
      choose(type, part.names, Exprs.not(types.value(part.body())));
    } else if (part.kind == Subformula.Kind.COMMON
        && !guesses(type, part)
        && guesses(type, part.body())) {
      chooseNearer(type, part);
    } else if (part.kind == Subformula.Kind.BELIEVES) {
      Expr wanted = guesses(type, part) ? types.value(part.condition()) : types.against(part);
      for (Expr level : types.levels.get(part.names.get(0))) {
        if (choose(type, part.names, Exprs.and(level, wanted))) {
          return;
        }
      }
    }
  }

  private void chooseNearer(Valuation type, Subformula common) {
    List<Expr> near =
        chains.computeIfAbsent(common, key -> new ArrayList<>(List.of(types.against(common))));
    for (int length = 0; ; length++) {
      Expr ends = near.get(length);
      for (int agent : common.names) {
        if (choose(type, List.of(agent), ends)) {
          return;
        }
      }
      if (length + 1 == near.size()) {
        near.add(
            Exprs.and(
                types.value(common.condition()),
                Exprs.or(
                    common.names.stream().map(agent -> types.possible(agent, ends)).toList())));
      }
    }
  }

  /**
   * Makes sure of a type that looks the same to the group and has what is wanted, if there is one.
   */
  private boolean choose(Valuation type, List<Integer> group, Expr wanted) {
    Valuation view = view(type, group);
    List<Valuation> alike =
        chosen.stream().filter(other -> view(other, group).values().equals(view.values())).toList();
    if (Exprs.hasModality(wanted)
        ? types
            .first(
                Exprs.and(Exprs.or(alike.stream().map(Valuation::asFormula).toList()), wanted),
                budget)
            .isPresent()
        : alike.stream().anyMatch(other -> holds(other, wanted))) {
      return true;
    }
    Optional<Valuation> found = types.first(Exprs.and(view.asFormula(), wanted), budget);
    found.ifPresent(chosen::add);
    return found.isPresent();
  }

  private Valuation view(Valuation type, List<Integer> group) {
    Symbol seer = types.group(group);
    return type.keeping(guess -> guess.observers().includes(seer));
  }

  private boolean guesses(Valuation type, Subformula part) {
    return holds(type, types.value(part));
  }

  private boolean holds(Valuation type, Expr formula) {
    return Exprs.hasModality(formula)
        ? types.first(Exprs.and(type.asFormula(), formula), budget).isPresent()
        : Exprs.is(Substitution.at(type, budget).apply(formula), true);
  }

  private Countermodel model() {
    int size = chosen.size();
    Countermodel model = new Countermodel(law, size);
    for (int world = 0; world < size; world++) {
      Valuation type = chosen.get(world);
      for (int atom = 0; atom < law.atoms; atom++) {
        model.facts[atom][world] = holds(type, types.atoms.get(atom));
      }
      for (int agent = 0; agent < law.agents; agent++) {
        List<Expr> levels = types.levels.get(agent);
        while (model.surprises[agent][world] < levels.size()
            && !holds(type, levels.get(model.surprises[agent][world]))) {
          model.surprises[agent][world]++;
        }
      }
    }
    Arrays.setAll(model.cells, agent -> cells(List.of(agent)));
    int[] typeOf = IntStream.range(0, size).toArray();
    for (List<Integer> group : types.groups.keySet()) {
      int[] secrets = secrets(group);
      int kinds = Bisimulation.count(secrets);
      for (int i = 1; kinds > 1 && i < group.size(); i++) {
        requireFew((long) typeOf.length * kinds);
        int[] copies =
            IntStream.range(0, typeOf.length * kinds).map(copy -> copy / kinds).toArray();
        model = model.picking(copies);
        typeOf = Arrays.stream(copies).map(index(typeOf)).toArray();
      }
      share(model, group, Arrays.stream(typeOf).map(index(secrets)).toArray(), kinds);
    }
    return model;
  }

  private static IntUnaryOperator index(int[] values) {
    return position -> values[position];
  }

  /** Numbers what the group sees of each type beyond all that its members see. */
  private int[] secrets(List<Integer> group) {
    int[] apart = new int[chosen.size()];
    for (int agent : group) {
      apart = Bisimulation.ranks(apart, cells(List.of(agent)));
    }
    int[] pooled = cells(group);
    Map<Integer, List<Integer>> within = new HashMap<>();
    int[] secrets = new int[pooled.length];
    for (int type = 0; type < secrets.length; type++) {
      List<Integer> met = within.computeIfAbsent(apart[type], key -> new ArrayList<>());
      if (!met.contains(pooled[type])) {
        met.add(pooled[type]);
      }
      secrets[type] = met.indexOf(pooled[type]);
    }
    return secrets;
  }

  /**
   * Shows each member a share, so that the shares sum to the secret and fewer tell nothing. Each
   * world has been copied once for each way to do so.
   */
  private static void share(Countermodel model, List<Integer> group, int[] secrets, int kinds) {
    int[] rest = secrets.clone();
    for (int i = 0, stride = 1; i < group.size(); i++, stride *= kinds) {
      int[] shares = new int[rest.length];
      for (int world = 0; world < rest.length; world++) {
        shares[world] =
            i + 1 < group.size() ? world / stride % kinds : Math.floorMod(rest[world], kinds);
        rest[world] -= shares[world];
      }
      model.cells[group.get(i)] = Bisimulation.ranks(model.cells[group.get(i)], shares);
    }
  }

  private int[] cells(List<Integer> group) {
    Map<List<Value>, Integer> numbers = new HashMap<>();
    return chosen.stream()
        .mapToInt(
            type -> numbers.computeIfAbsent(view(type, group).values(), key -> numbers.size()))
        .toArray();
  }
}
