package ken.internal.engine.smt;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import ken.internal.engine.solver.RealFloor;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Operation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Value;
import org.jspecify.annotations.Nullable;

/** What a {@link Linear} term adds up multiples of. */
sealed interface Atom {
  /** Whether its value is always a whole number. */
  boolean isWhole();

  Rational at(Map<Variable, Value> values);

  Set<Variable> variables();

  Expr toExpr();

  /** A variable. */
  record Plain(Variable variable) implements Atom {
    @Override
    public boolean isWhole() {
      return variable.sort() == Sort.INT;
    }

    @Override
    public Rational at(Map<Variable, Value> values) {
      return (Rational) Objects.requireNonNull(values.get(variable));
    }

    @Override
    public Set<Variable> variables() {
      return Set.of(variable);
    }

    @Override
    public Expr toExpr() {
      return variable;
    }

    // Written out, because linking the generated ones slows start-up.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Plain plain && variable.equals(plain.variable);
    }

    @Override
    public int hashCode() {
      return variable.hashCode();
    }
  }

  /** A term rounded down. It stands for all residues at once, where Cooper's method lists them. */
  record Floor(Linear argument) implements Atom {
    @Override
    public boolean isWhole() {
      return true;
    }

    @Override
    public Rational at(Map<Variable, Value> values) {
      return argument.at(values).floor();
    }

    @Override
    public Set<Variable> variables() {
      return argument.variables();
    }

    @Override
    public Expr toExpr() {
      return isOfIntegers() ? dividing(Operation.DIV) : RealFloor.of(argument.toExpr());
    }

    /** Whether it can be written with {@code div}. */
    boolean isOfIntegers() {
      return variables().stream().allMatch(variable -> variable.sort() == Sort.INT);
    }

    /** The argument's numerator {@code div} or {@code mod} its denominator. */
    Expr dividing(Operation op) {
      Rational divisor = argument.denominator();
      return Exprs.arithmetic(
          op, List.of(argument.times(divisor).toExpr(), Exprs.constant(divisor)));
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Floor floor && argument.equals(floor.argument);
    }

    @Override
    public int hashCode() {
      return argument.hashCode() + 1;
    }
  }
}
