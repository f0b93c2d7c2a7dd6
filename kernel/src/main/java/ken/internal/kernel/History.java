package ken.internal.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The latest cells of this run of the kernel, for {@code history_request}. */
final class History {
  private record Entry(int line, String input, @Nullable String output) {}

  private static final int KEPT = 1000;
  private static final int SESSION = 1;

  private final Deque<Entry> entries = new ArrayDeque<>();

  void add(int line, String input, Optional<String> output) {
    entries.add(new Entry(line, input, output.orElse(null)));
    if (entries.size() > KEPT) {
      entries.remove();
    }
  }

  List<List<Object>> select(Request request) {
    List<Entry> chosen = new ArrayList<>(entries);
    String access = request.text("hist_access_type");
    if (access.equals("range")) {
      int session = request.number("session", 0);
      int start = request.number("start", 0);
      int stop = request.number("stop", Integer.MAX_VALUE);
      chosen.removeIf(
          entry ->
              (session != 0 && session != SESSION) || entry.line() < start || entry.line() >= stop);
    } else if (access.equals("search")) {
      Pattern pattern = glob(request.has("pattern") ? request.text("pattern") : "*");
      Set<String> seen = new HashSet<>();
      Collections.reverse(chosen);
      chosen.removeIf(
          entry ->
              !pattern.matcher(entry.input()).matches()
                  || (request.flag("unique", false) && !seen.add(entry.input())));
      Collections.reverse(chosen);
    }
    int most =
        access.equals("range") ? chosen.size() : Math.max(0, request.number("n", chosen.size()));
    boolean withOutput = request.flag("output", false);
    return chosen.stream()
        .skip(Math.max(0, chosen.size() - most))
        .map(
            entry ->
                List.<Object>of(
                    SESSION,
                    entry.line(),
                    withOutput ? Arrays.asList(entry.input(), entry.output()) : entry.input()))
        .toList();
  }

  private static Pattern glob(String pattern) {
    return Pattern.compile(
        Pattern.quote(pattern).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"), Pattern.DOTALL);
  }
}
