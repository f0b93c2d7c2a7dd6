package ken.internal.language.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement to run, with what its reader has to add.
 *
 * @param requiredWorld a formula that some world must satisfy first, for SMCDEL's {@code TRUE?}
 */
public record ReadStatement(
    Statement statement, List<String> warnings, @Nullable Term requiredWorld) {
  public ReadStatement(Statement statement) {
    this(statement, List.of(), null);
  }
}
