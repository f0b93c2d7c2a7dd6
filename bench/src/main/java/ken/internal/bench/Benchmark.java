package ken.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints the table of docs/performance.md. scripts/bench starts it. */
public final class Benchmark {
  private static final String USAGE =
      "usage: scripts/bench [--smcdel PROGRAM] [--plank BFS_PLANNER] [GROUP | START_OF_NAME]...";

  private Benchmark() {}

  /** The arguments are the checkout, and then the user's. It ends with 1 if an answer was wrong. */
  public static void main(String[] args) throws IOException, InterruptedException {
    List<Row> rows;
    try {
      rows = chosen(Path.of(args[0]), List.of(args).subList(1, args.length));
    } catch (IllegalArgumentException e) {
      System.err.println("bench: " + e.getMessage() + "\n" + USAGE);
      System.exit(2);
      return;
    }
    boolean right = true;
    System.out.println(Row.HEADING);
    for (Row row : rows) {
      try {
        System.out.println(row.measured());
      } catch (Timing.WrongAnswer e) {
        System.err.println("bench: " + row.name() + ": " + e.getMessage());
        right = false;
      }
    }
    System.exit(right ? 0 : 1);
  }

  /** The rows that the arguments ask for. */
  static List<Row> chosen(Path top, List<String> arguments) throws IOException {
    List<String> words = new ArrayList<>(arguments);
    Optional<String> smcdel = takeProgram("--smcdel", words);
    Optional<String> plank = takeProgram("--plank", words);
    List<Row> rows = Suite.rows(top, new Contenders(top, smcdel, plank));
    for (String word : words) {
      if (rows.stream().noneMatch(row -> row.isSelectedBy(word))) {
        throw new IllegalArgumentException(
            "`"
                + word
                + "` selects nothing; choose from "
                + Stream.concat(rows.stream().map(Row::group), rows.stream().map(Row::name))
                    .distinct()
                    .collect(Collectors.joining(", ")));
      }
    }
    return rows.stream()
        .filter(row -> words.isEmpty() || words.stream().anyMatch(row::isSelectedBy))
        .toList();
  }

  private static Optional<String> takeProgram(String option, List<String> words) {
    int at = words.indexOf(option);
    if (at < 0) {
      return Optional.empty();
    }
    words.remove(at);
    Path program = Path.of(at < words.size() ? words.remove(at) : "").toAbsolutePath();
    if (!Files.isRegularFile(program) || !Files.isExecutable(program)) {
      throw new IllegalArgumentException(option + " needs the path of a program, not " + program);
    }
    return Optional.of(program.toString());
  }
}
