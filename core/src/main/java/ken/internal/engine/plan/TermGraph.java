package ken.internal.engine.plan;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Terms over numbered <em>points</em>, with equal terms shared, and the swaps of points that leave
 * a term as it is. A point is the term with its number.
 */
final class TermGraph {
  private static final long MOST_EFFORT = 30_000_000;

  /** The parts of an unordered node are sorted. */
  private record Node(int label, boolean ordered, IntBuffer parts) {
    // Written out, because linking the generated ones slows start-up.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Node node
          && label == node.label
          && ordered == node.ordered
          && parts.equals(node.parts);
    }

    @Override
    public int hashCode() {
      return 31 * parts.hashCode() + label;
    }
  }

  private final int points;
  private final Budget budget;
  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Integer> ids = new HashMap<>();
  private final Map<Object, Integer> labels = new HashMap<>();
  private long effort;

  TermGraph(int points, Budget budget) {
    this.points = points;
    this.budget = budget;
  }

  int term(Object label, boolean ordered, List<Integer> parts) {
    budget.checkpoint();
    labels.putIfAbsent(label, labels.size());
    int[] numbers = new int[parts.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = parts.get(i);
    }
    Node node = node(Objects.requireNonNull(labels.get(label)), ordered, numbers);
    Integer known = ids.putIfAbsent(node, points + nodes.size());
    if (known != null) {
      return known;
    }
    nodes.add(node);
    return points + nodes.size() - 1;
  }

  /** A term's parts if it has this label, or else the term alone. */
  List<Integer> opened(int term, Object label) {
    return term >= points && labels.getOrDefault(label, -1) == nodes.get(term - points).label()
        ? Arrays.stream(nodes.get(term - points).parts().array()).boxed().toList()
        : List.of(term);
  }

  private static Node node(int label, boolean ordered, int[] parts) {
    if (!ordered) {
      Arrays.sort(parts);
    }
    return new Node(label, ordered, IntBuffer.wrap(parts));
  }

  /** Equal for any two points that a symmetry of the root exchanges. */
  long[] colours(int root) {
    return refined(new long[points], root);
  }

  /** A symmetry of the root that exchanges two points, is its own inverse, and moves few others. */
  Optional<int[]> swap(int root, long[] colours, int first, int second) {
    Optional<int[]> plainest = swap(root, colours, first, second, true);
    return plainest.isPresent() ? plainest : swap(root, colours, first, second, false);
  }

  /** If it {@code pins}, each point stays in place unless the first exchange is seen to move it. */
  private Optional<int[]> swap(int root, long[] colours, int first, int second, boolean pins) {
    long[] left = colours.clone();
    long[] right = colours.clone();
    for (int p = first, q = second, turn = 1; effort < MOST_EFFORT && turn <= points; turn++) {
      left[p] = Hashes.mix(2L * turn);
      right[q] = left[p];
      left[q] = Hashes.mix(2L * turn + 1);
      right[p] = left[q];
      left = refined(left, root);
      right = refined(right, root);
      if (pins && turn == 1) {
        for (int point = 0; point < points; point++) {
          if (left[point] == right[point]) {
            left[point] = Hashes.mix(-1L - point);
            right[point] = left[point];
          }
        }
        left = refined(left, root);
        right = refined(right, root);
      }
      Map<Long, List<Integer>> moved = new HashMap<>();
      for (int point = 0; point < points; point++) {
        if (left[point] != right[point]) {
          moved.computeIfAbsent(right[point], key -> new ArrayList<>()).add(point);
        }
      }
      int[] image = new int[points];
      p = -1;
      for (int point = points - 1; point >= 0; point--) {
        List<Integer> candidates =
            left[point] == right[point] ? List.of(point) : moved.get(left[point]);
        if (candidates == null) {
          return Optional.empty();
        }
        image[point] = candidates.get(0);
        if (candidates.size() > 1) {
          p = point;
          q = image[point];
        }
      }
      if (p < 0) {
        return isSwap(image, root) ? Optional.of(image) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** The colours are hashes and only propose; this decides. */
  private boolean isSwap(int[] permutation, int root) {
    for (int point = 0; point < points; point++) {
      if (permutation[permutation[point]] != point) {
        return false;
      }
    }
    int[] image = Arrays.copyOf(permutation, root + 1);
    for (int id = points; id <= root; id++) {
      Node node = nodes.get(id - points);
      int[] parts = node.parts().array().clone();
      for (int i = 0; i < parts.length; i++) {
        parts[i] = image[parts[i]];
      }
      image[id] = ids.getOrDefault(node(node.label(), node.ordered(), parts), -1);
    }
    return image[root] == root;
  }

  /** Colours each point by the places where it stands, until no colour splits. */
  private long[] refined(long[] start, int root) {
    long[] colours = start.clone();
    for (int before = 0, now = Hashes.distinct(colours);
        before < now;
        now = Hashes.distinct(colours)) {
      budget.checkpoint();
      before = now;
      effort += root;
      long[] shape = Arrays.copyOf(colours, root + 1);
      for (int id = points; id <= root; id++) {
        Node node = nodes.get(id - points);
        int[] parts = node.parts().array();
        long sum = node.label();
        for (int i = 0; i < parts.length; i++) {
          sum += Hashes.mix(shape[parts[i]] + (node.ordered() ? i : 0));
        }
        shape[id] = Hashes.mix(sum);
      }
      long[] place = new long[root + 1];
      place[root] = 1;
      for (int id = root; id >= points; id--) {
        Node node = nodes.get(id - points);
        int[] parts = node.parts().array();
        for (int i = 0; i < parts.length && place[id] != 0; i++) {
          place[parts[i]] +=
              Hashes.mix(Hashes.mix(place[id]) + shape[id] + (node.ordered() ? i : 0));
        }
      }
      for (int point = 0; point < points; point++) {
        colours[point] = Hashes.mix(colours[point] + place[point]);
      }
    }
    return colours;
  }
}
