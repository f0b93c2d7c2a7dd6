package ken.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ken.internal.base.budget.Budget;
import ken.internal.output.picture.Picture;
import ken.internal.output.report.Part;
import ken.internal.output.report.Report;
import ken.internal.output.report.Reports;
import ken.internal.query.common.Result;
import ken.internal.query.translate.Translated;
import ken.internal.testing.Ken;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Ken exports, put through the programs that people give it to. */
class TypesettingTest {
  private static final String MUDDY =
      """
      model muddy(n) { agents c[1..n] var dirty[i in 1..n]: bool hidden from c[i] }
      program rounds(k) {
        announce count(dirty) > 0
        repeat k { announce forall i in 1..n: not Kw[c[i]] dirty[i] }
      }
      """;
  private static final String GREEK =
      "model g { agents α, b  var φ: bool seen by α  var θ: bool seen by b }\n";
  private static final String FOREIGN =
      """
      model f { agents ödön, Ж_1, 猫  var größe: {ą, Ωμέγα, x_y} seen by ödön, 猫  var þ: 0..1 seen by Ж_1 }
      """;
  private static final String SUMS =
      "model m { agents a  var x: 0..2 seen by a  var h: 0..2 seen by none }\n";
  private static final String SALLY =
      """
      model room { agents sally, anne  var marble: {basket, box} seen by none  init marble = basket }
      """;
  private static final String DINING =
      """
      model dining {
        agents d[0..2]
        var paid[i in 0..2]: bool seen by d[i]
        var coin[i in 0..2]: bool seen by d[i], d[(i + 1) mod 3]
        init count(paid) <= 1
      }
      """;

  private static final List<String> PICTURES =
      List.of(
          Ken.CHERYL + "trace dialogue",
          MUDDY + "use muddy(3) trace { rounds(2) }",
          MUDDY + "use muddy(6) trace { rounds(5) }",
          MUDDY + "use muddy(3) trace { while not Kw[c[1]] dirty[1] { rounds(1) } }",
          MUDDY + "use muddy(40) show at dirty[2]",
          GREEK + "show",
          FOREIGN + "trace { announce þ < 1 or größe in {ą}; tell 猫: 2 ^ þ }",
          SALLY
              + "trace { secretly hidden from sally { marble := box; secretly seen by sally { tell sally: marble } } }",
          DINING + "show where paid[0]");

  private static final List<String> TRANSLATIONS =
      List.of(
          SUMS + "translate [for i in 1..10 { x := (x + h) mod 3 }] Kv[a] h",
          MUDDY + "use muddy(10) translate [rounds(9)] count(dirty) = 10",
          MUDDY + "use muddy(12) translate D[c[1..11]] count(dirty) != 1234567890",
          Ken.CHERYL + "translate <dialogue> true",
          Ken.CHERYL + "translate C[all] day > 1",
          GREEK + "translate φ and θ",
          GREEK + "translate [φ := θ] K[α] φ",
          FOREIGN + "translate [größe := x_y; forget Ж_1] K[Ж_1] (größe != Ωμέγα or Kv[猫] þ)",
          SALLY + "translate [secretly hidden from sally { marble := box }] B[sally] marble = box");

  private static final String FORTY =
      MUDDY + "use muddy(40) translate [rounds(39)] count(dirty) = 40";

  private static final List<ExecutedNotebook> NOTEBOOKS = new ArrayList<>();

  private static synchronized List<ExecutedNotebook> notebooks() throws IOException {
    if (NOTEBOOKS.isEmpty()) {
      NOTEBOOKS.addAll(ExecutedNotebook.course());
      assertThat(NOTEBOOKS).isNotEmpty();
      List<String> cells = new ArrayList<>(PICTURES);
      cells.addAll(TRANSLATIONS);
      cells.add(FORTY);
      cells.add(Ken.CHERYL + "why C[all] day != 18 at month = July");
      cells.add(MUDDY + "use muddy(12) set limit 70 solve true");
      ExecutedNotebook hard = ExecutedNotebook.of("hard_cases", cells);
      assertThat(hard.results).noneMatch(Result.Failed.class::isInstance);
      NOTEBOOKS.add(hard);
    }
    return NOTEBOOKS;
  }

