package ken.internal.language.syntax;

import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import ken.internal.base.source.InputError;
import org.jspecify.annotations.Nullable;

/**
 * {@code B[a] f} is belief unless the user has an array, family or parameter named {@code B}. Only
 * the elaborator knows that, so text that parses both ways, such as {@code B[i] <x> y}, is kept
 * both ways.
 */
final class BeliefOrCell {
  private enum Mode {
    OUTSIDE,
    BELIEF,
    CELL
  }

  private final Tokens tokens;
  private Mode mode = Mode.OUTSIDE;
  private boolean metBelief;

  BeliefOrCell(Tokens tokens) {
    this.tokens = tokens;
  }

  /** Whether the {@code B[} ahead is to be read as a modality. */
  boolean atBelief() {
    boolean belief = mode == Mode.BELIEF && tokens.lookingAhead(this::formulaFollowsBrackets);
    metBelief |= belief;
    return belief;
  }

  private boolean formulaFollowsBrackets() {
    tokens.take();
    int depth = 0;
    do {
      Token token = tokens.take();
      depth += token.is("[") ? 1 : token.is("]") ? -1 : 0;
    } while (depth > 0 && !tokens.at(Token.Kind.END));
    // Elsewhere `xor` continues a term, and both readings are tried.
    return tokens.atOperand() || (tokens.at("xor") && tokens.peekNext().is("("));
  }

  /** Parses by the rule, twice if it is outermost and meets a {@code B[} that could be either. */
  <T> T parse(Supplier<T> rule, BinaryOperator<T> both) {
    if (mode != Mode.OUTSIDE) {
      return rule.get();
    }
    Tokens.Mark start = tokens.mark();
    mode = Mode.BELIEF;
    metBelief = false;
    try {
      T asBelief;
      try {
        asBelief = rule.get();
      } catch (InputError error) {
        T asCell = metBelief ? asCell(rule, start, error.diagnostic().span().start()) : null;
        if (asCell == null) {
          throw error;
        }
        return asCell;
      }
      if (!metBelief) {
        return asBelief;
      }
      Tokens.Mark end = tokens.mark();
      T asCell = asCell(rule, start, end.current().span().start());
      if (asCell == null) {
        tokens.reset(end);
        return asBelief;
      }
      return tokens.peek().equals(end.current()) ? both.apply(asBelief, asCell) : asCell;
    } finally {
      mode = Mode.OUTSIDE;
    }
  }

  /**
   * It must get as far as the other reading did, or stop at a word that connects, such as {@code
   * at}.
   */
  private <T> @Nullable T asCell(Supplier<T> rule, Tokens.Mark start, int reached) {
    tokens.reset(start);
    mode = Mode.CELL;
    try {
      T parsed = rule.get();
      boolean endsWell =
          tokens.lookingAhead(
              () -> {
                while (tokens.at(";")) {
                  tokens.take();
                }
                return tokens.peek().span().start() >= reached
                    || (tokens.at(Token.Kind.NAME) && !tokens.atOperand());
              });
      return endsWell ? parsed : null;
    } catch (InputError notThat) {
      return null;
    }
  }
}
