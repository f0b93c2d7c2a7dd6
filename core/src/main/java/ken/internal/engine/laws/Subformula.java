package ken.internal.engine.laws;

import java.util.List;

/** A part of a {@link Law}. Equal parts are one object. */
final class Subformula {
  /**
   * KNOWS has a body. COMMON and BELIEVES have a condition and a body, and speak of the model that
   * announcing the condition leaves. COMMON holds wherever its condition fails.
   */
  enum Kind {
    TRUE,
    ATOM,
    NOT,
    AND,
    XOR,
    KNOWS,
    COMMON,
    BELIEVES
  }

  final Kind kind;

  /** The positions of its agents among the law's, in order; or that of its atom. */
  final List<Integer> names;

  final List<Subformula> operands;

  /** Greater than those of its operands. */
  final int id;

  Subformula(Kind kind, List<Integer> names, List<Subformula> operands, int id) {
    this.kind = kind;
    this.names = names;
    this.operands = operands;
    this.id = id;
  }

  Subformula condition() {
    return operands.get(0);
  }

  Subformula body() {
    return operands.get(operands.size() - 1);
  }
}
