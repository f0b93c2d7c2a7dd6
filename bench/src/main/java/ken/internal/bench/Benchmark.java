package ken.internal.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Prints the tables of docs/performance.md. scripts/bench starts it. */
public final class Benchmark {
  private record Peer(String name, Optional<Timing> timing) {}

  private final Path ken;
  private final Optional<String> smcdel;
  private final Path scratch;
  private final Map<Integer, Peer> papers = new HashMap<>();

  private Benchmark(Path ken, Optional<String> smcdel, Path scratch) {
    this.ken = ken;
    this.smcdel = smcdel;
    this.scratch = scratch;
  }

  /** The arguments are the checkout, and perhaps an SMCDEL binary. */
  public static void main(String[] args) throws Exception {
    Path top = Path.of(args[0]);
    Benchmark benchmark =
        new Benchmark(
            top.resolve("ken"),
            Stream.of(args).skip(1).findFirst(),
            Files.createDirectories(top.resolve("bench/target/scratch")));
    benchmark.againstPeers(
        Files.readString(top.resolve("notebooks/models/cheryl.ken"))
            + " expect month = July and day = 16");
    benchmark.papersTable();
    benchmark.growth();
  }

  private String file(String text) throws IOException {
    return Files.writeString(scratch.resolve("problem.txt"), text).toString();
  }

  private Optional<Timing> ken(String text) throws Exception {
    // A failed expect gives an exit status that Timing refuses.
    return Timing.of(
        List.of(ken.toString(), "run", file("set timeout 0\n" + text)),
        out -> out.contains("as expected"),
        scratch);
  }

  private Optional<Timing> kenOnSmcdel(String text) throws Exception {
    return Timing.of(
        List.of(ken.toString(), "run", file(text)), out -> out.strip().endsWith(" valid"), scratch);
  }

  private Peer paper(int n) throws Exception {
    if (!papers.containsKey(n)) {
      List<String> command = new ArrayList<>(z3());
      command.add(file(PaperMethod.script(n)));
      papers.put(
          n,
          new Peer(
              "published τ, " + n + " diners",
              Timing.of(command, out -> out.strip().equals("unsat"), scratch)));
    }
    return papers.get(n);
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

  private Optional<Peer> smcdel(String name, String text) throws Exception {
    return smcdel.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Peer(
                name,
                Timing.of(
                    List.of(smcdel.get(), file(text)),
                    out -> out.contains("True") && !out.contains("False"),
                    scratch)));
  }

  private static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  private static void heading(String... cells) {
    System.out.println();
    row(cells);
    System.out.println("|---".repeat(cells.length) + "|");
  }

  private static void compare(String problem, Optional<Timing> own, Optional<Peer> peer) {
    Optional<Timing> other = peer.flatMap(Peer::timing);
    String ratio =
        own.isPresent() && other.isPresent()
            ? String.format(Locale.ROOT, "%.2f", other.get().seconds() / own.get().seconds())
            : "";
    row(
        problem,
        Timing.text(own),
        peer.map(Peer::name).orElse(""),
        peer.isPresent() ? Timing.text(other) : "",
        ratio);
  }

  private void againstPeers(String cheryl) throws Exception {
    heading("Problem", "Ken", "Peer", "Peer's time", "Peer ÷ Ken");
    compare(
        "50 diners, `smt` engine",
        ken("set engine smt\n" + Problems.dining(50)),
        Optional.of(paper(50)));
    compare(
        "400 diners",
        ken(Problems.dining(400)),
        smcdel("SMCDEL, 400 diners", Problems.smcdelDining(400, false)));
    compare("1000 diners", ken(Problems.dining(1000)), Optional.of(paper(40)));
    compare(
        "1000 diners, each heard",
        ken(Problems.diningEach(1000)),
        smcdel("SMCDEL, 14 diners", Problems.smcdelDining(14, true)));
    compare(
        "200 muddy children",
        ken(Problems.muddy(200)),
        smcdel("SMCDEL, 200 children", Problems.smcdelMuddy(200)));
    compare("Sum and Product to 100", ken(Problems.sumAndProduct(100)), Optional.empty());
    compare("Sum and Product to 2000", ken(Problems.sumAndProduct(2000)), Optional.of(paper(50)));
    compare(
        "Consecutive numbers, 100 rounds", ken(Problems.consecutive(100)), Optional.of(paper(50)));
    compare("Cheryl's birthday", ken(cheryl), smcdel("SMCDEL", Problems.smcdelCheryl()));
    heading("In SMCDEL's format", "Ken");
    row("1000 diners", Timing.text(kenOnSmcdel(Problems.smcdelDining(1000, false))));
    row("1000 diners, each heard", Timing.text(kenOnSmcdel(Problems.smcdelDining(1000, true))));
    row("200 muddy children", Timing.text(kenOnSmcdel(Problems.smcdelMuddy(200))));
  }

  private void papersTable() throws Exception {
    heading("Diners", "Engine", "β1", "β2", "β3", "γ");
    for (String engine : List.of("auto", "smt")) {
      for (int n : List.of(10, 50, 100, 200)) {
        List<String> cells = new ArrayList<>(List.of("" + n, "`" + engine + "`"));
        for (String property : Problems.DINING_PROPERTIES.values()) {
          cells.add(
              Timing.text(
                  ken("set engine " + engine + "\n" + Problems.dining(n, List.of(property)))));
        }
        row(cells.toArray(String[]::new));
      }
    }
  }

  private void growth() throws Exception {
    heading("Problem", "Size", "Ken", "Ten times the size");
    grow("Diners", 1000, Problems::dining);
    grow("Diners, each heard", 1000, Problems::diningEach);
    grow("Muddy children", 20, Problems::muddy);
    grow("Muddy children", 200, Problems::muddy);
    grow("Sum and Product", 200, Problems::sumAndProduct);
    grow("Consecutive numbers, rounds", 100, Problems::consecutive);
  }

  private void grow(String problem, int size, IntFunction<String> text) throws Exception {
    row(
        problem,
        "" + size,
        Timing.text(ken(text.apply(size))),
        Timing.text(ken(text.apply(10 * size))));
  }
}
