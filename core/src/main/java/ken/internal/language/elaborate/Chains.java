package ken.internal.language.elaborate;

import java.util.ArrayList;
import java.util.List;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.language.syntax.Operator;
import ken.internal.language.syntax.Term;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Junctor;
import ken.internal.logic.Operation;
import ken.internal.logic.values.Sort;

/** Elaborates chains of binary operators. */
final class Chains {
  /**
   * Longer chains of -> and <-> become flat equivalents, since deep recursion slows every engine.
   */
  private static final int LONGEST_NESTED = 8;

  private final Elaborator elaborator;
  private final Unrolling unrolling;
  private final Comparisons comparisons;
  private final BitwiseTerms bitwise;

  Chains(Elaborator elaborator, Unrolling unrolling, Comparisons comparisons) {
    this.elaborator = elaborator;
    this.unrolling = unrolling;
    this.comparisons = comparisons;
    this.bitwise = new BitwiseTerms(unrolling);
  }

  /**
   * AND or OR. A constant never swallows an operand before it, because an assignment there must
   * still have its range checked.
   */
  static Expr junction(Junctor op, List<Expr> operands) {
    boolean neutral = op == Junctor.AND;
    List<Expr> kept = new ArrayList<>(operands.size());
    for (Expr operand : operands) {
      if (kept.isEmpty() && Exprs.is(operand, !neutral)) {
        return operand;
      }
      if (!Exprs.is(operand, neutral)) {
        kept.add(operand);
      }
    }
    return kept.isEmpty()
        ? Exprs.truth(neutral)
        : kept.size() == 1 ? kept.get(0) : new Expr.Connective(op, kept);
  }

  Expr chain(Term.Chain chain, Scope scope) {
    List<Term> operands = new ArrayList<>(chain.links().size() + 1);
    operands.add(chain.first());
    for (Term.Link link : chain.links()) {
      operands.add(link.operand());
    }
    return switch (chain.links().get(0).operator()) {
      case AND -> shortCircuit(Junctor.AND, operands, scope);
      case OR -> shortCircuit(Junctor.OR, operands, scope);
      case IMPLIES -> implication(operands, scope);
      case XOR -> xor(chain, operands, scope);
      case POWER -> power(chain, scope);
      case IFF -> equivalence(formulas(operands, scope));
      case EQ, NE, LT, LE, GT, GE, IN, NOT_IN -> comparison(chain, scope);
      case PLUS, MINUS -> sum(chain, scope);
      case TIMES, DIVIDE, DIV, MOD -> product(chain, scope);
    };
  }

  private List<Expr> formulas(List<Term> terms, Scope scope) {
    List<Expr> formulas = new ArrayList<>(terms.size());
    for (Term term : terms) {
      formulas.add(elaborator.formula(term, scope));
    }
    return formulas;
  }

  private Expr shortCircuit(Junctor op, List<Term> terms, Scope scope) {
    List<Expr> operands = new ArrayList<>(terms.size());
    for (int i = 0; i < terms.size(); i++) {
      Expr operand = elaborator.formula(terms.get(i), scope);
      operands.add(operand);
      if (Exprs.is(operand, op == Junctor.OR)) {
        checkUnreached(terms.subList(i + 1, terms.size()), scope);
        break;
      }
    }
    return junction(op, operands);
  }

  private Expr implication(List<Term> terms, Scope scope) {
    List<Expr> operands = new ArrayList<>(terms.size());
    for (int i = 0; i < terms.size(); i++) {
      Expr operand = elaborator.formula(terms.get(i), scope);
      boolean isPremise = i < terms.size() - 1;
      if (isPremise && Exprs.is(operand, false)) {
        checkUnreached(terms.subList(i + 1, terms.size()), scope);
        operands.add(Exprs.TRUE);
        break;
      }
      if (!isPremise || !Exprs.is(operand, true)) {
        operands.add(operand);
      }
    }
    Expr result = operands.get(operands.size() - 1);
    if (operands.size() > LONGEST_NESTED) {
      return new Expr.Connective(
          Junctor.IMPLIES,
          List.of(junction(Junctor.AND, operands.subList(0, operands.size() - 1)), result));
    }
    for (int i = operands.size() - 2; i >= 0; i--) {
      result = new Expr.Connective(Junctor.IMPLIES, List.of(operands.get(i), result));
    }
    return result;
  }

