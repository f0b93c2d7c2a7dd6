package ken.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The benchmark's rows, in the order of the table. */
final class Suite {
  private final Path top;
  private final Contenders run;
  private final List<Row> rows = new ArrayList<>();
  private String group = "";

  private Suite(Path top, Contenders run) {
    this.top = top;
    this.run = run;
  }

  /** {@code top} is the checkout. */
  static List<Row> rows(Path top, Contenders run) throws IOException {
    Suite suite = new Suite(top, run);
    suite.scale();
    suite.field();
    suite.plans();
    return suite.rows;
  }

  private void add(String name, Contender ken) {
    add(name, ken, Optional.empty());
  }

  private void add(String name, Contender ken, Optional<Contender> peer) {
    rows.add(new Row(group, name, ken, peer));
  }

  private String stored(String name) throws IOException {
    return Files.readString(top.resolve("bench/problems/" + name + ".ken"));
  }

  private void scale() throws IOException {
    group = "scale";
    add(
        "cheryl",
        run.ken(
            Files.readString(top.resolve("notebooks/models/cheryl.ken"))
                + " expect month = July and day = 16"),
        run.smcdel(Problems.smcdelCheryl()));
    add(
        "anonymity_50_smt",
        run.ken("smt", Problems.anonymity(50, false)),
        Optional.of(run.paperMethod(50)));
    add(
        "anonymity_400",
        run.ken(Problems.anonymity(400, false)),
        run.smcdel(Problems.smcdelDining(400, false)));
    add(
        "anonymity_each_14",
        run.ken(Problems.anonymity(14, true)),
        run.smcdel(Problems.smcdelDining(14, true)));
    add("dining_200_smt", run.ken("smt", Problems.dining(200)));
    for (int n : List.of(1000, 10_000)) {
      add("dining_" + n, run.ken(Problems.dining(n)));
      add("dining_each_" + n, run.ken(Problems.diningEach(n)));
    }
    add("muddy_200", run.ken(Problems.muddy(200)), run.smcdel(Problems.smcdelMuddy(200)));
    add(
        "muddy_200_smcdel",
        run.kenOnSmcdel(Problems.smcdelMuddy(200)),
        run.smcdel(Problems.smcdelMuddy(200)));
    add("muddy_1000", run.ken(Problems.muddy(1000)));
    add(
        "muddy_while_100",
        run.ken(Problems.muddyAsked(100, true)),
        Optional.of(
            new Contender("by `repeat`", run.ken(Problems.muddyAsked(100, false)).measurement())));
    add("secrets_100", run.ken(stored("secrets_100")));
    add("sum_and_product_2000", run.ken(Problems.sumAndProduct(2000)));
    add("consecutive_100", run.ken(Problems.consecutive(100)));
  }

  /** Where two engines can answer, the quicker stands beside {@code auto}. */
  private void field() throws IOException {
    group = "field";
    beside("explicit", "cards_4_4_2", "wizards", "gossip_5");
    beside("bdd", "cards_11_11_1", "three_ballot", "transfer_256");
    for (String name : List.of("foreheads", "linear", "email_game")) {
      add(name, run.ken(stored(name)));
    }
  }

  private void beside(String engine, String... names) throws IOException {
    for (String name : names) {
      add(name, run.ken(stored(name)), Optional.of(run.ken(engine, stored(name))));
    }
  }

  private void plans() throws IOException {
    group = "plans";
    add("coin", run.ken(stored("coin")), run.plank(Epddl.coin()));
    add("ask_8", run.ken(PlanProblems.ask(8, true)), run.plank(Epddl.ask(8)));
    add("confide_4", run.ken(PlanProblems.confide(4, true)), run.plank(Epddl.confide(4)));
    add("ask_12", run.ken(PlanProblems.ask(12, true)));
    add("confide_5", run.ken(PlanProblems.confide(5, true)));
    add("calls_6", run.ken(PlanProblems.calls(6)));
    add("ask_20_any", run.kenFindingSomePlan(PlanProblems.ask(20, false)));
    add("confide_8_any", run.kenFindingSomePlan(PlanProblems.confide(8, false)));
  }
}
