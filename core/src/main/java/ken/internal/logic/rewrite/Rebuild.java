package ken.internal.logic.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Value;

/** Makes a node again with other operands, working out what becomes constant. */
public final class Rebuild implements Expr.Visitor<Expr> {
  private final List<Expr> operands;

  private Rebuild(List<Expr> operands) {
    this.operands = operands;
  }

  /** The node itself if the operands are its own. A changed formula loses its name. */
  @SuppressWarnings("ReferenceEquality")
  public static Expr with(Expr expr, List<Expr> operands) {
    List<Expr> own = expr.operands();
    for (int i = 0; i < own.size(); i++) {
      if (own.get(i) != operands.get(i)) {
        return expr.accept(new Rebuild(operands));
      }
    }
    return expr;
  }

  /** The node with {@code change} applied to each operand. */
  public static Expr mapping(Expr expr, UnaryOperator<Expr> change) {
    List<Expr> own = expr.operands();
    List<Expr> operands = new ArrayList<>(own.size());
    for (Expr operand : own) {
      operands.add(change.apply(operand));
    }
    return with(expr, operands);
  }

  @Override
  public Expr variable(Variable expr) {
    return expr;
  }

  @Override
  public Expr constant(Expr.Constant expr) {
    return expr;
  }

  @Override
  public Expr not(Expr.Not expr) {
    return Exprs.not(operands.get(0));
  }

  @Override
  public Expr connective(Expr.Connective expr) {
    return switch (expr.op()) {
      case AND -> Exprs.and(operands);
      case OR -> Exprs.or(operands);
      case XOR -> Exprs.xor(operands);
      case IMPLIES -> Exprs.implies(operands.get(0), operands.get(1));
      case IFF -> Exprs.iff(operands.get(0), operands.get(1));
    };
  }

  @Override
  public Expr compare(Expr.Compare expr) {
    return Exprs.compare(expr.op(), operands.get(0), operands.get(1));
  }

  @Override
  public Expr member(Expr.Member expr) {
    List<Value> row = Exprs.constantValues(operands);
    return row == null
        ? new Expr.Member(operands, expr.rows())
        : Exprs.truth(expr.rows().contains(row));
  }

  @Override
  public Expr whole(Expr.Whole expr) {
    return Exprs.within(operands.get(0), Domains.INT);
  }

  @Override
  public Expr arithmetic(Expr.Arithmetic expr) {
    return Exprs.arithmetic(expr.op(), operands);
  }

  @Override
  public Expr count(Expr.Count expr) {
    return Exprs.count(operands);
  }

  @Override
  public Expr conditional(Expr.Conditional expr) {
    return Exprs.conditional(operands.get(0), operands.get(1), operands.get(2));
  }

  @Override
  public Expr knows(Expr.Knows expr) {
    return new Expr.Knows(expr.agents(), operands.get(0));
  }

  @Override
  public Expr knowsValue(Expr.KnowsValue expr) {
    return new Expr.KnowsValue(expr.agents(), operands);
  }

  @Override
  public Expr common(Expr.Common expr) {
    return new Expr.Common(expr.agents(), operands.get(0));
  }

  @Override
  public Expr after(Expr.After expr) {
    return new Expr.After(expr.always(), expr.program(), operands.get(0));
  }

  @Override
  public Expr quantified(Expr.Quantified expr) {
    return new Expr.Quantified(expr.universal(), expr.variable(), operands.get(0));
  }

  @Override
  public Expr named(Expr.Named expr) {
    return operands.get(0);
  }

  @Override
  public Expr derived(DerivedExpr expr) {
    return expr.with(operands);
  }
}