  private void checkUnreached(List<Term> terms, Scope scope) {
    for (Term term : terms) {
      unrolling.checkUnreached(term, () -> elaborator.formula(term, scope));
    }
  }

  private static Expr equivalence(List<Expr> operands) {
    if (operands.size() > LONGEST_NESTED) {
      return operands.size() % 2 == 0 ? Exprs.not(Exprs.xor(operands)) : Exprs.xor(operands);
    }
    Expr result = operands.get(0);
    for (Expr operand : operands.subList(1, operands.size())) {
      result = Exprs.iff(result, operand);
    }
    return result;
  }

  private Expr comparison(Term.Chain chain, Scope scope) {
    List<Expr> tests = new ArrayList<>(chain.links().size());
    Span leftSpan = chain.first().span();
    Denotation left = elaborator.meaning(chain.first(), scope);
    for (Term.Link link : chain.links()) {
      Denotation right = elaborator.meaning(link.operand(), scope);
      tests.add(comparisons.compare(left, leftSpan, link.operator(), right, link.operand().span()));
      left = right;
      leftSpan = link.operand().span();
    }
    return junction(Junctor.AND, tests);
  }

  private Expr sum(Term.Chain chain, Scope scope) {
    List<Expr> terms = new ArrayList<>(chain.links().size() + 1);
    terms.add(elaborator.number(chain.first(), scope));
    for (Term.Link link : chain.links()) {
      Expr term = elaborator.number(link.operand(), scope);
      terms.add(
          link.operator() == Operator.MINUS
              ? Exprs.arithmetic(Operation.NEGATE, List.of(term))
              : term);
    }
    return Exprs.arithmetic(Operation.ADD, terms);
  }

  private Expr product(Term.Chain chain, Scope scope) {
    Expr result = elaborator.number(chain.first(), scope);
    for (Term.Link link : chain.links()) {
      Expr right = elaborator.number(link.operand(), scope);
      Operation operation =
          switch (link.operator()) {
            case DIVIDE -> Operation.DIVIDE;
            case DIV -> Operation.DIV;
            case MOD -> Operation.MOD;
            default -> Operation.MULTIPLY;
          };
      if ((operation == Operation.DIV || operation == Operation.MOD)
          && (result.sort() == Sort.REAL || right.sort() == Sort.REAL)) {
        throw new InputError(
            link.span(),
            "`"
                + link.span().text()
                + "` takes integers, but `"
                + chain.span().excerpt()
                + "` gives it a real",
            "`/` divides reals");
      }
      result = Exprs.arithmetic(operation, List.of(result, right));
      unrolling.growBy(result);
    }
    return result;
  }

  private Expr xor(Term.Chain chain, List<Term> terms, Scope scope) {
    Denotation first = elaborator.meaning(terms.get(0), scope);
    List<Term> rest = terms.subList(1, terms.size());
    if (first instanceof Denotation.Scalar number && number.expr().sort().isNumber()) {
      Expr result = number.expr();
      for (Term term : rest) {
        result = bitwise.xor(result, elaborator.number(term, scope), chain.span());
      }
      return result;
    }
    List<Expr> formulas = new ArrayList<>(List.of(Coercions.formula(first, terms.get(0).span())));
    formulas.addAll(formulas(rest, scope));
    return Exprs.xor(formulas);
  }

  private Expr power(Term.Chain chain, Scope scope) {
    Denotation base = elaborator.meaning(chain.first(), scope);
    if (base instanceof Denotation.Scalar formula && formula.expr().sort() == Sort.BOOL) {
      throw Coercions.mismatch(
          chain.first().span(),
          base,
          "a number",
          "`^` is a power; between formulas, write `xor` or `and`");
    }
    return bitwise.power(
        Coercions.number(base, chain.first().span()),
        elaborator.number(chain.links().get(0).operand(), scope),
        chain.span());
  }
}
