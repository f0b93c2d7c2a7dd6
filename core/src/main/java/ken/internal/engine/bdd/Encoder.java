package ken.internal.engine.bdd;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Junctor;
import ken.internal.logic.KnownValue;
import ken.internal.logic.LeastValue;
import ken.internal.logic.Operation;
import ken.internal.logic.Program;
import ken.internal.logic.Relation;
import ken.internal.logic.Threshold;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Value;

/**
 * Turns expressions into diagrams in one state. A result is right at the worlds of the context, and
 * may be anything elsewhere.
 */
final class Encoder implements Expr.Visitor<Word> {
  private static final int DEEPEST_OPENED = 3;

  private final State state;
  private final Execution execution;
  private final Diagrams dd;
  private final Circuits circuits;
  private final Doubts doubts;
  private final IdentityHashMap<Expr, Word> known = new IdentityHashMap<>();
  private final Set<Expr> opened = Collections.newSetFromMap(new IdentityHashMap<>());

  Encoder(State state, Execution execution) {
    this.state = state;
    this.execution = execution;
    this.dd = execution.diagrams();
    this.circuits = execution.circuits();
    this.doubts = new Doubts(dd, state);
  }

  Word word(Expr expr) {
    if (expr.sort() == Sort.REAL) {
      throw Word.noReals();
    }
    Word word = known.get(expr);
    if (word == null) {
      word = expr.accept(this);
      known.put(expr, word);
    }
    return word;
  }

  Bdd truth(Expr formula) {
    return word(formula).bit(0);
  }

  private List<Bdd> truths(List<Expr> formulas) {
    List<Bdd> truths = new ArrayList<>(formulas.size());
    for (Expr formula : formulas) {
      truths.add(truth(formula));
    }
    return truths;
  }

  private List<Word> words(List<Expr> terms) {
    List<Word> words = new ArrayList<>(terms.size());
    for (Expr term : terms) {
      words.add(word(term));
    }
    return words;
  }

  @Override
  public Word variable(Variable expr) {
    return state.holding(expr).word();
  }

  @Override
  public Word constant(Expr.Constant expr) {
    return Word.of(expr.value());
  }

  @Override
  public Word named(Expr.Named expr) {
    return word(expr.body());
  }

  @Override
  public Word not(Expr.Not expr) {
    return Word.of(dd.not(truth(expr.operand())));
  }

  @Override
  public Word whole(Expr.Whole expr) {
    throw Word.noReals();
  }

  @Override
  public Word connective(Expr.Connective expr) {
    Optional<Expr> knownValue = KnownValue.in(expr);
    if (knownValue.isPresent()) {
      return word(knownValue.get());
    }
    LeastValue least = LeastValue.of(expr).orElse(null);
    if (least != null && least.bounds().covers(word(least.term()).interval())) {
      return Word.of(doubts.isLeast(word(least.term()), least.agents()));
    }
    List<Expr> operands = expr.operands();
    return Word.of(
        switch (expr.op()) {
          case AND -> allAre(true, operands);
          case OR -> dd.not(allAre(false, operands));
          case XOR -> dd.parity(truths(operands));
          case IMPLIES -> dd.or(dd.not(truth(operands.get(0))), truth(operands.get(1)));
          case IFF -> dd.iff(truth(operands.get(0)), truth(operands.get(1)));
        });
  }

  /** That each formula has this value. What they say of knowledge is settled together. */
  private Bdd allAre(boolean value, List<Expr> formulas) {
    Conjunction parts = new Conjunction(dd);
    for (Expr formula : formulas) {
      gather(formula, value, 0, parts);
    }
    return parts.joined(doubts);
  }

