package ken.internal.engine.bdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import ken.internal.base.budget.Budget;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** The kernel against truth tables. A function of six bits is a long, with a bit for each row. */
@PropertyDefaults(tries = 200, shrinking = ShrinkingMode.OFF)
class DiagramsProperties {
  private static final int BITS = 6;
  private static final int ROWS = 1 << BITS;

  private final Diagrams dd = new Diagrams();

  private static int level(int bit) {
    return 10 * bit + 3;
  }

  private static boolean at(long table, int row) {
    return ((table >>> row) & 1) == 1;
  }

  private Bdd of(long table) {
    return dd.handle(edge(table, 0, 0));
  }

  private int edge(long table, int bit, int row) {
    if (bit == BITS) {
      return at(table, row) ? NodeTable.TRUE : NodeTable.FALSE;
    }
    return dd.table()
        .node(level(bit), edge(table, bit + 1, row), edge(table, bit + 1, row | (1 << bit)));
  }

  private Bdd cube(int bits) {
    return dd.cube(
        IntStream.range(0, BITS).filter(bit -> at(bits, bit)).map(bit -> level(bit)).toArray());
  }

  private static long exists(long table, int bits) {
    long result = 0;
    for (int row = 0; row < ROWS; row++) {
      for (int other = 0; other < ROWS; other++) {
        if ((row & ~bits) == (other & ~bits) && at(table, other)) {
          result |= 1L << row;
        }
      }
    }
    return result;
  }

  private static long sparse(Random random, int thinnings) {
    long bits = random.nextLong();
    for (int i = 0; i < thinnings; i++) {
      bits &= random.nextLong();
    }
    return bits;
  }

  /** Some are sparse, and some ignore some bits. */
  private static long any(Random random) {
    long table = sparse(random, random.nextInt(4));
    table = exists(table, (int) sparse(random, 1) & (ROWS - 1));
    return random.nextBoolean() ? table : ~table;
  }

  private void assertIs(Bdd f, long table) {
    assertThat(f.edge).isEqualTo(of(table).edge);
  }

  @Property(seed = "1")
  void operationsGiveTheOneDiagramOfTheirResult(@ForAll long seed) {
    Random random = new Random(seed);
    long f = any(random);
    long g = any(random);
    long h = any(random);
    int hidden = random.nextInt(ROWS);
    assertThat(of(f).edge == of(g).edge).isEqualTo(f == g);
    assertIs(dd.not(of(f)), ~f);
    assertIs(dd.and(of(f), of(g)), f & g);
    assertIs(dd.or(of(f), of(g)), f | g);
    assertIs(dd.xor(of(f), of(g)), f ^ g);
    assertIs(dd.ite(of(f), of(g), of(h)), (f & g) | (~f & h));
    assertIs(dd.andExists(of(f), of(g), cube(hidden)), exists(f & g, hidden));
    assertIs(dd.atLeast(2, List.of(of(f), of(g), of(h))), (f & g) | (f & h) | (g & h));
    assertIs(Constraints.conjoined(dd, of(f), List.of(of(g), of(h), of(g | f))), f & g & h);
  }

  @Property(seed = "7", tries = 1000)
  void twinsAgreeJustWhereNoWorldHasADoubt(@ForAll long seed) {
    Random random = new Random(seed);
    long context = random.nextBoolean() ? any(random) : sparse(random, 3);
    int hidden = (int) sparse(random, random.nextInt(2)) & (ROWS - 1);
    long[] values = {
      exists(any(random), random.nextInt(ROWS)), random.nextBoolean() ? 0 : any(random)
    };
    boolean known =
        Arrays.stream(values)
            .allMatch(
                value -> (exists(context & value, hidden) & exists(context & ~value, hidden)) == 0);
    List<Bdd> about = Arrays.stream(values).mapToObj(this::of).toList();
    assertThat(Twins.agreeOn(about, of(context), cube(hidden), dd, Integer.MAX_VALUE))
        .isEqualTo(known);
    assertThat(!known && Twins.agreeOn(about, of(context), cube(hidden), dd, random.nextInt(6)))
        .isFalse();
  }

  @Property(seed = "2")
  void collectingKeepsWhatIsInUse(@ForAll long seed) {
    Random random = new Random(seed);
    long kept = any(random);
    of(any(random));
    Bdd f = of(kept);
    int nodes = dd.shape(f).nodes();
    int[] roots = {f.edge};
    dd.table().keepOnly(roots);
    assertThat(dd.table().size()).isEqualTo(nodes + 1);
    assertThat(roots[0]).isEqualTo(of(kept).edge);
  }

