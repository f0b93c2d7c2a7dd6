package ken.internal.query.plan;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import ken.internal.query.common.Heading;
import ken.internal.query.common.Result;

/**
 * The answer to {@code plan}.
 *
 * @param steps absent if there is no plan
 * @param name one that the plan can be defined under
 * @param shortest whether no plan is shorter
 * @param bound if there is no plan, the length beyond which there may be one
 */
public record Planned(
    Heading heading,
    Optional<List<PlanStep>> steps,
    String name,
    boolean shortest,
    OptionalInt bound)
    implements Result.Answered {
  /** A call, with some formulas that always hold after it, and did not always hold before. */
  public record PlanStep(String call, List<String> achieved) {}
}
