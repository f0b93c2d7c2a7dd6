package ken.internal.engine.laws;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Observers;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Symbol;

/**
 * Pratt's decision procedure. A <em>type</em> guesses the value of each atom and modality, and an
 * agent sees the guesses about itself. Types whose guesses the remaining types do not bear out are
 * dropped, until none goes. The law is valid just if it holds at all that are left.
 *
 * <p>The types are the worlds of a model, so any engine can do the work. Each group that pools its
 * knowledge is an agent of that model.
 */
final class Elimination {
  /** Common knowledge under a condition, and what a type guesses of it. */
  private record Chain(Expr condition, Expr common, Expr guessed) {}

  final Law law;
  final List<Variable> atoms = new ArrayList<>();
  final Map<List<Integer>, Symbol> groups = new LinkedHashMap<>();

  /** For each agent, the types that can be least surprising, next least, and so on. */
  final List<List<Expr>> levels = new ArrayList<>();

  private final Engine engine;
  private final List<Variable> guesses = new ArrayList<>();
  private final Map<Subformula, Expr> values = new HashMap<>();
  private final List<Expr> coherent = new ArrayList<>();
  private final List<Expr> borneOut = new ArrayList<>();
  private final List<Chain> chains = new ArrayList<>();
  private Model model;

  Elimination(Law law, Engine engine) {
    this.law = law;
    this.engine = engine;
    for (int agent = 0; agent < law.agents; agent++) {
      addGroup(List.of(agent));
    }
    for (Subformula part : law.parts) {
      if (part.kind == Subformula.Kind.KNOWS) {
        addGroup(part.names);
      }
    }
    for (Subformula part : law.parts) {
      values.put(part, guessed(part));
    }
    for (int atom = 0; atom < law.atoms; atom++) {
      atoms.add(new Variable("unused", Domains.BOOL, Observers.NONE, Variable.Role.DECLARED));
    }
    for (Subformula part : law.parts) {
      if (part.kind == Subformula.Kind.ATOM) {
        atoms.set(part.names.get(0), (Variable) value(part));
      }
    }
    for (int agent = 0; agent < law.agents; agent++) {
      levels.add(ranked(agent));
    }
    model =
        new Model(
            "",
            new Origin(List.copyOf(groups.values()), guesses, Map.of(), Exprs.and(coherent), false),
            List.of());
  }

  /** A type that stays, and where the law fails. If time runs out, it goes on when called again. */
  Optional<Valuation> refuter(Budget budget) {
    while (true) {
      Expr stays = stays();
      Optional<Valuation> refuter = first(Exprs.not(value(law.whole)), budget);
      if (refuter.isEmpty() || first(Exprs.not(stays), budget).isEmpty()) {
        return refuter;
      }
      model = model.after(List.of(new Program.Announce(stays)));
    }
  }

  private Expr stays() {
    List<Expr> all = new ArrayList<>(borneOut);
    for (Chain chain : chains) {
      Expr holds =
          Exprs.is(chain.condition(), true)
              ? chain.common()
              : new Expr.After(true, new Program.Announce(chain.condition()), chain.common());
      all.add(Exprs.implies(holds, chain.guessed()));
    }
    return Exprs.and(all);
  }

  /** The first of the remaining types where the formula holds. */
  Optional<Valuation> first(Expr formula, Budget budget) {
    return engine.first(new Question(model, formula), budget);
  }

  /** What a type guesses of a part. */
  Expr value(Subformula part) {
    return Objects.requireNonNull(values.get(part));
  }

  Symbol group(List<Integer> members) {
    return Objects.requireNonNull(groups.get(members));
  }

  Expr possible(int agent, Expr formula) {
    return Exprs.not(new Expr.Knows(List.of(group(List.of(agent))), Exprs.not(formula)));
  }

  private void addGroup(List<Integer> members) {
    groups.putIfAbsent(members, new Symbol("group" + groups.size(), groups.size()));
  }

