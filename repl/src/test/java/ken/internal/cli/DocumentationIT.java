package ken.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import ken.internal.base.budget.Budget;
import ken.internal.output.Colours;
import ken.internal.output.PlainText;
import ken.internal.query.common.Result;
import ken.internal.query.common.Settings;
import ken.internal.session.Outcome;
import ken.internal.workbench.Workbench;
import ken.internal.workbench.frontend.Screen;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples in the README and docs. A page's {@code ken}, {@code smcdel} and {@code java}
 * blocks share one session, a {@code text} block is the output of the block before it, and a {@code
 * sh} block's Ken commands are run.
 */
class DocumentationIT {
  private static final Pattern BLOCK =
      Pattern.compile("^```(\\w*)\n(.*?)\n```$", Pattern.DOTALL | Pattern.MULTILINE);

  private static List<Path> filesIn(String folder, String suffix) throws IOException {
    try (Stream<Path> files = Files.list(Command.TOP.resolve(folder))) {
      return files.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
    }
  }

  static Stream<Path> pages() throws IOException {
    return Stream.concat(filesIn("", ".md").stream(), filesIn("docs", ".md").stream());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesRunAndLinksLead(Path page, @TempDir Path folder) throws Exception {
    Files.createSymbolicLink(folder.resolve("ken"), Command.KEN);
    Files.createSymbolicLink(folder.resolve("notebooks"), Command.TOP.resolve("notebooks"));
    String text = Files.readString(page);
    Transcript shown = new Transcript();
    try (Workbench workbench = new Workbench(Settings.DEFAULT)) {
      for (MatchResult block : BLOCK.matcher(text).results().toList()) {
        String code = block.group(2);
        if (block.group(1).equals("text")) {
          assertThat(
                  shown
                      .text
                      .toString()
                      .replaceAll("\"millis\":\\d+", "\"millis\":3")
                      .stripTrailing())
              .endsWith(code);
        } else if (block.group(1).equals("sh")) {
          for (String line : code.lines().filter(each -> each.contains("./ken ")).toList()) {
            shown.text.append(new Command("sh", "-c", line).in(folder).output());
          }
        } else if (!block.group(1).equals("xml")) {
          assertThat(block.group(1)).isIn("ken", "smcdel", "java");
          Outcome outcome =
              workbench.execute(
                  "example", (block.group(1).equals("java") ? "%%java\n" : "") + code, shown);
          assertThat(outcome).as(shown.text.toString()).isEqualTo(Outcome.ANSWERED);
        }
      }
    }
    Pattern.compile("]\\(([\\w./-]+)(#[\\w-]+)?\\)")
        .matcher(text)
        .results()
        .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
  }

  @Test
  void theExampleModelsRun() throws Exception {
    assertThat(
            Command.ken(
                    Stream.concat(Stream.of("run"), filesIn("notebooks/models", "").stream())
                        .toArray())
                .output())
        .contains("July   16");
  }

  private static final class Transcript implements Screen {
    final StringBuilder text = new StringBuilder();

    @Override
    public void hear(Result result, boolean alone, Budget budget) {
      say(PlainText.of(result, !alone, Colours.NONE, budget));
    }

    @Override
    public void say(String line) {
      print(line + "\n", false);
    }

    @Override
    public void print(String piece, boolean isError) {
      text.append(piece);
    }

    @Override
    public void progress(String line) {}
  }
}
