package ken.internal.engine.bdd;

import java.util.Arrays;
import ken.internal.engine.Undecided;

/**
 * Reduced, ordered decision diagrams with complement edges, on plain {@code int}s.
 *
 * <p>An edge is twice a node's index, plus one if it is complemented. A node's high edge is never
 * complemented, and its children have smaller indices and larger levels. Levels need not be
 * consecutive, so a variable can be put between two others at any time.
 */
final class NodeTable {
  static final int TRUE = 0;
  static final int FALSE = 1;
  static final int TERMINAL_LEVEL = Integer.MAX_VALUE;

  // A node is four ints: level, low, high, next in its bucket. A cache entry is three keys and a
  // result; the third key is a cube, an ite's last operand, one of these or a newOperation. An ite
  // negates its
  // first key, and bothWays its second.
  private static final int AND = -1;
  private static final int XOR = -2;
  private static final int FIRST_CAPACITY = 1 << 12;
  private static final int BYTES_PER_NODE = 36;
  private static final int CACHE_ENTRIES_PER_NODE = 4;
  private static final int MISSES_PER_CHECKPOINT = 1 << 12;

  private final int mostNodes =
      (int)
          Math.min(
              1 << 28, Long.highestOneBit(Runtime.getRuntime().maxMemory() / 2 / BYTES_PER_NODE));
  private int[] nodes = new int[4 * FIRST_CAPACITY];
  private int[] buckets = new int[FIRST_CAPACITY];
  private int[] cache = new int[4 * FIRST_CAPACITY];
  private int size = 1;
  private long misses;
  private long made;
  private long missesAtGrowth;
  private int lastOperation = XOR;
  private Runnable checkpoint = () -> {};

  NodeTable() {
    nodes[0] = TERMINAL_LEVEL;
  }

  /** {@code check} is run often during long operations, and may throw to end them. */
  void onCheckpoint(Runnable check) {
    checkpoint = check;
  }

  void checkpoint() {
    checkpoint.run();
  }

  /** A measure of the work done so far: results that were not in the cache, and nodes made. */
  long steps() {
    return misses + made;
  }

  /** A third key for the cache that no other operation uses. */
  int newOperation() {
    if (lastOperation == Integer.MIN_VALUE) {
      throw new Undecided("the bdd engine has run out of room for this model; ask again");
    }
    return --lastOperation;
  }

  int size() {
    return size;
  }

  int mostNodes() {
    return mostNodes;
  }

  int level(int edge) {
    return nodes[(edge >> 1) << 2];
  }

  int low(int edge) {
    return nodes[((edge >> 1) << 2) + 1] ^ (edge & 1);
  }

  int high(int edge) {
    return nodes[((edge >> 1) << 2) + 2] ^ (edge & 1);
  }

  int node(int level, int low, int high) {
    if (low == high) {
      return low;
    }
    int flip = high & 1;
    int lo = low ^ flip;
    int hi = high ^ flip;
    int[] table = nodes;
    int hash = hash(level, lo, hi);
    for (int index = buckets[hash & (buckets.length - 1)];
        index != 0;
        index = table[(index << 2) + 3]) {
      int at = index << 2;
      if (table[at + 1] == lo && table[at + 2] == hi && table[at] == level) {
        return (index << 1) | flip;
      }
    }
    if (size == buckets.length) {
      grow();
      table = nodes;
    }
    made++;
    int at = size << 2;
    int bucket = hash & (buckets.length - 1);
    table[at] = level;
    table[at + 1] = lo;
    table[at + 2] = hi;
    table[at + 3] = buckets[bucket];
    buckets[bucket] = size;
    return (size++ << 1) | flip;
  }

  private static int hash(int a, int b, int c) {
    long mixed = (a * 0x9E3779B97F4A7C15L + b) * 0xD6E8FEB86659FD93L + c * 0xC2B2AE3D27D4EB4FL;
    return (int) (mixed >>> 34);
  }

