package ken.internal.engine.plan;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Occurrences;
import ken.internal.logic.values.Symbol;

/** What a program or formula, as written, reads, sets and speaks of. */
public final class Footprint {
  final Set<Variable> variables = new LinkedHashSet<>();
  final Set<Variable> set = new LinkedHashSet<>();
  final Set<Symbol> knowers = new HashSet<>();
  final Set<Symbol> believers = new HashSet<>();
  boolean forgets;
  boolean loops;
  boolean isModal;
  boolean mayBlock;
  boolean goesByBits;
  boolean mayLeaveRange;

  private Footprint() {}

  public static Footprint of(Program program) {
    Footprint footprint = new Footprint();
    new Occurrences(footprint::note).in(program);
    return footprint;
  }

  public static Footprint of(Expr formula) {
    return of(new Program.Announce(formula));
  }

  /** Those that it reads or sets, its own included. */
  public Set<Variable> variables() {
    return variables;
  }

  /** Those that it assigns or introduces. */
  public Set<Variable> set() {
    return set;
  }

  private boolean note(Object node) {
    for (Expr operand : node instanceof Expr expr ? noted(expr) : noted((Program) node)) {
      if (operand instanceof Variable variable) {
        variables.add(variable);
      }
    }
    return false;
  }

  private List<Expr> noted(Expr expr) {
    isModal |= Exprs.isModal(expr);
    if (expr instanceof Expr.Knows knows) {
      knowers.addAll(knows.agents());
    } else if (expr instanceof Expr.KnowsValue knows) {
      knowers.addAll(knows.agents());
    } else if (expr instanceof Expr.Common common) {
      knowers.addAll(common.agents());
    } else if (expr instanceof DerivedExpr.Believes believes) {
      knowers.add(believes.agent());
      believers.add(believes.agent());
    } else if (expr instanceof DerivedExpr) {
      mayLeaveRange = true;
      goesByBits |= expr instanceof DerivedExpr.Bitwise;
    }
    return expr.operands();
  }

  private List<Expr> noted(Program step) {
    List<Variable> targets =
        step instanceof Program.Assign assign
            ? List.of(assign.variable())
            : step instanceof DerivedStep.AssignCell assign
                ? assign.cells()
                : Programs.introduced(step).stream().toList();
    set.addAll(targets);
    variables.addAll(targets);
    forgets |= step instanceof DerivedStep.Forget;
    loops |= step instanceof DerivedStep.While;
    mayBlock |=
        step instanceof Program.Announce
            || step instanceof Program.New
            || step instanceof DerivedStep.While
            || (step instanceof Program.Choice choice && choice.branches().isEmpty());
    return Programs.expressions(step);
  }
}
