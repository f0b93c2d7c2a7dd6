package ken.internal.query.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.engine.Bisimulation;
import ken.internal.engine.Question;
import ken.internal.engine.Undecided;
import ken.internal.language.elaborate.NamedModel;
import ken.internal.language.print.WorldText;
import ken.internal.language.syntax.Parser;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.Term;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Value;
import ken.internal.query.common.Inquiry;
import ken.internal.query.common.Result;
import ken.internal.query.common.Subject;
import ken.internal.query.worlds.Kripke;
import ken.internal.query.worlds.Moment;
import ken.internal.query.worlds.Place;

/** Answers {@code compare}. */
public final class CompareQuery {
  private static final int MOST_WORLDS = 1 << 17;

  private record Listed(Subject subject, Compared.Pointed pointed) {}

  private CompareQuery() {}

  public static Result answer(Query.Compare query, Inquiry inquiry) {
    Budget budget = inquiry.budget();
    NamedModel first = inquiry.environment().resolve(query.left().model(), budget);
    NamedModel second = inquiry.environment().resolve(query.right().model(), budget);
    Span culprit = query.right().model().span();
    List<String> agents = sameAgents(first.model(), second.model(), culprit);
    Predicate<Value> nameable =
        value ->
            !(value instanceof Symbol symbol)
                || (declares(first, symbol) && declares(second, symbol));
    List<String> variables = shared(first.model(), second.model(), nameable, culprit);
    Listed left = listed(query.left(), first, inquiry);
    Listed right = listed(query.right(), second, inquiry);
    JointModel joint =
        new JointModel(left.pointed().kripke(), right.pointed().kripke(), agents, variables);
    int here = left.pointed().standpoint();
    int there = joint.leftSize + right.pointed().standpoint();
    budget.report("comparing " + joint.size + " worlds");
    int[] classes = Bisimulation.classes(joint.facts(), joint.views, budget);
    boolean bisimilar = classes[here] == classes[there];
    if (variables.isEmpty()) {
      inquiry.warn("the models share no variable, so nothing can tell their worlds apart");
    }
    query
        .expectBisimilar()
        .ifPresent(
            expected ->
                inquiry.expect(
                    expected == bisimilar,
                    expected
                        ? "expected bisimilar, but they are different"
                        : "expected different, but they are bisimilar"));
    if (bisimilar) {
      return new Compared(
          inquiry.heading(),
          left.pointed(),
          right.pointed(),
          variables,
          Optional.empty(),
          0,
          matches(joint, classes, List.of(here, there)));
    }
    Separator separator = new Separator(joint, here, there, nameable, budget);
    String formula = separator.formula(here, there);
    Term term = Parser.term(Source.typed("<formula>", formula), budget);
    if (!holds(term, left) || holds(term, right)) {
      throw new Undecided("the formula that was found failed its check, which is a fault in Ken");
    }
    return new Compared(
        inquiry.heading(),
        left.pointed(),
        right.pointed(),
        variables,
        Optional.of(formula),
        separator.depth(),
        List.of());
  }

  private static boolean holds(Term term, Listed side) {
    Place place =
        side.pointed().kripke().worlds().get(side.pointed().standpoint()).histories().get(0);
    return place.holds(side.subject().formula(term));
  }

  private static List<String> sameAgents(Model left, Model right, Span culprit) {
    List<String> agents = left.agents().stream().map(Symbol::name).toList();
    List<String> others = right.agents().stream().map(Symbol::name).toList();
    if (!Set.copyOf(agents).equals(Set.copyOf(others))) {
      throw new InputError(
          culprit,
          "`"
              + left.name()
              + "` has "
              + agentsText(agents)
              + ", but `"
              + right.name()
              + "` has "
              + agentsText(others),
          "only models with the same agents can be compared; add the missing ones to `agents`");
    }
    return agents;
  }

  private static String agentsText(List<String> agents) {
    return agents.isEmpty()
        ? "no agents"
        : (agents.size() == 1 ? "the agent " : "the agents ") + WorldText.some(agents, 8);
  }

  private static boolean declares(NamedModel model, Symbol symbol) {
    return model.model().agents().stream().anyMatch(agent -> agent.name().equals(symbol.name()))
        || model.vocabulary().kindOf(symbol.name()).filter("a symbol"::equals).isPresent();
  }

  private static List<String> shared(
      Model left, Model right, Predicate<Value> nameable, Span culprit) {
    Map<String, Variable> others = new HashMap<>();
    right.variables().forEach(variable -> others.put(variable.name(), variable));
    List<String> shared = new ArrayList<>();
    for (Variable variable : left.variables()) {
      Variable other = others.get(variable.name());
      if (other == null || variable.name().equals("world")) {
        continue;
      }
      boolean sameSort =
          variable.sort() == other.sort()
              || (variable.sort().isNumber() && other.sort().isNumber());
      if (!sameSort || !(isNameable(variable, nameable) || isNameable(other, nameable))) {
        throw new InputError(
            culprit,
            "`"
                + variable.name()
                + "` ranges over "
                + variable.domain()
                + " in `"
                + left.name()
                + "`, but over "
                + other.domain()
                + " in `"
                + right.name()
                + "`",
            "give it the same domain in both, or rename one so that it is not compared");
      }
      shared.add(variable.name());
    }
    return shared;
  }

  private static boolean isNameable(Variable variable, Predicate<Value> nameable) {
    return !(variable.domain() instanceof Domain.Listed listed)
        || listed.values().stream().allMatch(nameable);
  }

  private static Listed listed(Query.Side side, NamedModel named, Inquiry inquiry) {
    Subject subject = inquiry.subject(named);
    Question settled =
        inquiry
            .engine()
            .unrolledFor(
                new Question(subject.model(), subject.formula(side.where())),
                Exprs.TRUE,
                inquiry.budget());
    Moment moment =
        Moment.of(settled.model(), settled.formula(), inquiry.engine(), inquiry.budget());
    String name = named.model().name();
    Kripke kripke =
        Kripke.of(moment, List.of(settled.formula()), MOST_WORLDS)
            .orElseThrow(
                () ->
                    new Undecided(
                        "`compare` lists the worlds, and `"
                            + name
                            + "` has over "
                            + MOST_WORLDS
                            + "; give its variables smaller ranges"));
    int standpoint =
        IntStream.range(0, kripke.worlds().size())
            .filter(
                world ->
                    kripke.worlds().get(world).real() && kripke.worlds().get(world).marks().get(0))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputError(
                        side.where().span(),
                        "`"
                            + name
                            + "` has no world where `"
                            + side.where().span().excerpt()
                            + "` holds",
                        "`show " + side.model().span().excerpt() + "` lists its worlds"));
    return new Listed(subject, new Compared.Pointed(name, kripke, standpoint));
  }

  private static List<Compared.Match> matches(
      JointModel joint, int[] classes, List<Integer> standpoints) {
    Map<Integer, Compared.Match> matches = new LinkedHashMap<>();
    for (int world : joint.reachedFrom(standpoints)) {
      Compared.Match match =
          matches.computeIfAbsent(
              classes[world], key -> new Compared.Match(new ArrayList<>(), new ArrayList<>()));
      if (world < joint.leftSize) {
        match.left().add(world);
      } else {
        match.right().add(world - joint.leftSize);
      }
    }
    return List.copyOf(matches.values());
  }
}
