package ken.internal.work;

/**
 * Makes the worker run out of memory a little early. Left to the JVM, the error comes after long
 * pauses, and may strike a thread that the kernel needs, such as the one that reads its sockets.
 */
final class HeapGuard {
  private static final double SUSPECT = 0.92;
  private static final double FULL = 0.85;

  private static volatile boolean full;

  private HeapGuard() {}

  static void measure() {
    full = share() > SUSPECT && isFullOfLiveObjects();
  }

  static void check() {
    if (full) {
      full = false;
      throw new OutOfMemoryError("the heap is nearly full");
    }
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
