package ken.internal.base.budget;

/**
 * Makes the worker run out of memory a little early. Left to the JVM, the error comes after long
 * pauses, and may strike a thread that the kernel needs, such as the one that reads its sockets.
 */
public final class HeapGuard {
  private static final double SUSPECT = 0.9;

  // About the old generation's share. Past it, every collection is a full one.
  private static final double FULL = 0.7;

  private static volatile boolean full;

  private static volatile boolean ignored;

  private HeapGuard() {}

  /** Whether the heap is being filled by code that reaches no checkpoint, such as a Java cell's. */
  public static boolean isIgnored() {
    return ignored && share() > FULL;
  }

  public static synchronized void measure() {
    boolean stillFull = share() > (full ? FULL : SUSPECT) && isFullOfLiveObjects();
    ignored = full && stillFull;
    full = stillFull;
  }

  /** Whether even a small message might find no room on its way out. */
  public static boolean isTight() {
    return share() > SUSPECT;
  }

  static void check() {
    if (full) {
      full = false;
      // The work that filled it may have ended since.
      if (share() > FULL && isFullOfLiveObjects()) {
        throw new OutOfMemoryError("the heap is nearly full");
      }
    }
  }

  public static boolean isFullOfLiveObjects() {
    System.gc();
    return share() > FULL;
  }

  private static double share() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
  }
}
