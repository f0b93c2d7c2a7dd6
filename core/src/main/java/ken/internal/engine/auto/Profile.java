package ken.internal.engine.auto;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Question;
import ken.internal.logic.Branching;
import ken.internal.logic.Equations;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Intervals;
import ken.internal.logic.Operation;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Sort;

/** What a question asks of an engine, judged from its text without answering it. */
final class Profile {
  /** Below so many bits of worlds, a table is quickest to set up and cannot be slow. */
  private static final double FEW_BITS = 12;

  private static final double MOST_TABLE_BITS = 29;

  /** Multiplying or dividing numbers of so many values each is hard for decision diagrams. */
  private static final int MANY_VALUES = 24;

  private final Origin origin;
  private final Budget budget;
  private final Intervals intervals;
  private final IdentityHashMap<Object, Double> growth = new IdentityHashMap<>();
  private boolean unbounded;
  private boolean reals;
  private boolean hardArithmetic;

  private Profile(Origin origin, Budget budget) {
    this.origin = origin;
    this.budget = budget;
    this.intervals =
        new Intervals(variable -> Interval.of(origin.startingDomain(variable, budget)));
  }

  /** The names of the engines that might answer, likeliest first. */
  static List<String> ranking(Question question, Budget budget) {
    Profile profile = new Profile(question.model().origin(), budget);
    double bits =
        profile.startingBits()
            + profile.growth(new Program.Sequence(question.model().history()))
            + profile.growth(question.formula());
    if (profile.unbounded) {
      // A list or an equation in init may still give the variable few values.
      return List.of("smt", "explicit");
    }
    if (bits <= FEW_BITS
        || (bits <= MOST_TABLE_BITS && (profile.reals || profile.hardArithmetic))) {
      return List.of("explicit", "bdd", "smt");
    }
    if (profile.reals) {
      return List.of("smt", "explicit");
    }
    return bits <= MOST_TABLE_BITS
        ? List.of("bdd", "explicit", "smt")
        : List.of("bdd", "smt", "explicit");
  }

  private double startingBits() {
    Set<Expr> listed = Collections.newSetFromMap(new IdentityHashMap<>());
    listed.addAll(Equations.solved(origin).keySet());
    double bits = growth(origin.init());
    for (Expr fact : Exprs.conjuncts(origin.init())) {
      if (fact instanceof Expr.Member member
          && member.operands().stream()
              .allMatch(operand -> operand instanceof Variable && !listed.contains(operand))) {
        listed.addAll(member.operands());
        bits += log2(member.rows().size());
      }
    }
    for (Variable variable : origin.variables()) {
      Expr definition = origin.definitions().get(variable);
      reals |= variable.sort() == Sort.REAL;
      if (definition != null) {
        bits += growth(definition);
      } else if (!listed.contains(variable)) {
        bits += bits(origin.startingDomain(variable, budget));
      }
    }
    return bits;
  }

  private double bits(Domain domain) {
    unbounded |= domain instanceof Domain.Unbounded;
    return domain instanceof Domain.Finite finite ? log2(finite.cappedSize()) : 0;
  }

  private static double log2(int count) {
    return Math.log(Math.max(1, count)) / Math.log(2);
  }

  /** By how many bits the worlds can multiply while the expression is evaluated. */
  private double growth(Expr expr) {
    reals |= expr.sort() == Sort.REAL;
    if (expr.operands().isEmpty()) {
      return 0;
    }
    Double known = growth.get(expr);
    if (known == null) {
      budget.checkpoint();
      double most = 0;
      for (Expr operand : expr.operands()) {
        most = Math.max(most, growth(operand));
      }
      hardArithmetic |= expr instanceof Expr.Arithmetic arithmetic && isHard(arithmetic);
      known =
          most
              + (expr instanceof Expr.After after
                  ? growth(after.program())
                  : expr instanceof Expr.Quantified quantified
                      ? bits(quantified.variable().domain())
                      : 0);
      growth.put(expr, known);
    }
    return known;
  }

  private double growth(Program program) {
    Double known = growth.get(program);
    if (known == null) {
      double total =
          program instanceof Program.New widening ? bits(widening.variable().domain()) : 0;
      for (Expr expr : Programs.expressions(program)) {
        total += growth(expr);
      }
      for (Program part : Programs.parts(program)) {
        total =
            program instanceof Program.Choice
                ? Math.max(total, growth(part))
                : total + growth(part);
      }
      known =
          total
              + (program instanceof Program.Choice choice && Branching.of(choice).isEmpty()
                  ? log2(choice.branches().size())
                  : 0);
      growth.put(program, known);
    }
    return known;
  }

  private boolean isHard(Expr.Arithmetic term) {
    boolean multiplies =
        term.op() == Operation.MULTIPLY || term.op() == Operation.DIV || term.op() == Operation.MOD;
    return multiplies
        && hasManyValues(term.operands().get(0))
        && hasManyValues(term.operands().get(1));
  }

  private boolean hasManyValues(Expr term) {
    return intervals.of(term).integers().map(Domain.Finite::cappedSize).orElse(Integer.MAX_VALUE)
        >= MANY_VALUES;
  }
}
