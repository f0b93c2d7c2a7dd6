package ken.internal.query.worlds;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Observers;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Rebuild;
import ken.internal.logic.rewrite.Recording;
import ken.internal.logic.rewrite.Substitution;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;

/** One world of a model, history and all, and the questions that can be asked there. */
public final class Place {
  private final Moment moment;
  private final Valuation world;
  private final Map<Variable, Expr> constants;
  private final Map<Symbol, Expr> likely = new HashMap<>();

  public Place(Moment moment, Valuation world) {
    this.moment = moment;
    this.world = world;
    this.constants = world.asConstants();
  }

  public Moment moment() {
    return moment;
  }

  /** The values of all the moment's variables. */
  public Valuation world() {
    return world;
  }

  /** The current values of the declared variables. */
  public Valuation shown() {
    List<Variable> declared = moment.origin().variables();
    return new Valuation(declared, world.values().subList(0, declared.size()));
  }

  public boolean holds(Expr written) {
    boolean holds = satisfies(moment.recorded(written));
    if (!holds && moment.isCut(written) && !satisfies(moment.recorded(Exprs.not(written)))) {
      throw Moment.unsettled();
    }
    return holds;
  }

  /** Whether a formula over the moment's variables holds here. */
  public boolean satisfies(Expr recorded) {
    return Exprs.hasModality(recorded)
        ? moment.isPossible(Exprs.and(heldBy(moment.variables()), recorded))
        : Exprs.is(evaluated(recorded), true);
  }

  public Value valueOf(Expr written) {
    return written.sort() == Sort.BOOL
        ? Truth.of(holds(written))
        : ((Expr.Constant)
                evaluated(withFormulasDecided(moment.recorded(written), new IdentityHashMap<>())))
            .value();
  }

  /** Holds just at this world, given the variable that stands for each of the moment's. */
  private Expr heldBy(List<Variable> keepers) {
    Set<Variable> keys = new HashSet<>(moment.keys());
    List<Expr> facts = new ArrayList<>();
    for (int i = 0; i < keepers.size(); i++) {
      if (keys.contains(world.variables().get(i))) {
        facts.add(Exprs.equal(keepers.get(i), Exprs.constant(world.values().get(i))));
      }
    }
    return Exprs.and(facts);
  }

  private Expr evaluated(Expr recorded) {
    return new Substitution(constants, moment.budget()).apply(recorded);
  }

  private Expr withFormulasDecided(Expr expr, Map<Expr, Expr> done) {
    Expr result = done.get(expr);
    if (result == null) {
      result =
          expr.sort() == Sort.BOOL
              ? Exprs.truth(satisfies(expr))
              : Rebuild.mapping(expr, operand -> withFormulasDecided(operand, done));
      done.put(expr, result);
    }
    return result;
  }

  /** Holds at the worlds that the agents, pooling what they see, cannot tell from this one. */
  public Expr looksLike(List<Symbol> agents) {
    List<Symbol> successors = agents.stream().map(moment.recording()::successorOf).toList();
    return world.keeping(variable -> variable.observers().includesAny(successors)).asFormula();
  }

  /**
   * The first world that the agents cannot tell from this one, where a formula as written holds.
   */
  public Optional<Place> lookalike(List<Symbol> agents, Expr written) {
    return moment.first(Exprs.and(looksLike(agents), moment.recorded(written)));
  }

  /** The same, among the worlds that surprise the agent least. */
  public Optional<Place> likeliest(Symbol agent, Expr written) {
    return moment.first(Exprs.and(seemsLikely(agent), moment.recorded(written)));
  }

  /**
   * Holds at the worlds that surprise the agent least, of those that it cannot tell from this one.
   */
  public Expr seemsLikely(Symbol agent) {
    return likely.computeIfAbsent(
        agent,
        key -> {
          Expr alike = looksLike(List.of(agent));
          Expr surprises = moment.surprises(agent);
          Value fewest =
              moment.values(List.of(surprises), alike, 1).worlds().get(0).values().get(0);
          return Exprs.and(alike, Exprs.equal(surprises, Exprs.constant(fewest)));
        });
  }

  /**
   * The first world at a later moment that a real run from here reaches, where a formula as written
   * holds.
   */
  public Optional<Place> outcome(Moment later, Expr written) {
    Expr fromHere = heldBy(later.recording().keepersOf(moment.recording()));
    return later.first(Exprs.and(List.of(fromHere, later.real(), later.recorded(written))));
  }

  /** This world as it was at an earlier moment. */
  public Place asAt(Moment earlier) {
    return new Place(
        earlier,
        new Valuation(
            earlier.variables(),
            moment.recording().keepersOf(earlier.recording()).stream()
                .map(keeper -> ((Expr.Constant) evaluated(keeper)).value())
                .toList()));
  }

  /** The same world at the moment where a modality's program starts. */
  public Place restarted() {
    Moment start = moment.restarted();
    return start.equals(moment) ? this : outcome(start, Exprs.TRUE).orElseThrow();
  }

  /** All that happened on the way here. */
  public List<Event> events() {
    return events(moment.recording().entries());
  }

  public List<Event> eventsSince(Moment earlier) {
    return events(moment.recording().entriesSince(earlier.recording()));
  }

  private List<Event> events(List<Recording.Entry> entries) {
    List<Event> events = new ArrayList<>();
    for (Recording.Entry entry : entries) {
      if (entry.gloss() != null && satisfies(entry.when())) {
        events.add(
            new Event(entry, entry.gloss(), ((Expr.Constant) evaluated(entry.variable())).value()));
      }
    }
    return events;
  }

  /**
   * What one of the agents saw happen: what is still {@code remembered}, or what all who saw it
   * have forgotten.
   */
  public List<Event> sightings(List<Symbol> agents, boolean remembered) {
    List<Recording.Lapse> lapses =
        moment.recording().lapses().stream().filter(lapse -> satisfies(lapse.when())).toList();
    List<Recording.Entry> entries = moment.recording().entries();
    List<Recording.Entry> seen = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      Recording.Entry entry = entries.get(i);
      Observers keepers = entry.observers();
      for (Recording.Lapse lapse : lapses) {
        keepers =
            i < lapse.entries() && !lapse.kept().contains(entry.variable())
                ? keepers.and(lapse.agents().others())
                : keepers;
      }
      if (entry.observers().includesAny(agents) && keepers.includesAny(agents) == remembered) {
        seen.add(entry);
      }
    }
    // That a secret was not done is nothing that anyone sees.
    return events(seen).stream().filter(event -> !event.isSecret(false)).toList();
  }

  /** The first operand that has the given truth value here. One of them must. */
  public Expr firstWith(boolean value, List<Expr> operands) {
    int half = operands.size() / 2;
    if (half == 0) {
      return operands.get(0);
    }
    List<Expr> front = operands.subList(0, half);
    Expr some = value ? Exprs.or(front) : Exprs.not(Exprs.and(front));
    return firstWith(
        value, satisfies(moment.recorded(some)) ? front : operands.subList(half, operands.size()));
  }
}
