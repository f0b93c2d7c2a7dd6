package ken.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import ken.internal.session.Outcome;

/** The median wall time of a whole process, and its peak memory where GNU time is there to tell. */
record Timing(double seconds, long megabytes) {
  /** A program failed, or printed something else than the right answer. */
  static final class WrongAnswer extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int QUOTED = 1000;

    WrongAnswer(List<String> command, String printed) {
      super(
          "wrong answer from "
              + String.join(" ", command)
              + ", which ended:\n"
              + printed.substring(Math.max(0, printed.length() - QUOTED)));
    }
  }

  static final int PATIENCE_SECONDS = 60;

  private static final int RUNS = 3;
  private static final double LONGEST_REPEATED = 10;
  private static final boolean HAS_GNU_TIME =
      System.getProperty("os.name").equals("Linux") && Files.isExecutable(Path.of("/usr/bin/time"));

  /** Empty if there is no answer in time. It may throw {@link WrongAnswer}. */
  static Optional<Timing> of(List<String> command, Predicate<String> isRight, Path scratch)
      throws IOException, InterruptedException {
    Path out = scratch.resolve("out");
    Path errors = scratch.resolve("errors");
    Path memory = scratch.resolve("memory");
    List<String> measured =
        new ArrayList<>(
            HAS_GNU_TIME
                ? List.of("/usr/bin/time", "-q", "-f", "%M", "-o", memory.toString())
                : List.of());
    measured.addAll(command);
    List<Timing> runs = new ArrayList<>();
    while (runs.isEmpty() || (runs.size() < RUNS && runs.get(0).seconds() < LONGEST_REPEATED)) {
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(measured)
              .redirectError(errors.toFile())
              .redirectOutput(out.toFile())
              .start();
      if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().waitFor();
        return Optional.empty();
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      if (process.exitValue() == Outcome.UNKNOWN.exitStatus()) {
        return Optional.empty();
      }
      if (process.exitValue() != 0 || !isRight.test(Files.readString(out))) {
        throw new WrongAnswer(command, Files.readString(out) + Files.readString(errors));
      }
      runs.add(
          new Timing(
              seconds, HAS_GNU_TIME ? Long.parseLong(Files.readString(memory).strip()) / 1024 : 0));
    }
    runs.sort(Comparator.comparingDouble(Timing::seconds));
    return Optional.of(runs.get(runs.size() / 2));
  }

  static String text(Optional<Timing> timing) {
    return timing
        .map(
            known ->
                String.format(Locale.ROOT, "%.2f s", known.seconds)
                    + (known.megabytes == 0 ? "" : ", " + known.megabytes + " MB"))
        .orElse("no answer in " + PATIENCE_SECONDS + " s");
  }
}
