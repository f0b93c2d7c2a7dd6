package ken.internal.bench;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;

/**
 * A line of the table: Ken on a problem, and perhaps another program on the same problem.
 *
 * @param name what selects it on the command line, as its group does
 */
record Row(String group, String name, Contender ken, Optional<Contender> peer) {
  static final String HEADING =
      "| Problem | Ken | Beside | Its time | Its time ÷ Ken's |\n|---|---|---|---|---|";

  boolean isSelectedBy(String word) {
    return group.equals(word) || name.startsWith(word);
  }

  String measured() throws IOException, InterruptedException {
    Optional<Timing> own = ken.measurement().take();
    Optional<Timing> other = peer.isPresent() ? peer.get().measurement().take() : Optional.empty();
    String ratio =
        own.isPresent() && other.isPresent()
            ? String.format(Locale.ROOT, "%.2f", other.get().seconds() / own.get().seconds())
            : "";
    return "| "
        + String.join(
            " | ",
            "`" + name + "`",
            Timing.text(own),
            peer.map(Contender::name).orElse(""),
            peer.isPresent() ? Timing.text(other) : "",
            ratio)
        + " |";
  }
}
