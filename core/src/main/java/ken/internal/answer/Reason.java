package ken.internal.answer;

import java.util.List;

/** A sentence in the user's own names, and the reasons that support it. */
public record Reason(String sentence, List<Reason> because) {}
