package ken.internal.bench;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Knows how to start Ken and each peer, and how to tell that an answer is right. */
final class Contenders {
  private final Path top;
  private final Optional<String> smcdel;
  private final Optional<String> plank;
  private final Path scratch;

  /** {@code top} is the checkout. */
  Contenders(Path top, Optional<String> smcdel, Optional<String> plank) throws IOException {
    this.top = top;
    this.smcdel = smcdel;
    this.plank = plank;
    this.scratch = Files.createDirectories(top.resolve("bench/target/scratch"));
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(scratch.resolve(name), text).toString();
  }

  Contender ken(String text) {
    return ken("auto", text);
  }

  Contender ken(String engine, String text) {
    return ken(engine, "problem.ken", text, answer -> has(answer, "expect", "met"));
  }

  /** For {@code set plans any}, where no length can be expected. */
  Contender kenFindingSomePlan(String text) {
    return ken("auto", "problem.ken", text, answer -> has(answer, "result", "planned"));
  }

  Contender kenOnSmcdel(String text) {
    return ken("auto", "problem.smcdel.txt", text, answer -> has(answer, "result", "valid"));
  }

  private Contender ken(String engine, String name, String text, Predicate<JsonObject> isRight) {
    return new Contender(
        "`" + engine + "` engine",
        () ->
            Timing.of(
                List.of(
                    top.resolve("ken").toString(),
                    "run",
                    "--json",
                    "--timeout",
                    "0",
                    "--engine",
                    engine,
                    file(name, text)),
                out ->
                    !out.isBlank()
                        && out.lines()
                            .map(line -> JsonParser.parseString(line).getAsJsonObject())
                            .allMatch(isRight),
                scratch));
  }

  private static boolean has(JsonObject answer, String key, String value) {
    return answer.has(key) && answer.get(key).getAsString().equals(value);
  }

  /** Empty if no SMCDEL was given. The text must ask about valid formulas only. */
  Optional<Contender> smcdel(String text) {
    return smcdel.map(
        program ->
            new Contender(
                "SMCDEL",
                () ->
                    Timing.of(
                        List.of(program, file("problem.smcdel.txt", text)),
                        out -> out.contains("True") && !out.contains("False"),
                        scratch)));
  }

  /** Empty if no plank was given. */
  Optional<Contender> plank(Epddl task) {
    return plank.map(
        program ->
            new Contender(
                "plank",
                () ->
                    Timing.of(
                        List.of(
                            program,
                            "-d",
                            file("domain.epddl", task.domain()),
                            "-p",
                            file("problem.epddl", task.problem()),
                            "-l",
                            file("library.epddl", Epddl.LIBRARY)),
                        out ->
                            out.lines().filter(line -> line.matches("\\d+\\. .*")).count()
                                == task.length(),
                        scratch)));
  }

  Contender paperMethod(int diners) {
    return new Contender(
        "published τ",
        () -> {
          List<String> command = new ArrayList<>(z3());
          command.add(file("problem.smt2", PaperMethod.script(diners)));
          return Timing.of(command, out -> out.strip().equals("unsat"), scratch);
        });
  }

  /** The z3 on the PATH if there is one: Debian's 4.8.12 does far better on τ than Ken's own Z3. */
  private static List<String> z3() {
    if (Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, "z3")))) {
      return List.of("z3", "-smt2");
    }
    String launcher = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return List.of(
        launcher,
        "--enable-native-access=ALL-UNNAMED",
        "-cp",
        System.getProperty("java.class.path"),
        PaperMethod.class.getName());
  }
}