  private Expr guessed(Subformula part) {
    List<Expr> operands = part.operands.stream().map(this::value).toList();
    return switch (part.kind) {
      case TRUE -> Exprs.TRUE;
      case NOT -> Exprs.not(operands.get(0));
      case AND -> Exprs.and(operands);
      case XOR -> Exprs.xor(operands);
      case ATOM -> guess(List.of());
      case BELIEVES -> guess(part.names);
      case KNOWS -> knowing(guess(part.names), part.names, operands.get(0));
      case COMMON -> common(part.names, operands.get(0), operands.get(1));
    };
  }

  /** A Boolean that each group with all these members sees. */
  private Variable guess(List<Integer> members) {
    List<Symbol> seers = new ArrayList<>();
    groups.forEach(
        (group, symbol) -> {
          if (!members.isEmpty() && group.containsAll(members)) {
            seers.add(symbol);
          }
        });
    Variable guess =
        new Variable(
            "guess" + guesses.size(),
            Domains.BOOL,
            Observers.seenBy(seers),
            Variable.Role.DECLARED);
    guesses.add(guess);
    return guess;
  }

  private Expr knowing(Variable guess, List<Integer> members, Expr body) {
    coherent.add(Exprs.implies(guess, body));
    borneOut.add(Exprs.implies(new Expr.Knows(List.of(group(members)), body), guess));
    return guess;
  }

  // C(φ, α) = φ → α ∧ E C(φ, α), and where it fails, a chain of φ-types leads to one without α
  private Expr common(List<Integer> members, Expr condition, Expr body) {
    List<Variable> known = members.stream().map(agent -> guess(List.of(agent))).toList();
    Expr value = Exprs.implies(condition, Exprs.and(body, Exprs.and(List.<Expr>copyOf(known))));
    List<Symbol> agents = new ArrayList<>();
    for (int i = 0; i < members.size(); i++) {
      knowing(known.get(i), List.of(members.get(i)), value);
      agents.add(group(List.of(members.get(i))));
    }
    chains.add(new Chain(condition, new Expr.Common(agents, body), value));
    return value;
  }

  /**
   * Ranks each of the agent's classes from the bottom. A level takes all the types that it can,
   * given the beliefs under the conditions that no lower level has met. Taking more only frees the
   * levels above, so if any ranking bears the guesses out, this one does.
   */
  private List<Expr> ranked(int agent) {
    Map<Subformula, List<Subformula>> beliefs = law.beliefs(agent);
    Map<Subformula, Expr> met = new LinkedHashMap<>();
    beliefs.keySet().forEach(condition -> met.put(condition, Exprs.FALSE));
    List<Expr> ranked = new ArrayList<>();
    while (ranked.size() < beliefs.size()) {
      Expr level =
          respecting(beliefs, met, belief -> Exprs.implies(value(belief), value(belief.body())));
      for (int round = 0; round < beliefs.size(); round++) {
        Expr wider = level;
        level =
            Exprs.and(
                wider,
                respecting(
                    beliefs,
                    met,
                    belief ->
                        Exprs.or(
                            value(belief), possible(agent, Exprs.and(wider, against(belief))))));
      }
      Expr taken = level;
      met.replaceAll(
          (condition, before) ->
              Exprs.or(before, possible(agent, Exprs.and(taken, value(condition)))));
      ranked.add(taken);
    }
    met.forEach(
        (condition, somewhere) -> {
          borneOut.add(Exprs.implies(value(condition), somewhere));
          Objects.requireNonNull(beliefs.get(condition))
              .forEach(belief -> borneOut.add(Exprs.or(value(belief), somewhere)));
        });
    return ranked;
  }

  /** Where a type would show the belief to be false. */
  Expr against(Subformula belief) {
    return Exprs.and(value(belief.condition()), Exprs.not(value(belief.body())));
  }

  private Expr respecting(
      Map<Subformula, List<Subformula>> beliefs,
      Map<Subformula, Expr> met,
      Function<Subformula, Expr> demand) {
    List<Expr> demands = new ArrayList<>();
    met.forEach(
        (condition, lower) ->
            demands.add(
                Exprs.implies(
                    Exprs.and(value(condition), Exprs.not(lower)),
                    Exprs.and(
                        Objects.requireNonNull(beliefs.get(condition)).stream()
                            .map(demand)
                            .toList()))));
    return Exprs.and(demands);
  }
}