  private static String run(Path folder, String... command) throws Exception {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  private static String exported(String text, String format) {
    Result result = Ken.last(text + " as " + format);
    assertThat(result).as(PlainText.of(result)).isInstanceOf(Result.Exported.class);
    return ((Result.Exported) result).text();
  }

  /** Compiles an article, in which nothing may stick out or be lost, and returns its text. */
  private static String article(Path folder, String usePackage, Stream<String> pieces)
      throws Exception {
    Ken.requireProgram("pdflatex");
    Ken.requireProgram("pdftotext");
    Files.writeString(
        folder.resolve("a.tex"),
        pieces.collect(
            Collectors.joining(
                "\n\n",
                "\\documentclass{article}\\usepackage{" + usePackage + "}\\begin{document}\n",
                "\n\\end{document}\n")));
    run(folder, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a.tex");
    assertThat(Files.readAllLines(folder.resolve("a.log"), StandardCharsets.ISO_8859_1))
        .noneMatch(line -> line.startsWith("Overfull") || line.startsWith("Missing character"));
    assertThat(rightEdges(folder, "a.pdf")).isNotEmpty().allMatch(edge -> edge < 481);
    return run(folder, "pdftotext", "a.pdf", "-");
  }

  /** Where each word of a PDF ends, in points from the left of its page. */
  private static List<Double> rightEdges(Path folder, String pdf) throws Exception {
    return Pattern.compile("xMax=\"([0-9.]+)\"")
        .matcher(run(folder, "pdftotext", "-bbox", pdf, "-"))
        .results()
        .map(edge -> Double.valueOf(edge.group(1)))
        .toList();
  }

  @Test
  void tikzCompilesAndFitsAnArticle(@TempDir Path folder) throws Exception {
    assertThat(article(folder, "tikz", PICTURES.stream().map(text -> exported(text, "tikz"))))
        .contains("August, 17", "α", "φ", "basket");
  }

  @Test
  void latexCompilesAndFitsAnArticle(@TempDir Path folder) throws Exception {
    Stream<String> displays =
        TRANSLATIONS.stream()
            .map(text -> exported(text, "latex"))
            .map(latex -> latex.startsWith("%") ? latex : "\\[\n" + latex + "\n\\]");
    assertThat(article(folder, "amsmath", displays).split("τ", -1)).hasSize(TRANSLATIONS.size());
  }

  @Test
  void graphvizDrawsEveryWorldAndAgent(@TempDir Path folder) throws Exception {
    Ken.requireProgram("dot");
    for (String text : PICTURES) {
      Files.writeString(folder.resolve("p.dot"), exported(text, "dot"));
      assertThat(run(folder, "dot", "-Tsvg", "-o", "p.svg", "p.dot")).isEmpty();
      String svg = Files.readString(folder.resolve("p.svg"));
      Picture picture = Reports.of(Ken.last(text)).picture(Budget.unlimited()).orElseThrow();
      for (Picture.Panel panel : picture.panels()) {
        panel.nodes().forEach(node -> assertThat(svg).contains(node.lines().get(0)));
        panel.cells().stream()
            .filter(cell -> cell.members().size() > 1)
            .forEach(cell -> assertThat(svg).contains(">" + picture.agents().get(cell.agent())));
      }
    }
  }

  @Test
  void katexAndMathJaxTypesetEveryFormula(@TempDir Path folder) throws Exception {
    Ken.requireProgram("node");
    Path node = Path.of("src/test/node");
    boolean installed = Files.isDirectory(node.resolve("node_modules/mathjax-full"));
    assertThat(installed || !Boolean.getBoolean("ken.requireTools")).as("MathJax").isTrue();
    Assumptions.assumeTrue(installed, "run `npm install` in " + node);
    List<String> formulas =
        notebooks().stream().flatMap(notebook -> notebook.formulas().stream()).toList();
    Path file = Files.writeString(folder.resolve("formulas.json"), new Gson().toJson(formulas));
    assertThat(run(node, "node", "typeset.js", file.toString()).strip())
        .isEqualTo("typeset " + formulas.size() + " of " + formulas.size());
    assertThat(ExecutedNotebook.of("forty", List.of(FORTY)).formulas())
        .anyMatch(formula -> formula.contains("\\tau"))
        .last()
        .asString()
        .contains("cut");
  }

  private static List<ExecutedNotebook> converted(Path folder, String... options) throws Exception {
    Ken.requireProgram("jupyter-nbconvert");
    List<String> command = new ArrayList<>(List.of("jupyter-nbconvert"));
    command.addAll(List.of(options));
    for (ExecutedNotebook notebook : notebooks()) {
      Files.writeString(folder.resolve(notebook.name + ".ipynb"), notebook.json.toString());
      command.add(notebook.name + ".ipynb");
    }
    run(folder, command.toArray(String[]::new));
    return notebooks();
  }

  @Test
  void notebooksExportToHtml(@TempDir Path folder) throws Exception {
    for (ExecutedNotebook notebook : converted(folder, "--to=html")) {
      String html = Files.readString(folder.resolve(notebook.name + ".html"));
      String outputs =
          notebook.displays.stream()
              .map(display -> display.forms().getOrDefault("text/html", ""))
              .collect(Collectors.joining());
      for (String mark : List.of("data:image/svg+xml;base64,", "<th style=\"text-align:left")) {
        assertThat(occurrences(html, mark))
            .as(notebook.name)
            .isGreaterThanOrEqualTo(occurrences(outputs, mark));
      }
      assertThat(occurrences(html, "{def}"))
          .isGreaterThanOrEqualTo(occurrences(String.join("", notebook.formulas()), "{def}"));
      assertThat(html).doesNotContain("pgfpicture");
    }
  }

  private static int occurrences(String text, String part) {
    return text.split(Pattern.quote(part), -1).length - 1;
  }

  @Test
  void notebooksExportToPdfWithoutInkscape(@TempDir Path folder) throws Exception {
    Stream.of("xelatex", "pandoc", "pdftotext").forEach(Ken::requireProgram);
    for (ExecutedNotebook notebook :
        converted(
            folder,
            "--to=pdf",
            "--PDFExporter.latex_count=1",
            "--SVG2PDFPreprocessor.inkscape=false")) {
      String pdf = notebook.name + ".pdf";
      assertThat(rightEdges(folder, pdf)).as(pdf).allMatch(edge -> edge < 560);
      String text = run(folder, "pdftotext", "-raw", pdf, "-").replaceAll("\\s", "");
      int translations = 0;
      for (Result result : notebook.results) {
        translations +=
            result instanceof Translated shown && shown.translation().firstOrder().isPresent()
                ? 1
                : 0;
        assertThat(words(result).filter(word -> !text.contains(word))).as(pdf).isEmpty();
      }
      assertThat(occurrences(text, "isunsatisfiable")).as(pdf).isGreaterThanOrEqualTo(translations);
    }
  }

  /** The plain words in a result's picture and tables. */
  private static Stream<String> words(Result result) {
    if (!(result instanceof Result.Answered)) {
      return Stream.of();
    }
    Report report = Reports.of(result);
    Stream<String> labels =
        report.picture(Budget.unlimited()).stream()
            .flatMap(picture -> picture.panels().stream())
            .flatMap(panel -> panel.nodes().stream())
            .flatMap(node -> node.lines().stream());
    Stream<String> cells =
        report.parts(Budget.unlimited()).stream()
            .flatMap(
                part ->
                    part instanceof Part.Folded folded ? folded.parts().stream() : Stream.of(part))
            .flatMap(part -> part instanceof Part.Grid grid ? grid.rows().stream() : Stream.of())
            .flatMap(List::stream);
    return Stream.concat(labels, cells)
        .flatMap(text -> Stream.of(text.split("[ ,()]+", -1)))
        .filter(word -> word.matches("[A-Za-z0-9]+"));
  }
}
