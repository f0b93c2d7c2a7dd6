package ken.internal.logic.rewrite;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ken.internal.base.source.Span;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Operation;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Relation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Symbol;
import org.jspecify.annotations.Nullable;

/** Rewrites formulas and terms at one point of a program. */
@SuppressWarnings("ReferenceEquality")
final class FormulaRewriter {
  private final Rewriter point;
  private final IdentityHashMap<Expr, Expr> done = new IdentityHashMap<>();
  private final Map<Symbol, Expr> leastSurprising = new HashMap<>();
  private final Program entry;
  private @Nullable Rewriter insideBranch;

  FormulaRewriter(Rewriter point) {
    this.point = point;
    this.entry = new Program.Announce(point.guard());
  }

  Expr rewrite(Expr expr) {
    if (expr instanceof Variable variable) {
      return point.copies.getOrDefault(variable, variable);
    }
    Expr result = point.isPlain(expr) ? expr : done.get(expr);
    if (result == null) {
      result = compound(expr);
      done.put(expr, result);
    }
    return result;
  }

  private Expr compound(Expr expr) {

    // In a branch, a modality ranges over that branch's worlds only.
    if (point.branch != null && Exprs.isModal(expr)) {
      if (insideBranch == null) {
        insideBranch = point.fork();
        insideBranch.enter(null);
      }
      return new Expr.After(true, entry, insideBranch.formula(expr));
    }
    if (expr instanceof Expr.After after) {
      return after(after);
    }
    // B_a α = K_a (least surprising → α)
    if (expr instanceof DerivedExpr.Believes believes) {
      Expr best = leastSurprising.computeIfAbsent(believes.agent(), point::leastSurprising);
      return new Expr.Knows(
          List.of(believes.agent()), Exprs.implies(best, rewrite(believes.body())));
    }
    if (expr instanceof DerivedExpr.Called called) {
      return rewrite(called.value());
    }
    if (expr instanceof DerivedExpr.Lookup lookup) {
      return demanding(
          rewrite(lookup.value()), lookup.inRange(), lookup.span(), "has an index out of range");
    }
    if (expr instanceof DerivedExpr.Bitwise bitwise) {
      return bitwise.isPower() ? power(bitwise, null) : xor(bitwise);
    }
    if (expr instanceof DerivedExpr.Demand demand && !point.keepsDemands) {
      return rewrite(demand.value());
    }
    if (expr instanceof Expr.Arithmetic term
        && term.op() == Operation.MOD
        && unnamed(term.operands().get(0)) instanceof DerivedExpr.Bitwise power
        && power.isPower()) {
      Expr modulus = rewrite(term.operands().get(1));
      return Exprs.arithmetic(Operation.MOD, List.of(power(power, modulus), modulus));
    }
    return Rebuild.mapping(expr, this::rewrite);
  }

  // [P]α = [real := true; P](real → α), where P has a secret
  private Expr after(Expr.After after) {
    Optional<Expr> turns =
        point.keepsDemands ? Optional.empty() : TurnByTurn.of(after, point.origin.memoryless());
    if (turns.isPresent()) {
      return rewrite(turns.get());
    }
    Rewriter end = point.fork();
    Program program = end.program(after.program());
    Expr body = end.formula(after.body());
    if (hasSecret(after.program())) {
      program = new Program.Sequence(List.of(point.tallies.resetReal, program));
      body = after.always() ? Exprs.implies(point.real(), body) : Exprs.and(point.real(), body);
    }
    return program == after.program() && body == after.body()
        ? after
        : new Expr.After(after.always(), program, body);
  }

  private static boolean hasSecret(Program program) {
    return DerivedStep.isSecret(program)
        || Programs.parts(program).stream().anyMatch(FormulaRewriter::hasSecret);
  }

  private Expr xor(DerivedExpr.Bitwise term) {
    Expr left = natural(term.left(), term, "has a negative number");
    Expr right = natural(term.right(), term, "has a negative number");
    return Bits.xor(
        left,
        width(term.left(), term, "each number"),
        right,
        width(term.right(), term, "each number"));
  }

  private Expr power(DerivedExpr.Bitwise term, @Nullable Expr modulus) {
    Expr exponent = natural(term.right(), term, "has a negative exponent");
    return Bits.power(
        rewrite(term.left()),
        exponent,
        width(term.right(), term, "the exponent"),
        modulus,
        term.span());
  }

  private Expr natural(Expr number, DerivedExpr.Bitwise term, String complaint) {
    Expr rewritten = rewrite(number);
    return point.bounds(rewritten).isNatural()
        ? rewritten
        : demanding(
            rewritten, Exprs.compare(Relation.GE, number, Exprs.number(0)), term.span(), complaint);
  }

  private int width(Expr number, DerivedExpr.Bitwise term, String role) {
    return Bits.width(point.bounds(rewrite(number)), term.span(), role);
  }

  private Expr demanding(Expr value, Expr condition, Span span, String complaint) {
    return point.keepsDemands && !Exprs.is(condition, true)
        ? new DerivedExpr.Demand(value, rewrite(condition), span, complaint)
        : value;
  }

  private static Expr unnamed(Expr term) {
    return term instanceof DerivedExpr.Called called ? unnamed(called.value()) : term;
  }
}
