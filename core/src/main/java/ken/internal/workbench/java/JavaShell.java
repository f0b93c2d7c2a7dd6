package ken.internal.workbench.java;

import java.io.Serializable;
import java.util.Optional;
import ken.internal.workbench.frontend.Completion;

/** What the Java process does for Ken. */
public interface JavaShell {
  /** Why an entry failed, with the culprit's offsets in it. */
  record Fault(int start, int end, String message, String hint) implements Serializable {}

  /** Runs the text from {@code start}. Each entry's number is higher than the last one's. */
  Optional<Fault> run(int entry, String text, int start);

  /** Tries to end that entry, even if it has yet to begin. */
  void stop(int entry);

  /** Lets go of the answers that no Java variable holds any more. */
  void releaseGarbage() throws InterruptedException;

  Completion complete(String text, int start, int cursor);
}