  @Property(seed = "3")
  void aSweepIsItsDoubtsOneByOne(@ForAll long seed, @ForAll boolean oneView) {
    Random random = new Random(seed);
    long[] contexts = {any(random), any(random)};
    long[] expected = {-1, -1};
    List<Doubt> doubts = new ArrayList<>();
    int hidden = random.nextInt(ROWS);
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      int above = (1 << random.nextInt(BITS)) - 1;
      hidden = oneView ? hidden : random.nextInt(ROWS) & ~above;
      long about = exists(sparse(random, 2), above);
      Doubt doubt =
          new Doubt(List.of(of(about)), cube(hidden), random.nextBoolean(), random.nextBoolean());
      doubts.add(doubt);
      for (int i = 0; i < contexts.length; i++) {
        long doubted =
            exists(contexts[i] & about, hidden)
                & (doubt.bothWays() ? exists(contexts[i] & ~about, hidden) : -1);
        expected[i] &= doubt.denied() ? ~doubted : doubted;
      }
    }
    assertIs(dd.sweep(of(contexts[0]), doubts), expected[0]);
    assertIs(dd.sweep(of(contexts[1]), doubts), expected[1]);
  }

  @Property(seed = "4")
  void aValueIsRestatedOverTheFewestLevelsThatSettleIt(@ForAll long seed) {
    Random random = new Random(seed);
    long context = any(random);
    long f = any(random);
    int needed = 0;
    while ((exists(context & f, -1 << needed) & exists(context & ~f, -1 << needed)) != 0) {
      needed++;
    }
    Bdd restated = Settling.above(level(needed), dd, of(context), of(f)).orElseThrow();
    assertIs(dd.and(restated, of(context)), context & f);
    assertThat(restated.isConstant() || dd.shape(restated).bottom() < level(needed)).isTrue();
    if (needed > 0) {
      assertThat(Settling.above(level(needed - 1), dd, of(context), of(f))).isEmpty();
    }
  }

  @Property(seed = "5")
  void assignmentsAreListedInAnyOrder(@ForAll long seed) {
    Random random = new Random(seed);
    long f = any(random);
    List<Integer> order = new ArrayList<>(IntStream.range(0, BITS).boxed().toList());
    Collections.shuffle(order, random);
    List<BitSet> expected = new ArrayList<>();
    for (int number = 0; number < ROWS; number++) {
      BitSet bits = new BitSet();
      int row = 0;
      for (int i = 0; i < BITS; i++) {
        bits.set(i, at(number, BITS - 1 - i));
        row |= bits.get(i) ? 1 << order.get(i) : 0;
      }
      if (at(f, row)) {
        expected.add(bits);
      }
    }
    int[] levels = order.stream().mapToInt(bit -> level(bit)).toArray();
    Listing listing = new Listing(dd.table(), of(f), levels, Budget.unlimited());
    assertThat(listing.count()).isEqualTo(expected.size());
    int limit = random.nextInt(ROWS);
    List<BitSet> listed = new ArrayList<>();
    listing.first(limit, listed::add);
    assertThat(listed).isEqualTo(expected.subList(0, Math.min(limit, expected.size())));
  }

  @Example
  void constraintsThatOnlyTheContextKeepsSmallJoinTheContext() {
    List<Bdd> originals = IntStream.range(0, 40).mapToObj(dd::variable).toList();
    List<Bdd> copied =
        IntStream.range(0, 40)
            .mapToObj(i -> dd.iff(originals.get(i), dd.variable(40 + i)))
            .toList();
    Bdd context = dd.not(dd.atLeast(2, originals));
    assertThat(dd.<Bdd>within(1 << 20, () -> Constraints.conjoined(dd, context, copied)))
        .isNotNull();
  }

  @Property(seed = "6", tries = 1)
  void workThatIsCutShortLeavesTheTableWhole(@ForAll long seed) {
    Random random = new Random(seed);
    long f = random.nextLong();
    long g = random.nextLong();
    assertThat(dd.<Bdd>within(1, () -> dd.xor(of(f), of(g)))).isNull();
    assertIs(dd.within(1 << 20, () -> dd.xor(of(f), of(g))), f ^ g);
  }
}
