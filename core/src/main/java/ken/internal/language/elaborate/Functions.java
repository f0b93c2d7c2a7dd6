package ken.internal.language.elaborate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.language.syntax.Term;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Junctor;
import ken.internal.logic.Operation;
import ken.internal.logic.values.Sort;

/** The built-in functions. */
final class Functions {
  private static final List<String> TAKE_VARYING_WHERE = List.of("count", "sum", "product", "xor");

  private final Coercions coerce;
  private final Unrolling unrolling;

  Functions(Coercions coerce, Unrolling unrolling) {
    this.coerce = coerce;
    this.unrolling = unrolling;
  }

  Expr apply(Term.Call call, List<Denotation> arguments) {
    List<List<Expr>> elements = new ArrayList<>();
    List<Expr> operands = new ArrayList<>();
    String name = call.name().text();
    for (int i = 0; i < arguments.size(); i++) {
      Span span = call.arguments().get(i).span();
      Denotation argument = arguments.get(i);
      for (Denotation element :
          argument instanceof Denotation.Elements set ? set.elements() : List.of(argument)) {
        Expr condition = Exprs.TRUE;
        if (element instanceof Denotation.Sometimes varying && TAKE_VARYING_WHERE.contains(name)) {
          condition = varying.condition();
          element = varying.element();
        }
        List<Expr> parts = coerce.parts(element, span);
        if (name.equals("distinct")) {
          elements.add(parts);
        }
        for (Expr part : parts) {
          Expr operand = checked(name, part, span);
          operands.add(
              Exprs.is(condition, true)
                  ? operand
                  : operand.sort() == Sort.BOOL
                      ? Exprs.and(condition, operand)
                      : Exprs.conditional(
                          condition, operand, Exprs.number(name.equals("product") ? 1 : 0)));
        }
      }
    }
    return switch (name) {
      case "count" -> Exprs.count(operands);
      case "xor" -> xor(operands, call.span());
      case "product" -> product(operands);
      case "sum" -> operands.isEmpty() ? Exprs.number(0) : folded(Operation.ADD, operands, call);
      case "min" -> folded(Operation.MIN, operands, call);
      case "max" -> folded(Operation.MAX, operands, call);
      case "abs" -> abs(operands, call);
      default ->
          distinct(
              arguments.size() == 1 && !(arguments.get(0) instanceof Denotation.Elements)
                  ? operands.stream().map(List::of).toList()
                  : elements,
              call.span());
    };
  }

  private static Expr checked(String function, Expr operand, Span span) {
    return switch (function) {
      case "count" -> Coercions.formula(new Denotation.Scalar(operand), span);
      case "xor" ->
          operand.sort().isNumber()
              ? operand
              : Coercions.formula(new Denotation.Scalar(operand), span);
      case "distinct" -> operand;
      default -> Coercions.number(new Denotation.Scalar(operand), span);
    };
  }

  private Expr folded(Operation operation, List<Expr> operands, Term.Call call) {
    if (operands.isEmpty()) {
      throw unrolling.valueError(
          call.span(),
          "`" + call.span().excerpt() + "` has no values to choose from",
          "give it at least one");
    }
    return operands.size() == 1 ? operands.get(0) : Exprs.arithmetic(operation, operands);
  }

  private static Expr abs(List<Expr> operands, Term.Call call) {
    if (operands.size() != 1) {
      throw new InputError(
          call.span(), "`abs` takes 1 number, but is given " + operands.size(), "write `abs(e)`");
    }
    return Exprs.arithmetic(Operation.ABS, operands);
  }

  private Expr distinct(List<List<Expr>> elements, Span span) {
    unrolling.requireRoom(BigInteger.valueOf(elements.size()).pow(2), span);
    List<Expr> differences = new ArrayList<>();
    for (int i = 0; i < elements.size(); i++) {
      for (int j = i + 1; j < elements.size(); j++) {
        unrolling.grow(2L * elements.get(i).size());
        differences.add(Exprs.negated(Comparisons.equal(elements.get(i), elements.get(j), span)));
      }
    }
    return Chains.junction(Junctor.AND, differences);
  }

  private Expr xor(List<Expr> operands, Span span) {
    if (operands.stream().allMatch(operand -> operand.sort() == Sort.BOOL)) {
      return Exprs.xor(operands);
    }
    if (operands.stream().anyMatch(operand -> operand.sort() == Sort.BOOL)) {
      throw new InputError(
          span,
          "`" + span.excerpt() + "` mixes formulas with numbers",
          "give `xor` only formulas, or only numbers");
    }
    BitwiseTerms bitwise = new BitwiseTerms(unrolling);
    return operands.stream().reduce((left, right) -> bitwise.xor(left, right, span)).orElseThrow();
  }

  private Expr product(List<Expr> operands) {
    Expr result = operands.isEmpty() ? Exprs.number(1) : operands.get(0);
    for (int i = 1; i < operands.size(); i++) {
      result = Exprs.arithmetic(Operation.MULTIPLY, List.of(result, operands.get(i)));
      unrolling.growBy(result);
    }
    return result;
  }
}
