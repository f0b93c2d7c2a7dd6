package ken.internal.logic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import ken.internal.logic.values.Symbol;

/** Looks inside programs. */
public final class Programs {
  private Programs() {}

  /** The formula or value of a single step; nothing for a sequence or a choice. */
  public static List<Expr> expressions(Program program) {
    if (program instanceof DerivedStep derived) {
      return derived.expressions();
    }
    if (program instanceof Program.Announce announce) {
      return List.of(announce.formula());
    }
    if (program instanceof Program.Assign assign) {
      return List.of(assign.value());
    }
    return program instanceof Program.Define define ? List.of(define.value()) : List.of();
  }

  /** The steps of a sequence or the branches of a choice; nothing for a single step. */
  public static List<Program> parts(Program program) {
    if (program instanceof DerivedStep derived) {
      return derived.parts();
    }
    if (program instanceof Program.Sequence sequence) {
      return sequence.steps();
    }
    return program instanceof Program.Choice choice ? choice.branches() : List.of();
  }

  /** The variable that a single step introduces. */
  public static Optional<Variable> introduced(Program program) {
    if (program instanceof Program.New widening) {
      return Optional.of(widening.variable());
    }
    return program instanceof Program.Define define
        ? Optional.of(define.variable())
        : Optional.empty();
  }

  /** The single steps and choices, in order, with all sequences opened. */
  public static List<Program> flattened(Program program) {
    List<Program> steps = new ArrayList<>();
    flatten(program, steps);
    return steps;
  }

  private static void flatten(Program program, List<Program> steps) {
    if (program instanceof Program.Sequence sequence) {
      for (Program step : sequence.steps()) {
        flatten(step, steps);
      }
    } else {
      steps.add(program);
    }
  }

  /** Whether the steps begin with the very same objects as {@code prefix}. */
  @SuppressWarnings("ReferenceEquality")
  public static boolean startsWith(List<Program> steps, List<Program> prefix) {
    if (prefix.size() > steps.size()) {
      return false;
    }
    for (int i = prefix.size() - 1; i >= 0; i--) {
      if (steps.get(i) != prefix.get(i)) {
        return false;
      }
    }
    return true;
  }

  /** A step with {@code change} applied to each of its {@link #expressions}. */
  public static Program withExpressions(Program step, UnaryOperator<Expr> change) {
    if (step instanceof Program.Announce announce) {
      return new Program.Announce(change.apply(announce.formula()));
    }
    if (step instanceof Program.Assign assign) {
      return new Program.Assign(assign.variable(), change.apply(assign.value()), assign.span());
    }
    if (step instanceof Program.Define define) {
      return new Program.Define(define.variable(), change.apply(define.value()));
    }
    if (step instanceof DerivedStep.Assume assume) {
      return new DerivedStep.Assume(assume.agents(), change.apply(assume.formula()));
    }
    if (step instanceof DerivedStep.AssignCell assign) {
      return new DerivedStep.AssignCell(
          (DerivedExpr.Lookup) change.apply(assign.target()),
          assign.cells(),
          assign.tests().stream().map(change).toList(),
          change.apply(assign.value()),
          assign.span());
    }
    if (step instanceof DerivedStep.Unseen block) {
      Map<Symbol, Expr> sometimes = new LinkedHashMap<>(block.watchers().sometimes());
      sometimes.replaceAll((agent, condition) -> change.apply(condition));
      return new DerivedStep.Unseen(
          block.choice(), new Watchers(block.watchers().always(), sometimes), block.secret());
    }
    return step;
  }
}