  private void gather(Expr named, boolean value, int depth, Conjunction parts) {
    Expr formula = Exprs.bare(named);
    if (formula instanceof Expr.Not not) {
      gather(not.operand(), !value, depth, parts);
    } else if (formula instanceof Variable || known.containsKey(formula) || !opened.add(formula)) {
      // A formula that is met again is worth a diagram of its own.
      parts.add(is(value, formula));
    } else if (formula instanceof Expr.Knows knows) {
      Bdd hidden = state.bitsHiddenFrom(knows.agents());
      parts.add(new Doubt(List.of(is(false, knows.body())), hidden, false, value));
    } else if (formula instanceof Expr.KnowsValue kv && (value || kv.operands().size() == 1)) {
      addDoubts(kv, value, parts);
    } else if (formula instanceof Expr.Connective inner && canOpen(inner, value, depth)) {
      for (Expr operand : inner.operands()) {
        gather(operand, value, depth + 1, parts);
      }
    } else if (formula instanceof Expr.Compare equation
        && equation.op() == (value ? Relation.EQ : Relation.NE)
        && equation.left() instanceof Variable total
        && word(total).bits() instanceof Sum sum
        && equation.right() instanceof Expr.Constant constant) {
      parts.add(sum, Word.numeric(constant.value()));
    } else {
      parts.add(is(value, formula));
    }
  }

  private static boolean canOpen(Expr.Connective inner, boolean value, int depth) {
    return inner.op() == (value ? Junctor.AND : Junctor.OR)
        && depth < DEEPEST_OPENED
        && KnownValue.in(inner).isEmpty()
        && LeastValue.of(inner).isEmpty();
  }

  private Bdd is(boolean value, Expr formula) {
    return value ? truth(formula) : dd.not(truth(formula));
  }

  /** A value is known when each of its bits is. */
  private void addDoubts(Expr.KnowsValue expr, boolean denied, Conjunction parts) {
    Bdd hidden = state.bitsHiddenFrom(expr.agents());
    List<Bdd> bits = new ArrayList<>(1);
    for (Word operand : words(expr.operands())) {
      for (Bdd bit : operand.bits()) {
        if (!bit.isConstant()) {
          bits.add(bit);
        }
      }
    }
    if (denied) {
      bits.forEach(bit -> parts.add(new Doubt(List.of(bit), hidden, true, true)));
    } else {
      parts.add(new Doubt(bits, hidden, true, false));
    }
  }

  @Override
  public Word compare(Expr.Compare expr) {
    Optional<Threshold> threshold = Threshold.of(expr);
    if (threshold.isEmpty()) {
      return Word.of(compared(expr.op(), word(expr.left()), word(expr.right())));
    }
    Threshold counted = threshold.get();
    List<Bdd> operands = truths(counted.formulas());
    Bdd between =
        dd.and(
            dd.atLeast(counted.least(), operands),
            dd.not(dd.atLeast(counted.most() + 1, operands)));
    return Word.of(counted.inside() ? between : dd.not(between));
  }

  private Bdd compared(Relation relation, Word left, Word right) {
    if (left.bits() instanceof Sum sum && right.isConstant()) {
      return sum.compared(relation, right.range().low());
    }
    return right.bits() instanceof Sum sum && left.isConstant()
        ? sum.compared(relation.flipped(), left.range().low())
        : circuits.compare(relation, left, right);
  }

  @Override
  public Word member(Expr.Member expr) {
    List<Word> operands = words(expr.operands());
    List<Map<Value, Bdd>> tests = new ArrayList<>();
    operands.forEach(operand -> tests.add(new HashMap<>()));
    List<Bdd> cases = new ArrayList<>();
    for (List<Value> row : expr.rows()) {
      List<Bdd> equalities = new ArrayList<>();
      for (int i = 0; i < row.size(); i++) {
        Word operand = operands.get(i);
        equalities.add(
            tests
                .get(i)
                .computeIfAbsent(row.get(i), value -> circuits.equal(operand, Word.of(value))));
      }
      cases.add(dd.all(equalities));
    }
    return Word.of(dd.any(cases));
  }

  @Override
  public Word arithmetic(Expr.Arithmetic expr) {
    if (expr.op() == Operation.ADD) {
      return sum(expr.operands());
    }
    if ((expr.op() == Operation.MOD || expr.op() == Operation.DIV)
        && word(expr.operands().get(0)).bits() instanceof Sum sum
        && expr.operands().get(1) instanceof Expr.Constant constant) {
      Rational divisor = Word.numeric(constant.value());
      return expr.op() == Operation.MOD ? sum.modulo(divisor) : sum.quotient(divisor);
    }
    List<Word> operands = words(expr.operands());
    return operands.size() == 1
        ? circuits.apply(expr.op(), operands.get(0), operands.get(0))
        : Diagrams.balanced(operands, (a, b) -> circuits.apply(expr.op(), a, b));
  }

