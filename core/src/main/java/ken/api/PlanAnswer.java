package ken.api;

import java.util.List;
import java.util.Optional;

/** The answer to {@code plan}. */
public interface PlanAnswer extends Answer {
  /** The calls, each as Ken text; empty if there is no plan, or the answer is unknown. */
  Optional<List<String>> steps();
}
