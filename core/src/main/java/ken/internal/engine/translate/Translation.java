package ken.internal.engine.translate;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Subscripts;

/**
 * A formula on its way to first-order logic by the equations as published.
 *
 * @param withoutPrograms its weakest precondition; absent in a memoryless model
 * @param start φ₀
 * @param firstOrder τ of the formula, with the model's history run first; absent if it uses C
 * @param named the contexts φᵢ and announcements ψᵢ, each before its first use
 * @param rewritten whether steps or terms that the small logic lacks were rewritten first, with
 *     hidden variables
 */
public record Translation(
    Expr formula,
    Optional<Expr> withoutPrograms,
    Expr start,
    Optional<Expr> firstOrder,
    List<Expr.Named> named,
    boolean rewritten) {
  public static final String NOT_FIRST_ORDER =
      "common knowledge is a greatest fixed point, so it has no first-order translation; the engines iterate it";

  /** As published, each choice doubles what follows it. Past so many, branches are merged. */
  private static final int MOST_COPYING_CHOICES = 6;

  /** Ends the translation at a C. */
  private static final class NotFirstOrder extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotFirstOrder() {
      super(null, null, false, false);
    }
  }

  /**
   * One {@code forSolvers} merges branches and needs no ∃ for Kv; it means the same, and is smaller
   * and easier.
   */
  public static Translation of(Model model, Expr formula, boolean forSolvers, Budget budget) {
    Expr whole =
        model.history().isEmpty()
            ? formula
            : new Expr.After(true, new Program.Sequence(model.history()), formula);
    Optional<Expr> wp =
        model.origin().memoryless()
            ? Optional.empty()
            : Optional.of(
                (forSolvers || choicesIn(whole, new IdentityHashMap<>()) > MOST_COPYING_CHOICES
                        ? WeakestPrecondition.withMergedBranches()
                        : WeakestPrecondition.asPublished())
                    .removePrograms(whole, budget));
    Naming naming = new Naming(!forSolvers, budget);
    Tau tau = new Tau(model.origin(), naming);
    try {
      return new Translation(
          formula,
          wp,
          tau.start(),
          Optional.of(tau.translate(wp.orElse(whole))),
          naming.named,
          false);
    } catch (NotFirstOrder e) {
      return new Translation(formula, wp, tau.start(), Optional.empty(), List.of(), false);
    }
  }

  /** The same, shown as the translation of the formula that the user wrote. */
  public Translation asWritten(Expr written, boolean wasRewritten) {
    return new Translation(written, withoutPrograms, start, firstOrder, named, wasRewritten);
  }

  /** The most choices that come one after another. */
  private static long choicesIn(Expr expr, IdentityHashMap<Expr, Long> known) {
    Long most = known.get(expr);
    if (most == null) {
      most =
          expr.operands().stream().mapToLong(operand -> choicesIn(operand, known)).max().orElse(0);
      most += expr instanceof Expr.After after ? choicesIn(after.program()) : 0;
      known.put(expr, most);
    }
    return most;
  }

  private static long choicesIn(Program program) {
    LongStream inner = Programs.parts(program).stream().mapToLong(Translation::choicesIn);
    return program instanceof Program.Choice ? 1 + inner.max().orElse(0) : inner.sum();
  }

  /** Names each context, and each announcement that would otherwise be written out twice. */
  private static final class Naming implements Tau.Strategy {
    private final Budget budget;
    private final List<Expr.Named> named = new ArrayList<>();
    private final IdentityHashMap<Expr, Expr> announcements = new IdentityHashMap<>();
    private final boolean guessesValues;
    private int contexts;

    Naming(boolean guessesValues, Budget budget) {
      this.guessesValues = guessesValues;
      this.budget = budget;
    }

    private Expr name(String letter, int number, Expr formula) {
      named.add(new Expr.Named(letter + Subscripts.of(number), formula));
      return named.get(named.size() - 1);
    }

    @Override
    public Expr announced(Expr translated) {
      boolean isShort =
          translated instanceof Expr.Named
              || (!Exprs.isModal(translated)
                  && translated.operands().stream()
                      .allMatch(operand -> operand.operands().isEmpty()));
      return isShort
          ? translated
          : announcements.computeIfAbsent(
              translated, key -> name("ψ", announcements.size() + 1, key));
    }

    @Override
    public Expr context(Expr formula) {
      return name("φ", contexts++, formula);
    }

    @Override
    public Expr narrowed(Expr context, Expr announced) {
      return context(Exprs.and(context, announced));
    }

    @Override
    public Expr greatestFixedPoint(Expr context, Expr start, UnaryOperator<Expr> step) {
      throw new NotFirstOrder();
    }

    @Override
    public boolean guessesValues() {
      return guessesValues;
    }

    @Override
    public Budget budget() {
      return budget;
    }
  }
}
