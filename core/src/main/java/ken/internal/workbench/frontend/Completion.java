package ken.internal.workbench.frontend;

import java.io.Serializable;
import java.util.List;

/** What could replace the text from {@code start} to the cursor. */
public record Completion(int start, List<String> candidates) implements Serializable {}
