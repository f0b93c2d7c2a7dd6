package ken.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.language.Reading;
import ken.internal.language.syntax.Lexicon;
import ken.internal.output.Display;
import ken.internal.output.Json;
import ken.internal.query.common.Result;
import ken.internal.query.common.Settings;
import ken.internal.testing.Ken;
import org.junit.jupiter.api.Test;

/**
 * Mutates the cases and runs them: every input must get answers or a located error. The properties
 * {@code ken.fuzz.runs} and {@code ken.fuzz.seed} make a longer or another run.
 */
class FuzzTest {
  private static final Pattern TOKEN = Pattern.compile("\\w+|\\s+|<->|->|:=|\\.\\.|.");
  private static final List<String> ODDITIES =
      List.of(
          "0",
          "1",
          "-1",
          "0.5",
          "99999999999999999999",
          "1..0",
          "{}",
          "()",
          "none",
          "all",
          "int",
          "real",
          "agents",
          "\"",
          "𝕂",
          "\\",
          "\0",
          "∀",
          "⟨",
          "⟩",
          "skip",
          "true",
          "false",
          "\nshow\n",
          "\ntranslate ",
          "\nwhy ",
          " at ",
          " as smtlib",
          " as latex",
          " as tikz",
          "\ntrace { announce ",
          "\nset engine smt\n",
          "\nset engine bdd\n",
          "\nset engine explicit\n",
          " memoryless ",
          " expect ");

  @Test
  void everyInputGetsAnAnswerOrALocatedError() throws IOException {
    List<List<String>> seeds = new ArrayList<>();
    for (Path file : Ken.cases("finite", "unbounded", "random", "smcdel")) {
      seeds.add(TOKEN.matcher(Files.readString(file)).results().map(MatchResult::group).toList());
    }
    Random random = new Random(Long.getLong("ken.fuzz.seed", 1));
    Map<String, String> faults = new TreeMap<>();
    Map<Outcome, Integer> outcomes = new EnumMap<>(Outcome.class);
    for (int run = Integer.getInteger("ken.fuzz.runs", 1500); run > 0; run--) {
      String text = mutated(seeds, random);
      try (Interpreter interpreter =
          new Interpreter(Settings.DEFAULT.with("timeout", "0.2", Span.NOWHERE))) {
        Outcome outcome =
            interpreter.run(
                Source.typed("fuzz", text),
                Reading.ENTRY,
                Budget.unlimited(),
                (result, alone, budget) -> {
                  Display.of(result, true, budget);
                  Json.of(result);
                  if (result instanceof Result.Failed failed
                      && (failed.diagnostic().message().startsWith("internal error")
                          || !failed.diagnostic().span().source().name().equals("fuzz"))) {
                    faults.merge(
                        failed.diagnostic().message(),
                        "line " + failed.diagnostic().span().line() + " of\n" + text,
                        (a, b) -> a.length() < b.length() ? a : b);
                  }
                });
        outcomes.merge(outcome, 1, Integer::sum);
      }
    }
    System.out.println("fuzzed: " + outcomes);
    assertThat(faults).isEmpty();
    assertThat(outcomes).containsKeys(Outcome.ANSWERED, Outcome.ERROR);
  }

  private static String mutated(List<List<String>> seeds, Random random) {
    List<String> original = seeds.get(random.nextInt(seeds.size()));
    List<String> tokens = new ArrayList<>(original);
    for (int left = 1 + random.nextInt(3); left > 0 && tokens.size() > 1; left--) {
      int at = random.nextInt(tokens.size());
      List<String> donor =
          random.nextBoolean() ? original : seeds.get(random.nextInt(seeds.size()));
      int from = random.nextInt(donor.size());
      switch (random.nextInt(10)) {
        case 0 -> tokens.subList(at, Math.min(tokens.size(), at + 1 + random.nextInt(4))).clear();
        case 1 ->
            tokens.addAll(
                at, donor.subList(from, Math.min(donor.size(), from + 1 + random.nextInt(8))));
        case 2 -> tokens.add(at, ODDITIES.get(random.nextInt(ODDITIES.size())));
        case 3 -> tokens.subList(at, tokens.size()).clear();
        case 4 ->
            tokens.replaceAll(
                token ->
                    token.matches("check|solve")
                        ? List.of(
                                "why",
                                "translate",
                                "show check",
                                "set engine smt check",
                                "set engine bdd solve")
                            .get(at % 5)
                        : token);
        default -> replaceByLike(tokens, at, random.nextInt(4) == 0 ? ODDITIES : original, random);
      }
    }
    return String.join("", tokens);
  }

  /**
   * A name for a name, or a number for a number, mostly still parses and so reaches the elaborator.
   */
  private static void replaceByLike(
      List<String> tokens, int start, List<String> donor, Random random) {
    int at = start;
    while (at < tokens.size() - 1
        && (!tokens.get(at).matches("\\w+") || Lexicon.RESERVED.contains(tokens.get(at)))) {
      at++;
    }
    boolean isNumber = tokens.get(at).matches("\\d+");
    List<String> like =
        donor.stream()
            .filter(
                token ->
                    isNumber
                        ? token.matches("-?[\\d.]*\\d")
                        : token.matches("[a-zA-Z]\\w*") && !Lexicon.STATEMENTS.contains(token))
            .toList();
    if (!like.isEmpty()) {
      tokens.set(at, like.get(random.nextInt(like.size())));
    }
  }
}
