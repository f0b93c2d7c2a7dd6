package ken.internal.engine.translate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.FreeVariables;
import ken.internal.logic.Observers;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Rebuild;
import ken.internal.logic.rewrite.Substitution;
import ken.internal.logic.values.Symbol;

/**
 * The translation τ(φ, α) from epistemic to first-order logic. α is valid in the model φ exactly
 * when φ ∧ ¬τ(φ, α) is unsatisfiable.
 *
 * <p>As in the paper, a quantifier for K binds the model's own variables again, so a context under
 * it can be the same shared object as outside it.
 */
public final class Tau {
  /** What a user of τ may do its own way, so long as the meaning stays. */
  public interface Strategy {
    /** Stands for τ(φ, β), where β is announced. */
    Expr announced(Expr translated);

    /** Stands for a new context. */
    Expr context(Expr formula);

    /** Stands for a context that an announcement has narrowed. */
    Expr narrowed(Expr context, Expr announced);

    /** The greatest X such that X = start ∧ step(X), within the context. */
    default Expr greatestFixedPoint(Expr context, Expr start, UnaryOperator<Expr> step) {
      throw new UnsupportedOperationException("a fixed point is not first-order");
    }

    /** That fixed point, for a step that is E of these agents. */
    default Expr commonKnowledge(
        List<Symbol> agents, Expr context, Expr start, UnaryOperator<Expr> step) {
      return greatestFixedPoint(context, start, step);
    }

    /** Stands for τ(φ, ∀x·α) or τ(φ, ∃x·α), whose value matters only within the context φ. */
    default Expr quantifiedIn(Expr context, Expr quantified) {
      return quantified;
    }

    /** Whether Kv is to be ∃v·K(v = e), as published, and not the form with only ∀. */
    boolean guessesValues();

    Budget budget();
  }

  private final Strategy strategy;
  private final Origin origin;
  private final FreeVariables free = new FreeVariables();
  private final Context start;

  public Tau(Origin origin, Strategy strategy) {
    this.origin = origin;
    this.strategy = strategy;
    List<Expr> facts = new ArrayList<>();
    for (Variable variable : origin.variables()) {
      Expr definition = origin.definitions().get(variable);
      facts.add(
          definition == null
              ? Exprs.within(variable, variable.domain())
              : Exprs.equal(variable, definition));
    }
    facts.add(origin.init());
    this.start = new Context(strategy.context(Exprs.and(facts)));
  }

  /** φ₀: the domains, the definitions and {@code init}. */
  public Expr start() {
    return start.formula();
  }

  /** τ(φ₀, α). With perfect recall, {@link WeakestPrecondition} must have removed α's programs. */
  public Expr translate(Expr alpha) {
    return tau(start, alpha);
  }

  public Context startingContext() {
    return start;
  }

  /** τ(φ, α), for a context of this translation. */
  public Expr translate(Context phi, Expr alpha) {
    return tau(phi, alpha);
  }

  /** The context in which τ meets the end of a run of quantifiers and announcements. */
  public Context contextWithin(Context phi, Expr run) {
    if (run instanceof Expr.Quantified quantified) {
      return contextWithin(widened(phi, quantified.variable()), quantified.body());
    }
    if (run instanceof Expr.After after) {
      return contextWithin(narrowed(phi, announcement(after)), after.body());
    }
    return Exprs.is(run, true) ? phi : narrowed(phi, run);
  }

  private Context widened(Context phi, Variable x) {
    Expr inRange = Exprs.within(x, x.domain());
    return Exprs.is(inRange, true)
        ? phi
        : phi.widened.computeIfAbsent(
            x, key -> new Context(strategy.context(Exprs.and(phi.formula(), inRange))));
  }

  private Context narrowed(Context phi, Expr beta) {
    Context narrower = phi.narrowed.get(beta);
    if (narrower == null) {
      narrower = new Context(strategy.narrowed(phi.formula(), strategy.announced(tau(phi, beta))));
      phi.narrowed.put(beta, narrower);
    }
    return narrower;
  }

  private static Expr announcement(Expr.After after) {
    return ((Program.Announce) after.program()).formula();
  }

  private Expr tau(Context phi, Expr alpha) {
    Expr translated = phi.translations.get(alpha);
    if (translated == null) {
      strategy.budget().checkpoint();
      translated = alpha.accept(new Equations(phi));
      phi.translations.put(alpha, translated);
    }
    return translated;
  }

  private final class Equations implements Expr.Visitor<Expr> {
    private final Context phi;

    Equations(Context phi) {
      this.phi = phi;
    }

    // τ(φ, π) = π, and τ passes through ¬, ∧, ∨ and the operations on terms
    private Expr through(Expr alpha) {
      return Rebuild.mapping(alpha, operand -> tau(phi, operand));
    }

    @Override
    public Expr variable(Variable alpha) {
      return alpha;
    }

    @Override
    public Expr constant(Expr.Constant alpha) {
      return alpha;
    }

    @Override
    public Expr not(Expr.Not alpha) {
      return through(alpha);
    }

