package ken.api;

import java.util.Optional;

/** The answer to {@code prove}. */
public interface ProveAnswer extends Answer {
  Verdict verdict();

  /** Ken text that defines a model where the law fails; present exactly when it is invalid. */
  Optional<String> countermodel();

  /** The name of the countermodel's world where the law fails. */
  Optional<String> at();
}
