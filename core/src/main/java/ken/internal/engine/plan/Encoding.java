package ken.internal.engine.plan;

import java.nio.ByteBuffer;
import java.util.Arrays;
import ken.internal.base.budget.Budget;
import ken.internal.engine.explicit.Quotient;

/** Writes a state down in a way that does not depend on the order of its worlds. */
final class Encoding {
  private byte[] bytes;
  private int length;

  private Encoding(int room) {
    bytes = new byte[room];
  }

  /** The whole state, with point {@code order[i]} in place of point i. Facts come before groups. */
  static Object of(Quotient state, int[] order, Budget budget) {
    int facts = state.values().length;
    int points = facts + state.cells().length;
    long[] colours = new long[points];
    for (int place = 0; place < points; place++) {
      colours[order[place]] = Hashes.mix(place);
    }
    int[] worlds = inOrder(state, colours, budget);
    Encoding out = new Encoding(state.size() * (points + 1));
    out.write(state.size());
    for (int world : worlds) {
      out.write(state.live()[world] ? 1 : 0);
    }
    for (int place = 0; place < facts; place++) {
      int[] values = state.values()[order[place]];
      for (int world : worlds) {
        out.write(values[world]);
      }
    }
    for (int place = facts; place < points; place++) {
      out.writeView(
          state.cells()[order[place] - facts], state.surprises()[order[place] - facts], worlds);
    }
    return ByteBuffer.wrap(Arrays.copyOf(out.bytes, out.length));
  }

  /** Colours each point by what it is like at the worlds, as the other points colour them. */
  static long[] recoloured(Quotient state, long[] colours) {
    int facts = state.values().length;
    long[] plain = byFacts(state, colours);
    long[] worlds = byDoubts(state, colours, plain);
    long[] finer = new long[colours.length];
    for (int point = 0; point < finer.length; point++) {
      long sum = 0;
      if (point < facts) {
        int[] values = state.values()[point];
        for (int world = 0; world < worlds.length; world++) {
          sum += Hashes.mix(worlds[world] + values[world]);
        }
      } else {
        for (long cell : cellColours(state, point - facts, worlds)) {
          sum += cell == 0 ? 0 : Hashes.mix(cell);
        }
      }
      finer[point] = Hashes.mix(Hashes.mix(colours[point]) + sum);
    }
    return finer;
  }

  private static int[] inOrder(Quotient state, long[] colours, Budget budget) {
    long position = Long.highestOneBit(state.size()) * 2 - 1;
    long[] worlds = byFacts(state, colours);
    long[] sorted = new long[worlds.length];
    for (int before = 0; ; worlds = byDoubts(state, colours, worlds)) {
      budget.checkpoint();
      for (int world = 0; world < sorted.length; world++) {
        sorted[world] = (worlds[world] & ~position) | world;
      }
      Arrays.sort(sorted);
      int[] order = new int[sorted.length];
      int distinct = 0;
      for (int i = 0; i < order.length; i++) {
        order[i] = (int) (sorted[i] & position);
        distinct += i == 0 || ((sorted[i] ^ sorted[i - 1]) & ~position) != 0 ? 1 : 0;
      }
      if (distinct == order.length || distinct <= before) {
        return order;
      }
      before = distinct;
    }
  }

  private static long[] byFacts(Quotient state, long[] colours) {
    long[] worlds = new long[state.size()];
    for (int fact = 0; fact < state.values().length; fact++) {
      int[] values = state.values()[fact];
      long zero = Hashes.mix(colours[fact]);
      long one = Hashes.mix(colours[fact] + 1);
      for (int world = 0; world < worlds.length; world++) {
        worlds[world] +=
            values[world] > 1
                ? Hashes.mix(colours[fact] + values[world])
                : zero + values[world] * (one - zero);
      }
    }
    for (int world = 0; world < worlds.length; world++) {
      worlds[world] = Hashes.mix(worlds[world] + (state.live()[world] ? 1 : 0));
    }
    return worlds;
  }

  private static long[] byDoubts(Quotient state, long[] colours, long[] worlds) {
    long[] finer = worlds.clone();
    for (int group = 0; group < state.cells().length; group++) {
      long[] cellColours = cellColours(state, group, worlds);
      long own = colours[state.values().length + group];
      int[] cells = state.cells()[group];
      for (int world = 0; world < finer.length; world++) {
        finer[world] += Hashes.mix(own + cellColours[cells[world]]);
      }
    }
    for (int world = 0; world < finer.length; world++) {
      finer[world] = Hashes.mix(finer[world]);
    }
    return finer;
  }

  private static long[] cellColours(Quotient state, int group, long[] worlds) {
    long[] sums = new long[worlds.length];
    int[] cells = state.cells()[group];
    int[] surprises = state.surprises()[group];
    for (int world = 0; world < worlds.length; world++) {
      sums[cells[world]] +=
          surprises[world] == 0 ? worlds[world] : Hashes.mix(worlds[world] + surprises[world]);
    }
    return sums;
  }

  /** Each world is given by how far back the last world of its cell is, or 0. */
  private void writeView(int[] cells, int[] surprises, int[] worlds) {
    int[] last = new int[worlds.length];
    for (int i = 1; i <= worlds.length; i++) {
      int world = worlds[i - 1];
      int back = last[cells[world]] == 0 ? 0 : i - last[cells[world]];
      last[cells[world]] = i;
      write(2 * back + (surprises[world] == 0 ? 0 : 1));
      if (surprises[world] != 0) {
        write(surprises[world]);
      }
    }
  }

  private void write(int number) {
    if (length + Integer.BYTES + 1 > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * bytes.length + Long.BYTES);
    }
    int rest = number;
    for (; (rest & ~0x7F) != 0; rest >>>= 7) {
      bytes[length++] = (byte) (rest | 0x80);
    }
    bytes[length++] = (byte) rest;
  }
}
