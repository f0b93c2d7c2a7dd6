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

  private HeapGuard() {}

  static synchronized void measure() {
    full = share() > (full ? FULL : SUSPECT) && isFullOfLiveObjects();
  }

  static void check() {
    if (full) {
      full = false;
      // The work that filled it may have ended since.
      if (isFull()) {
        throw new OutOfMemoryError("the heap is nearly full");
      }
    }
  }

  /** It is quick unless the heap looks full. */
  public static boolean isFull() {
    return share() > FULL && isFullOfLiveObjects();
  }

  private static boolean isFullOfLiveObjects() {
    System.gc();
    return share() > FULL;
  }

  private static double share() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
  }
}
