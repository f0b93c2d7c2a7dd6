package ken.internal.logic.values;

import java.util.List;

/** The built-in domains. */
public final class Domains {
  public static final Domain BOOL = new Domain.Listed(Sort.BOOL, List.of(Truth.FALSE, Truth.TRUE));
  public static final Domain INT = new Domain.Unbounded(Sort.INT);
  public static final Domain REAL = new Domain.Unbounded(Sort.REAL);

  private Domains() {}
}
