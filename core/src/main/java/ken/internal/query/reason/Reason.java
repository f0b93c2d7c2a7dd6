package ken.internal.query.reason;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A sentence in the user's own names, and the reasons that support it.
 *
 * @param claim what it asserts; absent from a remark that asserts nothing about the model
 */
public record Reason(Optional<Claim> claim, String sentence, List<Reason> because) {
  public static Reason remark(String sentence) {
    return new Reason(Optional.empty(), sentence, List.of());
  }

  /** All of them, each before those that support it. */
  public static List<Reason> flattened(List<Reason> reasons) {
    List<Reason> all = new ArrayList<>();
    for (Reason reason : reasons) {
      all.add(reason);
      all.addAll(flattened(reason.because()));
    }
    return all;
  }

  public static List<String> sentences(List<Reason> reasons) {
    return flattened(reasons).stream().map(Reason::sentence).toList();
  }
}
