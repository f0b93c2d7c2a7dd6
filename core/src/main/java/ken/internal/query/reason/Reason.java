package ken.internal.query.reason;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ken.internal.logic.Expr;
import ken.internal.logic.Model;
import ken.internal.logic.Valuation;
import ken.internal.logic.values.Symbol;

/**
 * A sentence in the user's own names, and the reasons that support it.
 *
 * @param witness present when the sentence says that agents consider another world possible
 */
public record Reason(String sentence, Optional<Witness> witness, List<Reason> because) {
  /**
   * The agents cannot tell {@code here} from {@code there}, and {@code formula} fails there. The
   * worlds carry their history, as variables that the model's history introduces.
   */
  public record Witness(
      Model model, List<Symbol> agents, Valuation here, Valuation there, Expr formula) {}

  public static Reason of(String sentence, List<Reason> because) {
    return new Reason(sentence, Optional.empty(), because);
  }

  /** All the sentences, each before those that support it. */
  public static List<String> sentences(List<Reason> reasons) {
    List<String> sentences = new ArrayList<>();
    for (Reason reason : reasons) {
      sentences.add(reason.sentence());
      sentences.addAll(sentences(reason.because()));
    }
    return sentences;
  }
}
