package ken.internal.language.elaborate;

import java.util.List;
import ken.internal.logic.Expr;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Value;
import org.jspecify.annotations.Nullable;

/** The members of an array or family by their indices. A later index's domain may vary. */
final class Cells {
  /** The cells that share their first few indices. */
  static final class Branch {
    private final Domain.Finite domain;
    private final @Nullable Object[] children;

    Branch(Domain.Finite domain) {
      this.domain = domain;
      this.children = new Object[domain.cappedSize()];
    }

    void put(int position, Branch child) {
      children[position] = child;
    }

    void put(int position, Expr cell) {
      children[position] = cell;
    }
  }

  private final int arity;
  private final Branch root;
  private final List<Expr> all;

  Cells(int arity, Branch root, List<Expr> all) {
    this.arity = arity;
    this.root = root;
    this.all = all;
  }

  int arity() {
    return arity;
  }

  List<Expr> all() {
    return all;
  }

  @Nullable Expr at(List<Value> indices) {
    Object found = root;
    for (Value index : indices) {
      Branch branch = (Branch) found;
      int position = branch.domain.indexOf(index);
      found = position < 0 ? null : branch.children[position];
      if (found == null) {
        return null;
      }
    }
    return (Expr) found;
  }

  /** Why {@link #at} finds nothing. */
  String whyMissing(List<Value> indices) {
    Object found = root;
    for (int i = 0; i < arity && found instanceof Branch branch; i++) {
      int position = branch.domain.indexOf(indices.get(i));
      if (position < 0) {
        return (arity == 1 ? "its index" : "its index number " + (i + 1))
            + " runs over "
            + branch.domain;
      }
      found = branch.children[position];
    }
    return "its `where` leaves those indices out";
  }
}