  @Override
  public Word count(Expr.Count expr) {
    return sum(expr.operands());
  }

  private Word sum(List<Expr> terms) {
    List<Sum.Summand> summands = new ArrayList<>(terms.size());
    for (Expr term : terms) {
      boolean negated = term instanceof Expr.Arithmetic minus && minus.op() == Operation.NEGATE;
      summands.add(new Sum.Summand(word(negated ? term.operands().get(0) : term), !negated));
    }
    return new Sum(dd, summands).asWord();
  }

  @Override
  public Word conditional(Expr.Conditional expr) {
    // `if c then x + e else x` is what a guarded step makes of a running total.
    if (expr.whenFalse() instanceof Variable total
        && expr.whenTrue() instanceof Expr.Arithmetic more
        && more.op() == Operation.ADD
        && more.operands().size() == 2
        && total.equals(more.operands().get(0))) {
      return sum(
          List.of(total, Exprs.conditional(expr.test(), more.operands().get(1), Exprs.number(0))));
    }
    return circuits.choose(truth(expr.test()), word(expr.whenTrue()), word(expr.whenFalse()));
  }

  /** Where the agents consider {@code f} possible: ∃hidden·(φ ∧ f). */
  private Bdd possible(List<Symbol> agents, Bdd f) {
    return dd.andExists(state.context(), f, state.bitsHiddenFrom(agents));
  }

  @Override
  public Word knows(Expr.Knows expr) {
    return Word.of(dd.not(possible(expr.agents(), dd.not(truth(expr.body())))));
  }

  @Override
  public Word knowsValue(Expr.KnowsValue expr) {
    Conjunction parts = new Conjunction(dd);
    addDoubts(expr, true, parts);
    return Word.of(parts.joined(doubts));
  }

  /**
   * Spreads the worlds where the body fails along the agents' doubts, until no more are reached.
   */
  @Override
  public Word common(Expr.Common expr) {
    List<Symbol> agents = expr.agents();
    Bdd reached = dd.and(state.context(), dd.not(truth(expr.body())));
    for (int turn = 0, quiet = 0; quiet < agents.size(); turn = (turn + 1) % agents.size()) {
      Bdd more = dd.and(state.context(), possible(List.of(agents.get(turn)), reached));
      quiet = more.edge == reached.edge ? quiet + 1 : 1;
      reached = more;
      if (reached.isFalse() || reached.edge == state.context().edge) {
        break;
      }
    }
    return Word.of(dd.not(reached));
  }

  @Override
  public Word after(Expr.After expr) {
    // [P][Q]f runs as [P; Q]f, which folds back to this state once and not at every step.
    List<Program> programs = new ArrayList<>();
    Expr body = expr;
    while (body instanceof Expr.After next && next.always() == expr.always()) {
      programs.add(next.program());
      body = Exprs.bare(next.body());
    }
    return overOutcomes(expr.always(), programs, body);
  }

  @Override
  public Word quantified(Expr.Quantified expr) {
    Optional<Expr> knownValue = KnownValue.in(expr);
    return knownValue.isPresent()
        ? word(knownValue.get())
        : overOutcomes(expr.universal(), List.of(new Program.New(expr.variable())), expr.body());
  }

  private Word overOutcomes(boolean all, List<Program> programs, Expr body) {
    State outcome = execution.runRemembering(state, programs, body);
    Bdd holds = new Encoder(outcome, execution).truth(body);
    if (holds.isConstant() && outcome.keepsAllOf(state)) {
      return Word.of(holds);
    }
    Bdd some =
        dd.andExists(outcome.context(), all ? dd.not(holds) : holds, outcome.bitsAddedSince(state));
    return Word.of(all ? dd.not(some) : some);
  }
}
