package ken.internal.language.elaborate;

import java.math.BigInteger;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Supplier;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Limits;
import ken.internal.base.source.Span;
import ken.internal.logic.Expr;
import ken.internal.logic.values.Rational;
import org.jspecify.annotations.Nullable;

/**
 * What one statement's elaboration keeps track of: its size, and what is allowed where it stands.
 */
final class Unrolling {
  /** Abandons code that never runs, at a fault that only its constants cause. */
  private static final class Unreached extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unreached() {
      super(null, null, false, false);
    }
  }

  /** A place where modalities are not allowed. */
  record Ban(String place, String hint) {}

  private final Span statement;
  private final Budget budget;
  private final Set<Object> checkedUnreached = Collections.newSetFromMap(new IdentityHashMap<>());
  private long size;
  private int unreachedDepth;
  private int modalities;
  private @Nullable Ban ban;

  Unrolling(Span statement, Budget budget) {
    this.statement = statement;
    this.budget = budget;
  }

  void grow(long amount) {
    budget.checkpoint();
    size += amount;
    if (size > Limits.UNROLLED_SIZE) {
      throw tooLarge(statement);
    }
  }

  /** Counts the length of a constant product, which can double at each step. */
  void growBy(Expr product) {
    if (product instanceof Expr.Constant constant) {
      grow(((Rational) constant.value()).bitLength() / Long.SIZE);
    }
  }

  /** Refuses at once what would pass the limit later. */
  void requireRoom(BigInteger amount, Span culprit) {
    if (amount.compareTo(BigInteger.valueOf(Limits.UNROLLED_SIZE - size)) > 0) {
      throw tooLarge(culprit);
    }
  }

  private static InputError tooLarge(Span culprit) {
    return new InputError(
        culprit,
        "`"
            + culprit.excerpt()
            + "` passes the limit of "
            + Limits.UNROLLED_SIZE
            + " terms and steps after unrolling",
        "use smaller ranges or fewer repeats; a quantifier with `seen by all` is not unrolled");
  }

  /** Checks the names and types, once, in syntax that a constant has made irrelevant. */
  void checkUnreached(Object syntax, Runnable elaborate) {
    if (checkedUnreached.contains(syntax)) {
      return;
    }
    unreachedDepth++;
    try {
      elaborate.run();
      checkedUnreached.add(syntax);
    } catch (Unreached expected) {
      // Other values of the constants may get further.
    } finally {
      unreachedDepth--;
    }
  }

  /** An error that depends on constants' values, and so does not count in code that never runs. */
  RuntimeException valueError(Span span, String message, String hint) {
    return unreachedDepth > 0 ? new Unreached() : new InputError(span, message, hint);
  }

  <T> T banning(Ban banned, Supplier<T> elaborate) {
    Ban outer = ban;
    ban = banned;
    try {
      return elaborate.get();
    } finally {
      ban = outer;
    }
  }

  void meetModality(Span span) {
    if (ban != null) {
      throw new InputError(
          span,
          "`" + span.excerpt() + "` has a modality, which cannot stand in " + ban.place(),
          ban.hint());
    }
    modalities++;
  }

  int modalitiesMet() {
    return modalities;
  }
}