    @Override
    public Expr connective(Expr.Connective alpha) {
      return through(alpha);
    }

    @Override
    public Expr compare(Expr.Compare alpha) {
      return through(alpha);
    }

    @Override
    public Expr member(Expr.Member alpha) {
      return through(alpha);
    }

    @Override
    public Expr whole(Expr.Whole alpha) {
      return through(alpha);
    }

    @Override
    public Expr arithmetic(Expr.Arithmetic alpha) {
      return through(alpha);
    }

    @Override
    public Expr count(Expr.Count alpha) {
      return through(alpha);
    }

    @Override
    public Expr conditional(Expr.Conditional alpha) {
      return through(alpha);
    }

    @Override
    public Expr named(Expr.Named alpha) {
      return through(alpha);
    }

    // τ(φ, K_a α) = ∀n·(φ → τ(φ, α)), n the free variables of φ and α that a does not see
    @Override
    public Expr knows(Expr.Knows alpha) {
      return known(alpha.agents(), tau(phi, alpha.body()));
    }

    private Expr known(List<Symbol> agents, Expr body) {
      Set<Variable> unseen = new LinkedHashSet<>(free.of(phi.formula()));
      unseen.addAll(free.of(body));
      unseen.removeIf(variable -> variable.observers().includesAny(agents));
      return Exprs.quantified(true, List.copyOf(unseen), Exprs.implies(phi.formula(), body));
    }

    // Kv_a e = ∃v·K_a(v = e), v seen by a; and Kw_a α = K_a α ∨ K_a ¬α
    @Override
    public Expr knowsValue(Expr.KnowsValue alpha) {
      List<Expr> values = alpha.operands().stream().map(operand -> tau(phi, operand)).toList();
      if (alpha.isWhether()) {
        return Exprs.or(
            known(alpha.agents(), values.get(0)), known(alpha.agents(), Exprs.not(values.get(0))));
      }
      List<Variable> guesses = new ArrayList<>();
      List<Expr> right = new ArrayList<>();
      for (Expr value : values) {
        Variable v =
            new Variable(
                "v",
                value instanceof Variable variable ? variable.domain() : Exprs.valuesOf(value),
                Observers.seenBy(alpha.agents()),
                Variable.Role.BOUND);
        guesses.add(v);
        right.add(Exprs.equal(v, value));
      }
      Expr allRight = Exprs.and(right);
      Expr knowsThem = known(alpha.agents(), allRight);
      if (strategy.guessesValues()) {
        return Exprs.quantified(false, guesses, knowsThem);
      }
      // Any two worlds that look alike agree. Refuting that takes two worlds and no alternation.
      return known(
          alpha.agents(), Exprs.quantified(true, guesses, Exprs.implies(allRight, knowsThem)));
    }

    // C_G α = νX·(α ∧ E_G X), which is not first-order
    @Override
    public Expr common(Expr.Common alpha) {
      return strategy.commonKnowledge(
          alpha.agents(),
          phi.formula(),
          tau(phi, alpha.body()),
          x -> Exprs.and(alpha.agents().stream().map(agent -> known(List.of(agent), x)).toList()));
    }

    // τ(φ, ∀x·α) = ∀x·τ(φ, α), where x's range joins φ, or K would range over impossible values
    @Override
    public Expr quantified(Expr.Quantified alpha) {
      Variable x = alpha.variable();
      Expr body = tau(widened(phi, x), alpha.body());
      return strategy.quantifiedIn(
          phi.formula(),
          Exprs.quantified(
              alpha.universal(),
              List.of(x),
              guarded(alpha.universal(), Exprs.within(x, x.domain()), body)));
    }

    // τ(φ, [β]α) = τ(φ, β) → τ(φ ∧ τ(φ, β), α), and τ(φ, ⟨β⟩α) has ∧ for →
    @Override
    public Expr after(Expr.After alpha) {
      if (origin.memoryless()) {
        return withoutMemory(alpha);
      }
      Expr beta = announcement(alpha);
      Expr holds = strategy.announced(tau(phi, beta));
      return guarded(alpha.always(), holds, tau(narrowed(phi, beta), alpha.body()));
    }

    // τ(φ, □_P α) = classical wp(P, τ(sp(φ, P), α))
    private Expr withoutMemory(Expr.After alpha) {
      StrongestPostcondition sp = StrongestPostcondition.of(alpha.program(), strategy.budget());
      Expr after =
          Exprs.quantified(false, sp.forgotten(), Exprs.and(phi.formula(), sp.transition()));
      Expr body =
          tau(
              new Context(strategy.context(after)),
              new Substitution(sp.latest(), strategy.budget()).apply(alpha.body()));
      return Exprs.quantified(
          alpha.always(), sp.fresh(), guarded(alpha.always(), sp.transition(), body));
    }

    private static Expr guarded(boolean always, Expr condition, Expr then) {
      return always ? Exprs.implies(condition, then) : Exprs.and(condition, then);
    }
  }
}
