package ken.internal.logic;

import java.util.List;
import ken.internal.base.source.Span;

/** A step that the small logic lacks. It is kept as written, for reasons and printing. */
public sealed interface DerivedStep extends Program {
  /** Whether a formula or step is a {@code secretly}. */
  static boolean isSecret(Object node) {
    return node instanceof Unseen block && block.secret();
  }

  /** Whether it is a loop whose later turns may bring new outcomes. */
  static boolean isCut(Object node) {
    return node instanceof Unrolled loop && loop.ending() == Unrolled.Ending.CUT;
  }

  /** The formulas and terms that stand directly in it. */
  default List<Expr> expressions() {
    return List.of();
  }

  /** The programs that stand directly in it. */
  default List<Program> parts() {
    return List.of();
  }

  @Override
  default <R> R accept(Visitor<R> visitor) {
    return visitor.derived(this);
  }

  /**
   * A choice that only the watchers see. If {@code secret}, its first branch is what really happens
   * and its second what the others suppose.
   */
  record Unseen(Choice choice, Watchers watchers, boolean secret) implements DerivedStep {
    @Override
    public List<Expr> expressions() {
      return List.copyOf(watchers.sometimes().values());
    }

    @Override
    public List<Program> parts() {
      return List.of(choice);
    }
  }

  /** Each world where the formula fails gains a surprise for each of the agents. */
  record Assume(Observers agents, Expr formula) implements DerivedStep {
    @Override
    public List<Expr> expressions() {
      return List.of(formula);
    }
  }

  /**
   * The agents keep only the declared variables, those in {@code kept}, and the branch that they
   * are in.
   */
  record Forget(Observers agents, List<Variable> kept) implements DerivedStep {}

  /** Sets the one cell that {@code target} picks: each cell, at once, where its test holds. */
  record AssignCell(
      DerivedExpr.Lookup target, List<Variable> cells, List<Expr> tests, Expr value, Span span)
      implements DerivedStep {
    @Override
    public List<Expr> expressions() {
      return List.of(target, value);
    }
  }

  /** {@code if test { body; while test { body } }}. */
  record While(Expr test, Program body, Span span) implements DerivedStep {
    @Override
    public List<Expr> expressions() {
      return List.of(test);
    }

    @Override
    public List<Program> parts() {
      return List.of(body);
    }
  }

  /**
   * A loop as so many nested {@code if}s. Runs that need more turns are dropped.
   *
   * @param turns the body at each turn, with its own loops unrolled
   */
  record Unrolled(While loop, List<Turn> turns, Expr lastTest, Ending ending, Program nested)
      implements DerivedStep {
    /** A test that held, and what ran then. */
    public record Turn(Expr test, Program body) {}

    /** Why there are no more turns. */
    public enum Ending {
      /** No world is left in the loop. */
      EMPTY,
      /** Its state has come round again, so later turns bring no new outcome. */
      REPEATS,
      /** Later turns may bring new outcomes. */
      CUT
    }

    @Override
    public List<Program> parts() {
      return List.of(nested);
    }
  }
}
