package ken.internal.logic;

import java.util.List;
import ken.internal.base.source.Span;

/**
 * A program, known to all.
 *
 * <pre>
 * P ::= β? | x := e | new k | new k = e | P ; P | P ⊔ P
 * </pre>
 *
 * With perfect recall, agents keep every value that they saw, in scope or not, and see which branch
 * of a choice ran. In a memoryless model they see current values only; there, programs hold no
 * modality, and nobody sees a variable that a user's program introduces. No variable is introduced
 * while it is already in scope.
 */
public sealed interface Program
    permits DerivedStep,
        Program.Announce,
        Program.Assign,
        Program.New,
        Program.Define,
        Program.Sequence,
        Program.Choice {
  Program SKIP = new Sequence(List.of());

  <R> R accept(Visitor<R> visitor);

  /** Keeps the worlds where the formula holds. */
  record Announce(Expr formula) implements Program {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.announce(this);
    }
  }

  /**
   * Drops any world where the value is outside the variable's domain, as wp does; the session
   * reports that as an error before it trusts an answer. The value may be real for an integer
   * variable.
   */
  record Assign(Variable variable, Expr value, Span span) implements Program {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.assign(this);
    }
  }

  /** Widens the model by a variable, over its whole domain, which may be empty. */
  record New(Variable variable) implements Program {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.widen(this);
    }
  }

  /** {@code new k = e}, and {@code tell}. The value always lies in the variable's domain. */
  record Define(Variable variable, Expr value) implements Program {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.define(this);
    }
  }

  /**
   * The steps in order. What they introduce goes out of scope at the end. It is the only scope: a
   * branch or a modality's program that introduces a variable is a sequence.
   */
  record Sequence(List<Program> steps, String name) implements Program {
    /** A sequence without the name of a user's program to show in its place. */
    public Sequence(List<Program> steps) {
      this(steps, "");
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.sequence(this);
    }
  }

  /** Nondeterministic choice. With no branches it never runs. */
  record Choice(List<Program> branches, List<BranchName> names) implements Program {
    /** A choice whose branches are known by their steps. */
    public Choice(List<Program> branches) {
      this(branches, branches.stream().<BranchName>map(BranchName.Steps::new).toList());
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.choice(this);
    }
  }

  /** One method for each kind, so that the compiler finds a missing case. */
  interface Visitor<R> {
    R announce(Announce program);

    R assign(Assign program);

    R widen(New program);

    R define(Define program);

    R sequence(Sequence program);

    R choice(Choice program);

    /** Only what reads programs as they were written meets these. */
    default R derived(DerivedStep program) {
      throw new IllegalArgumentException(program.getClass().getSimpleName() + " was not rewritten");
    }
  }
}