  private void grow() {
    if (size >= mostNodes) {
      throw new Undecided(
          "the decision diagrams passed "
              + mostNodes
              + " nodes, which is all that memory holds; try another engine, or a smaller model");
    }
    // Small tables grow fast, since each growth rehashes everything.
    int capacity = Math.min(mostNodes, size * (size < 1 << 20 ? 4 : 2));
    resize(capacity);
  }

  /**
   * Results are often many more than nodes, so the cache grows by how much has passed through it.
   */
  private void growCache() {
    int[] old = cache;
    cache = new int[2 * old.length];
    missesAtGrowth = misses;
    for (int at = 0; at < old.length; at += 4) {
      if (old[at] != 0 || old[at + 1] != 0) {
        store(old[at], old[at + 1], old[at + 2], old[at + 3]);
      }
    }
  }

  /** Moves the nodes to arrays of another size. */
  private void resize(int capacity) {
    int[] moved = Arrays.copyOf(nodes, 4 * capacity);
    int[] heads = new int[capacity];

    for (int index = 1; index < size; index++) {
      if (index % (1 << 18) == 0) {
        checkpoint.run();
      }
      int at = index << 2;
      int bucket = hash(moved[at], moved[at + 1], moved[at + 2]) & (capacity - 1);
      moved[at + 3] = heads[bucket];
      heads[bucket] = index;
    }
    nodes = moved;
    buckets = heads;
  }

  /** Frees the nodes that no root reaches, and rewrites the roots. It must not be cut short. */
  void keepOnly(int[] roots) {
    int[] moved = buckets;
    Arrays.fill(moved, 0);
    for (int root : roots) {
      moved[root >> 1] = 1;
    }
    for (int index = size - 1; index > 0; index--) {
      if (moved[index] != 0) {
        moved[nodes[(index << 2) + 1] >> 1] = 1;
        moved[nodes[(index << 2) + 2] >> 1] = 1;
      }
    }
    moved[0] = 0;
    int kept = 1;
    for (int index = 1; index < size; index++) {
      if (moved[index] != 0) {
        int from = index << 2;
        int to = kept << 2;
        nodes[to] = nodes[from];
        nodes[to + 1] = (moved[nodes[from + 1] >> 1] << 1) | (nodes[from + 1] & 1);
        nodes[to + 2] = moved[nodes[from + 2] >> 1] << 1;
        moved[index] = kept++;
      }
    }
    for (int i = 0; i < roots.length; i++) {
      roots[i] = (moved[roots[i] >> 1] << 1) | (roots[i] & 1);
    }
    size = kept;
    cache = new int[4 * FIRST_CAPACITY];
    resize(Math.min(mostNodes, Math.max(FIRST_CAPACITY, 4 * Integer.highestOneBit(kept))));
  }

  /** The remembered result, or -1. */
  int lookUp(int a, int b, int c) {
    int[] entries = cache;
    int at = (hash(a, b, c) << 2) & (entries.length - 1);
    if (entries[at] == a && entries[at + 1] == b && entries[at + 2] == c) {
      return entries[at + 3];
    }
    if ((++misses & (MISSES_PER_CHECKPOINT - 1)) == 0) {
      checkpoint.run();
      if (misses - missesAtGrowth > entries.length / 4
          && entries.length / 4
              < Math.min(mostNodes, CACHE_ENTRIES_PER_NODE * (long) buckets.length)) {
        growCache();
      }
    }
    return -1;
  }

  int store(int a, int b, int c, int result) {
    int[] entries = cache;
    int at = (hash(a, b, c) << 2) & (entries.length - 1);
    entries[at] = a;
    entries[at + 1] = b;
    entries[at + 2] = c;
    entries[at + 3] = result;
    return result;
  }

  int lowAt(int edge, int level) {
    return level(edge) == level ? low(edge) : edge;
  }

  int highAt(int edge, int level) {
    return level(edge) == level ? high(edge) : edge;
  }

