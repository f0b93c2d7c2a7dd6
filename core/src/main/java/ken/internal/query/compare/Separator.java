package ken.internal.query.compare;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Bisimulation;
import ken.internal.engine.Undecided;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;

/** Builds a short formula of the least modal depth that tells two worlds apart. */
final class Separator {
  private static final int CHOICES_WEIGHED = 4;
  private static final long EFFORT_ON_CHOICES = 4_000_000;
  private static final int LONGEST = 1 << 20;

  /** Formula text, without and with a negation pushed through it, and the worlds where it holds. */
  private record Test(String text, String opposite, boolean isCompound, BitSet holds) {}

  private final JointModel model;
  private final Predicate<Value> nameable;
  private final Budget budget;

  /** For each depth, the classes that formulas up to that depth cannot split. */
  private final List<int[]> rounds = new ArrayList<>();

  private final Map<List<Integer>, Test> possibilities = new HashMap<>();
  private long effort;

  /** The two worlds are not bisimilar. Of two values that differ, both models can name one. */
  Separator(JointModel model, int left, int right, Predicate<Value> nameable, Budget budget) {
    this.model = model;
    this.nameable = nameable;
    this.budget = budget;
    int[] classes = model.facts();
    rounds.add(classes);
    while (classes[left] == classes[right]) {
      int[] coarser = classes;
      for (int[] view : model.views) {
        budget.checkpoint();
        classes = Bisimulation.ranks(classes, Bisimulation.doubts(coarser, view));
      }
      rounds.add(classes);
    }
  }

  int depth() {
    return rounds.size() - 1;
  }

  String formula(int holdsAt, int failsAt) {
    return separating(holdsAt, List.of(failsAt)).text();
  }

  /**
   * Holds at the world and fails at its rivals: the conjuncts that rule out most for their length.
   */
  private Test separating(int world, List<Integer> rivals) {
    List<Integer> left = new ArrayList<>(rivals);
    List<Test> conjuncts = new ArrayList<>();
    while (!left.isEmpty()) {
      // What rules out the closest rival often rules out the others.
      int closest =
          Collections.max(left, Comparator.comparingInt(rival -> depthApart(world, rival)));
      Test best =
          Collections.min(
              tests(world, closest),
              Comparator.comparingDouble(
                  test ->
                      (double) test.text().length()
                          / left.stream().filter(rival -> !test.holds().get(rival)).count()));
      conjuncts.add(best);
      left.removeIf(rival -> !best.holds().get(rival));
    }
    for (int i = conjuncts.size() - 1; i >= 0; i--) {
      Test spare = conjuncts.remove(i);
      if (rivals.stream()
          .anyMatch(rival -> conjuncts.stream().allMatch(test -> test.holds().get(rival)))) {
        conjuncts.add(i, spare);
      }
    }
    BitSet holds = where(each -> conjuncts.stream().allMatch(test -> test.holds().get(each)));
    return new Test(
        conjuncts.stream().map(Test::text).collect(Collectors.joining(" and ")),
        conjuncts.stream().map(Test::opposite).collect(Collectors.joining(" or ")),
        conjuncts.size() > 1,
        holds);
  }

  private int depthApart(int world, int rival) {
    int depth = 0;
    while (rounds.get(depth)[world] == rounds.get(depth)[rival]) {
      depth++;
    }
    return depth;
  }

  private List<Test> tests(int world, int rival) {
    int depth = depthApart(world, rival);
    List<Test> tests = new ArrayList<>();
    for (int variable = 0; depth == 0 && variable < model.variables.size(); variable++) {
      if (!has(variable, rival, model.value(variable, world))) {
        tests.add(
            nameable.test(model.value(variable, world))
                ? fact(variable, world)
                : negated(fact(variable, rival)));
      }
    }
    for (int agent = 0; depth > 0 && agent < model.agents.size(); agent++) {
      for (int witness : unmatched(agent, rival, world, depth - 1)) {
        if (tests.isEmpty() || effort < EFFORT_ON_CHOICES) {
          tests.add(negated(possible(agent, witness, world)));
        }
      }
      for (int witness : unmatched(agent, world, rival, depth - 1)) {
        if (tests.isEmpty() || effort < EFFORT_ON_CHOICES) {
          tests.add(possible(agent, witness, rival));
        }
      }
    }
    return tests;
  }

  /**
   * Some worlds that the agent thinks possible at one world, and like none that it does at the
   * other.
   */
  private List<Integer> unmatched(int agent, int world, int other, int depth) {
    int[] classes = rounds.get(depth);
    Set<Integer> met = new HashSet<>();
    cell(agent, other).forEach(member -> met.add(classes[member]));
    return cell(agent, world).stream()
        .filter(member -> met.add(classes[member]))
        .limit(CHOICES_WEIGHED)
        .toList();
  }

  /**
   * That the agent thinks possible something true of the witness, as it does not at the other
   * world.
   */
  private Test possible(int agent, int witness, int other) {
    int[] view = model.views.get(agent);
    List<Integer> key = List.of(witness, view[other]);
    Test test = possibilities.get(key);
    if (test == null) {
      Test body = separating(witness, cell(agent, other));
      if (body.text().length() > LONGEST) {
        throw new Undecided(
            "the worlds seem to differ, but the formula that would show it is too long to check");
      }
      BitSet cells = new BitSet();
      body.holds().stream().forEach(world -> cells.set(view[world]));
      String form = "[" + model.agents.get(agent) + "] " + (body.isCompound() ? "(" : "");
      String end = body.isCompound() ? ")" : "";
      test =
          new Test(
              "M" + form + body.text() + end,
              "K" + form + body.opposite() + end,
              false,
              where(world -> cells.get(view[world])));
      possibilities.put(key, test);
    }
    return test;
  }

  private Test fact(int variable, int world) {
    String name = model.variables.get(variable);
    Value value = model.value(variable, world);
    BitSet holds = where(each -> has(variable, each, value));
    if (value instanceof Truth truth) {
      return truth.holds()
          ? new Test(name, "not " + name, false, holds)
          : new Test("not " + name, name, false, holds);
    }
    return new Test(name + " = " + value, name + " != " + value, false, holds);
  }

  private boolean has(int variable, int world, Value value) {
    Value own = model.value(variable, world);
    return own instanceof Symbol ? own.toString().equals(value.toString()) : own.equals(value);
  }

  private Test negated(Test test) {
    return new Test(
        /* text= */ test.opposite(),
        /* opposite= */ test.text(),
        false,
        where(world -> !test.holds().get(world)));
  }

  private List<Integer> cell(int agent, int world) {
    return model.cells.get(model.views.get(agent)[world]);
  }

  private BitSet where(IntPredicate test) {
    budget.checkpoint();
    effort += model.size;
    BitSet worlds = new BitSet(model.size);
    IntStream.range(0, model.size).filter(test).forEach(worlds::set);
    return worlds;
  }
}
