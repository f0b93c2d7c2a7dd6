package ken.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineIT {
  private static final String MODEL =
      "model m { agents a var x: 0..1 seen by a var n: int seen by a }\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      check x = 0                                          ; 0
      set engine bdd check x = 0                           ; 3
      check x = 0 expect valid set engine bdd check x = 0  ; 1
      check x = 0 expect valid check y                     ; 2
      """)
  void exitStatus(String queries, int status) throws Exception {
    assertThat(Command.ken("run", "-").given(MODEL + queries).run().status()).isEqualTo(status);
  }

  @Test
  void jsonHasOneObjectForEachQueryAndErrorAndFilesRunApart() throws Exception {
    Files.writeString(folder.resolve("a.ken"), MODEL + "solve x = 1 and n = 7 expect 1");
    Files.writeString(folder.resolve("<b>.ken"), "check x = 1");
    Command.Ended ended =
        Command.ken("run", "--json", "--timeout", "30", "a.ken", "<b>.ken", "c.ken")
            .in(folder)
            .run();
    assertThat(ended.err()).isEmpty();
    assertThat(ended.out().replaceAll("\"millis\":\\d+", "\"millis\":0").lines())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .isEqualTo(
                        "{\"file\":\"a.ken\",\"line\":2,\"query\":\"solve\",\"result\":\"solved\",\"count\":\"1\",\"worlds\":[{\"x\":1,\"n\":7}],\"expect\":\"met\",\"engine\":\"smt\",\"millis\":0}"),
            line ->
                assertThat(line)
                    .startsWith(
                        "{\"file\":\"<b>.ken\",\"line\":1,\"column\":1,\"error\":\"there is no model"),
            line ->
                assertThat(line)
                    .startsWith(
                        "{\"file\":\"c.ken\",\"line\":1,\"column\":1,\"error\":\"there is no file"));
  }

  @Test
  void helpVersionAndBadFlags() throws Exception {
    assertThat(Command.ken("--version").output())
        .isEqualTo("ken " + System.getProperty("ken.version") + "\n");
    assertThat(Command.ken("--help").output()).contains("run", "convert", "kernel");
    assertThat(Command.ken("run", "--help").output()).contains("--json", "Exit status");
    assertThat(Command.ken("run", "--engine", "bbd", "-").run())
        .isEqualTo(
            new Command.Ended(2, "", "error: there is no engine `bbd`; did you mean `bdd`?\n"));
    assertThat(Command.ken("run", "--nonsense").run().status()).isEqualTo(2);
  }

  @Test
  void accentsSurviveAnyLocale() throws Exception {
    Files.writeString(
        folder.resolve("ödön é.ken"), "model m { agents ödön var p: bool seen by ödön }");
    Files.writeString(folder.resolve("größe.ken"), "load \"ödön é.ken\" translate K[ödön] p");
    for (String locale : List.of("C", "POSIX", "tr_TR.ISO-8859-9", "xx_XX.UTF-8")) {
      assertThat(Command.ken("run", "größe.ken").in(folder).with("LC_ALL", locale).output())
          .contains("K[ödön] p", "φ₀");
    }
  }

  @Test
  void aPipedReplIsPlainAndGoesOnAfterErrors() throws Exception {
    String typed =
        Files.readString(Command.CHERYL)
            + "nonsense\ndef late = day > 18\n  or day = 18\nsolve late\n!(day = 1)\n:quit\ncheck false\n";
    assertThat(Command.ken().given(typed).output())
        .contains("July   16", "unknown name `nonsense`", "2 worlds")
        .endsWith("valid\n")
        .doesNotContain("\u001b", "ken>", "invalid");
  }

  @Test
  void aClauseOnALineOfItsOwnJoinsTheQuery() throws Exception {
    assertThat(
            Command.ken().given(MODEL + "check x\n  ^ 2 = 1\n  at x > 0 and\n  n = 0\n").output())
        .endsWith("\nvalid\n")
        .doesNotContain("error");
  }

  @Test
  void z3AndJShellLoadOnlyWhenNeeded() throws Exception {
    assertThat(
            Command.ken()
                .given(Files.readString(Command.CHERYL))
                .with("KEN_JAVA_OPTS", "-Xlog:class+load")
                .output())
        .contains("July   16", "ken.internal.language.syntax.Parser source: shared objects file")
        .doesNotContain("com.microsoft.z3", "jdk.jshell", "org.eclipse.elk");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aKilledProcessLeavesNoCopyOfZ3(boolean hasCache) throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    Path file = Files.writeString(folder.resolve("a.ken"), MODEL + "check n > 0 " + Command.FERMAT);
    Command command =
        Command.ken("run", file).with("KEN_JAVA_OPTS", "-Djava.io.tmpdir=" + temporary);
    Process process =
        (hasCache ? command : command.with("XDG_CACHE_HOME", file.resolve("cache"))).start();
    assertThat(process.inputReader().lines().limit(2)).anyMatch(line -> line.contains("invalid"));
    process.destroyForcibly().waitFor();
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aMissingPartGetsOneLineAndTheRestWorks() throws Exception {
    String typed =
        Files.readString(Command.CHERYL)
            + MODEL
            + "check n > 0\n:java 1\nuse cheryl\nsolve day = 19\n";
    assertThat(
            Command.ken()
                .given(typed)
                .with(
                    "KEN_JAVA_OPTS",
                    "-Dos.arch=vax --limit-modules java.base,java.logging,java.sql")
                .output())
        .contains("July   16", "Z3 cannot be loaded", "no jdk.jshell", "May    19")
        .doesNotContain("Exception", "\tat ");
    assertThat(
            Command.ken("run", "--solver", "cvc5", "-")
                .given(MODEL + "check n > 0")
                .with("PATH", onlyShellTools())
                .with("JAVA_HOME", System.getProperty("java.home"))
                .run()
                .err())
        .contains("no `cvc5` on the PATH", "apt install cvc5");
  }

  private Path onlyShellTools() throws Exception {
    Path bin = Files.createDirectory(folder.resolve("bin"));
    new Command(
            "sh",
            "-c",
            "for tool in ls cksum sed head mkdir rm touch mv; do ln -s \"$(command -v $tool)\" .; done")
        .in(bin)
        .output();
    return bin;
  }

  @Test
  void tooOldAJavaGetsOneLine() throws Exception {
    Path java =
        Files.writeString(
            Files.createDirectory(folder.resolve("bin")).resolve("java"),
            "#!/bin/sh\necho 'openjdk version \"1.8.0_292\"' >&2\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    Command.Ended ended = Command.ken("--version").with("JAVA_HOME", folder).run();
    assertThat(ended.status()).isEqualTo(2);
    assertThat(ended.err()).hasLineCount(1).contains("needs Java 17 or later", "is Java 8");
  }
}
