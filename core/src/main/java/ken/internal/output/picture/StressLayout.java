package ken.internal.output.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import ken.internal.base.budget.Budget;
import org.eclipse.elk.alg.force.options.StressOptions;
import org.eclipse.elk.alg.force.stress.StressLayoutProvider;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.CoreOptions;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** ELK's stress layout, which puts nodes as far apart as they are in the graph. It is seeded. */
final class StressLayout {
  private static final int MOST_ITERATIONS = 500;

  private StressLayout() {}

  static double[][] centres(int count, Set<List<Integer>> links, double edgeLength, Budget budget) {
    // This registers the options' default values.
    Objects.requireNonNull(LayoutMetaDataService.getInstance());
    ElkNode graph = ElkGraphUtil.createGraph();
    graph.setProperty(StressOptions.DESIRED_EDGE_LENGTH, edgeLength);
    graph.setProperty(StressOptions.ITERATION_LIMIT, MOST_ITERATIONS);
    graph.setProperty(StressOptions.EPSILON, 1e-7);
    graph.setProperty(CoreOptions.RANDOM_SEED, 1);
    graph.setProperty(CoreOptions.SPACING_NODE_NODE, edgeLength / 3);
    List<ElkNode> nodes = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      nodes.add(ElkGraphUtil.createNode(graph));
      nodes.get(i).setDimensions(edgeLength / 3, edgeLength / 3);
    }
    for (List<Integer> link : links) {
      ElkGraphUtil.createSimpleEdge(nodes.get(link.get(0)), nodes.get(link.get(1)));
    }
    budget.checkpoint();
    new StressLayoutProvider().layout(graph, new BasicProgressMonitor());
    return nodes.stream()
        .map(node -> new double[] {node.getX(), node.getY()})
        .toArray(double[][]::new);
  }
}
