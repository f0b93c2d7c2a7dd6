package ken.internal.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ken.internal.base.files.AtomicFiles;
import ken.internal.language.syntax.Lexicon;
import ken.internal.query.common.Settings;
import ken.internal.testing.Ken;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbenchTest {
  private final Workbench workbench = new Workbench(Settings.DEFAULT);
  private final RecordingScreen screen = new RecordingScreen();

  @AfterEach
  void close() {
    workbench.close();
  }

  private String enter(String entry) {
    workbench.execute("entry", entry, screen);
    return screen.take();
  }

  private List<String> completions(String before) {
    return workbench.complete(before, before.length()).candidates();
  }

  @Test
  void definitionsShowWhatWasUnderstood() {
    assertThat(enter("def f = K[a] x = 1 ∧ p | q")).isEqualTo("def f = (K[a] (x = 1) and p) or q");
    assertThat(enter(Ken.SMALL))
        .contains("model m, with agents a, b", "p[1]      bool    seen by b");
  }

  @Test
  void completesKeywordsNamesCommandsAndSigns() {
    enter(Ken.CHERYL);
    assertThat(completions("check K[al")).containsExactly("albert", "all");
    assertThat(completions("solve <dia")).containsExactly("dialogue");
    assertThat(completions("ann")).containsExactly("announce");
    assertThat(completions("check \\forall")).containsExactly("∀");
    assertThat(completions(":mo")).containsExactly(":models");
    assertThat(completions("set engine ")).containsExactly("auto", "bdd", "explicit", "smt");
    assertThat(completions("load \"src/ma")).containsExactly("src/main/");
  }

  @Test
  void completesWordsThatAreKeywordsOnlyInTheirPlace() {
    enter(Ken.CHERYL);
    assertThat(completions("plan true usi")).containsExactly("using");
    assertThat(completions("plan true using dialogue with")).containsExactly("with", "within");
    assertThat(completions("check [secretly seen ")).containsExactly("by");
    assertThat(completions("check [secretly seen by albert { } instead ")).containsExactly("of");
    assertThat(completions("check [whi")).containsExactly("while");
    assertThat(completions("set plans ")).containsExactly("any", "shortest");
    assertThat(completions("compare cheryl at true with ")).containsExactly("cheryl");
    assertThat(completions("show w")).containsExactly("where");
    assertThat(completions("show cheryl as ")).contains("svg", "tikz").doesNotContain("latex");
    assertThat(completions("translate true as ")).containsExactly("latex", "smtlib");
    assertThat(completions("check unseen or reset or da")).containsExactly("day");
  }

  @Test
  void helpTellsAKeywordFromANameOfTheSameSpelling() {
    enter("model m { agents a var at: 0..3 seen by a var B[i in 1..2]: bool seen by a }");
    String entry = "check B[1] at at > 2 ^ 1";
    assertThat(workbench.helpAt(entry, 7).orElseThrow()).startsWith("var B[1]");
    assertThat(workbench.helpAt(entry, 12)).contains(enter(":help why"));
    assertThat(workbench.helpAt(entry, 15).orElseThrow()).startsWith("var at");
    assertThat(workbench.helpAt(entry, 22)).contains(enter(":help div"));
    enter(Ken.SMALL);
    assertThat(workbench.helpAt("B[a] true", 2).orElseThrow()).contains("an agent");
    assertThat(workbench.helpAt("B[", 2).orElseThrow()).startsWith("B[a] f");
  }

  @Test
  void aLineContinuesTheLastOnlyIfItCannotStandAlone() {
    assertThat(
            List.of(
                "^ 2",
                ", y",
                "at x = 1",
                "using open, {peek(i) for i in agents}",
                "within 5",
                "with n at q",
                "instead of { skip }",
                "where p",
                "to \"a.svg\"",
                "expect none"))
        .allMatch(Entries::continuesPrevious);
    assertThat(List.of("at", "at = 1", "using(x)", "within > 5 and", "instead or p", "table x"))
        .noneMatch(Entries::continuesPrevious);
  }

  @Test
  void helpsWithWhatIsAtTheCursor() {
    enter(Ken.CHERYL);
    String entry = "[dialogue] Kv[albert] day ∧ true";
    assertThat(workbench.helpAt(entry, 3).orElseThrow()).startsWith("program dialogue {");
    assertThat(workbench.helpAt(entry, 13).orElseThrow()).contains("knows the value");
    assertThat(workbench.helpAt(entry, 16).orElseThrow()).contains("an agent", "who sees month");
    assertThat(workbench.helpAt(entry, 23).orElseThrow())
        .isEqualTo("var day: 14..19 seen by bernard");
    assertThat(workbench.helpAt(entry, 26).orElseThrow()).contains("loosest to tightest");
  }

  /** The bar stands for the cursor. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      check Kv[|               ; Kv
      check Kv[|] x            ; Kv
      check E[a, |             ; E
      check Kv[a|              ; a
      check count(|            ; count
      check count(|)           ; count
      check max(abs(x), |      ; max
      check p[|                ; p
      check [|                 ; [
      check K[a] p[0] and [|   ; [
      check count(x =| 1)      ; =
      """)
  void helpsWithWhatABracketBelongsTo(String entry, String topic) {
    enter(Ken.SMALL);
    assertThat(workbench.helpAt(entry.replace("|", ""), entry.indexOf('|')))
        .contains(enter(":help " + topic));
  }

  @Test
  void everyKeywordAndCommandHasHelp() {
    Stream.of(Lexicon.KEYWORDS, Lexicon.MODALITIES, Lexicon.FUNCTIONS, Commands.NAMES)
        .flatMap(Collection::stream)
        .filter(word -> !word.equals("%%java"))
        .forEach(word -> assertThat(enter(":help " + word)).as(word).doesNotContain("error"));
  }

  @Test
  void theExamplesInTheOverviewRun() {
    String examples =
        Help.overview()
            .lines()
            .filter(line -> line.startsWith("  ") && !line.startsWith("  :"))
            .collect(Collectors.joining("\n"));
    assertThat(enter(examples)).contains("valid", "1 world").doesNotContain("error", "invalid");
  }

  @Test
  void knowsWhenAnEntryIsIncomplete() {
    assertThat(
            List.of(
                "model m {",
                "check p and",
                "check <p",
                "def f =",
                "check x = 2 ^",
                "check p at",
                "table x,",
                "plan p",
                "plan p using",
                "plan p using open within",
                "prove K[a] p ->",
                "compare m at p",
                "compare m at p with n at",
                "show where",
                "check [secretly seen by a { skip } instead",
                "check [secretly seen by a { skip } instead of",
                "model m { world s: p",
                "VARS 1 LAW Top OBS a: 1",
                ":java for (;;) {",
                "%%java"))
        .allMatch(workbench::isUnfinished);
    assertThat(
            List.of(
                "", "check p", "check p )", ":help", "VARS 1 LAW Top OBS a: 1\n", ":java f(\"(\")"))
        .noneMatch(workbench::isUnfinished);
    assertThat(workbench.isMalformed("check p )")).isTrue();
  }

  @Test
  void savedWorkReplaysWithoutTheFilesThatItLoaded(@TempDir Path folder) throws IOException {
    Path loaded =
        Files.writeString(
            folder.resolve("law.txt"), "VARS 1,2 LAW 1 | 2 OBS a: 1 UPDATE! ~(1 & 2)");
    Path saved = folder.resolve("my work.ken");
    List.of(":load " + loaded, "def f = Kw[a] p[2] # note", "check nonsense", "set limit 1", "f")
        .forEach(this::enter);
    assertThat(enter(":save " + saved)).startsWith("saved");
    Files.delete(loaded);
    enter(":reset");
    assertThat(enter(":models")).contains("no models");
    assertThat(enter(":load " + saved)).endsWith("valid");
    assertThat(enter("solve f")).startsWith("2 worlds").contains("the first 1 are listed");
  }

  @Test
  void saveDoesNotOverwriteSilentlyOrLeavePieces(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.ken"), "precious");
    enter(Ken.SMALL);
    assertThat(enter(":save " + file)).contains("exists", ":save!");
    assertThat(file).hasContent("precious");
    assertThat(enter(":save! " + folder.resolve("missing/a.ken")))
        .contains("its folder does not exist");
    enter(":save! " + file);
    assertThat(file).hasContent(Ken.SMALL);
    assertThat(folder.toFile().list()).containsExactly("a.ken");
  }

  @Test
  void aWriteThatFailsHalfWayLeavesTheOldFile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.ken"), "precious");
    InputStream closed = InputStream.nullInputStream();
    closed.close();
    assertThatThrownBy(
            () ->
                AtomicFiles.write(
                    file,
                    new SequenceInputStream(new ByteArrayInputStream(new byte[100_000]), closed)))
        .isInstanceOf(IOException.class);
    assertThat(file).hasContent("precious");
    assertThat(folder.toFile().list()).containsExactly("a.ken");
  }

  @Test
  void javaSharesTheSession() {
    enter(Ken.CHERYL);
    assertThat(
            enter(
                "%%java\nvar answer = session.solve(\"<dialogue> true\");\nSystem.out.println(\"é \" + answer.worlds().get(0).get(\"day\"));\nanswer"))
        .startsWith("é 16\n1 world");
    enter(":java session.run(\"def late = day > 17\");");
    assertThat(enter("solve late")).startsWith("2 worlds");
    assertThat(enter(":java int n = 1;\nn + missing"))
        .contains("entry:2:5: error: cannot find symbol");
    assertThat(enter(":java session.check(\"dya > 1\")"))
        .contains("unknown name `dya`", "did you mean `day`?");
    assertThat(enter(":java int f(int k) { return f(k) + 1; } f(1)"))
        .contains("StackOverflowError")
        .doesNotContain("\tat ");
    assertThat(enter(":java n + 1")).isEqualTo("2");
    assertThat(completions(":java session.sol")).containsExactly("solve(");
  }
}