  int and(int left, int right) {
    int f = Math.min(left, right);
    int g = Math.max(left, right);
    if (f == TRUE || f == g) {
      return g;
    }
    if (f == FALSE || (f ^ g) == 1) {
      return FALSE;
    }
    int known = lookUp(f, g, AND);
    if (known >= 0) {
      return known;
    }
    int top = Math.min(level(f), level(g));
    return store(
        f,
        g,
        AND,
        node(top, and(lowAt(f, top), lowAt(g, top)), and(highAt(f, top), highAt(g, top))));
  }

  int xor(int left, int right) {
    int flip = (left ^ right) & 1;
    int f = Math.min(left, right) & ~1;
    int g = Math.max(left, right) & ~1;
    if (f == g) {
      return FALSE ^ flip;
    }
    if (f == TRUE) {
      return g ^ 1 ^ flip;
    }
    int known = lookUp(f, g, XOR);
    if (known >= 0) {
      return known ^ flip;
    }
    int top = Math.min(level(f), level(g));
    return flip
        ^ store(
            f,
            g,
            XOR,
            node(top, xor(lowAt(f, top), lowAt(g, top)), xor(highAt(f, top), highAt(g, top))));
  }

  int ite(int test, int yes, int no) {
    if (test <= FALSE || yes == no) {
      return test == TRUE ? yes : no;
    }
    if (yes <= FALSE && no <= FALSE) {
      return test ^ yes;
    }
    if (low(test) == FALSE && high(test) == TRUE && level(test) < Math.min(level(yes), level(no))) {
      return node(level(test), no, yes);
    }
    int known = lookUp(-test, yes, no);
    if (known >= 0) {
      return known;
    }
    int top = Math.min(level(test), Math.min(level(yes), level(no)));
    int low = ite(lowAt(test, top), lowAt(yes, top), lowAt(no, top));
    int high = ite(highAt(test, top), highAt(yes, top), highAt(no, top));
    return store(-test, yes, no, node(top, low, high));
  }

  /** The relational product ∃cube·(left ∧ right), without building the conjunction. */
  int andExists(int left, int right, int variables) {
    int f = left == right ? TRUE : Math.min(left, right);
    int g = Math.max(left, right);
    if (f == FALSE || g == FALSE || (f ^ g) == 1) {
      return FALSE;
    }
    if (g == TRUE) {
      return TRUE;
    }
    int top = Math.min(level(f), level(g));
    int cube = skipTo(variables, top);
    if (cube == TRUE) {
      return and(f, g);
    }
    int known = lookUp(f, g, cube);
    if (known >= 0) {
      return known;
    }
    int low = andExists(lowAt(f, top), lowAt(g, top), cube);
    if (level(cube) != top) {
      return store(f, g, cube, node(top, low, andExists(highAt(f, top), highAt(g, top), cube)));
    }
    return store(
        f,
        g,
        cube,
        low == TRUE ? TRUE : and(low ^ 1, andExists(highAt(f, top), highAt(g, top), cube) ^ 1) ^ 1);
  }

  /**
   * ∃cube·(context ∧ f) ∧ ∃cube·(context ∧ ¬f). Above the first quantified level the two products
   * go the same way, so they are taken in one pass and neither is built.
   */
  int bothWays(int context, int f, int variables) {
    if (context == FALSE || f <= FALSE) {
      return FALSE;
    }
    int top = Math.min(level(context), level(f));
    int cube = skipTo(variables, top);
    if (cube == TRUE) {
      return FALSE;
    }
    int known = lookUp(context, -(f | 1), cube);
    if (known >= 0) {
      return known;
    }
    int result =
        level(cube) == top
            ? and(andExists(context, f, cube), andExists(context, f ^ 1, cube))
            : node(
                top,
                bothWays(lowAt(context, top), lowAt(f, top), cube),
                bothWays(highAt(context, top), highAt(f, top), cube));
    return store(context, -(f | 1), cube, result);
  }

  /** The part of a cube from a level down. */
  int skipTo(int cube, int level) {
    int rest = cube;
    while (level(rest) < level) {
      rest = high(rest);
    }
    return rest;
  }
}
