package ken.internal.language.print;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.Source;
import ken.internal.base.source.SourceFiles;
import ken.internal.language.syntax.Parser;
import ken.internal.language.syntax.Statement;
import ken.internal.language.syntax.Term;
import ken.internal.testing.Ken;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PrintingProperties {
  private static final Budget BUDGET = Budget.unlimited();
  private static final List<String> SHAPES =
      List.of(
          "(?) <-> (?)",
          "(?) -> (?) -> (?)",
          "(?) or (?)",
          "(?) xor (?)",
          "(?) and (?)",
          "not (?)",
          "(?) > (?)",
          "(?) <= (?) != (?)",
          "(?) not in (?)",
          "(?)..(?)",
          "(?) - (?) + (?)",
          "(?) mod (?)",
          "(?) / (?)",
          "-(?)",
          "x[?, ?]",
          "f(?)",
          "sum((?) for i in (?) where ?)",
          "(?, ?)",
          "{?}",
          "if ? then (?) else ?",
          "forall i in (?), j in (?) where (?) hidden from a: ?",
          "exists i in (?): ?",
          "K[a] (?)",
          "C[a, (?)] (?)",
          "[(?)] (?)",
          "<(?)> (?)",
          "<x := (?); tell a: (?); new k = (?) seen by a; announce (?)> (?)",
          "<if (?) { announce ? } else { skip }; repeat (?) { p }> (?)",
          "[choose { new k: (?) seen by all } or { for i in (?) { p(i) } }; choose i in (?) { skip }] (?)");

  private static String text(Random random, int depth) {
    return depth == 0 || random.nextInt(5) == 0
        ? List.of("p", "ödön", "7", "0.5", "true", "int").get(random.nextInt(6))
        : Pattern.compile("\\?")
            .matcher(SHAPES.get(random.nextInt(SHAPES.size())))
            .replaceAll(hole -> text(random, depth - 1));
  }

  /** The tree without its places in the text. */
  private static String shape(Object syntax) {
    return syntax
        .toString()
        .replaceAll("doubtfulClose=(null|Span\\[[^]]*])|span=Span\\[[^]]*]", "");
  }

  @Property(seed = "7", tries = 1000)
  void parsingAPrintedFormulaGivesItBack(@ForAll long seed) {
    Term term = Parser.term(Source.typed("random", text(new Random(seed), 3)), BUDGET);
    for (Notation notation : List.of(Notation.TEXT, Notation.UNICODE)) {
      String printed = SyntaxText.wrapped(term, notation, true, Integer.MAX_VALUE).text();
      assertThat(shape(Parser.term(Source.typed("printed", printed), BUDGET)))
          .as(printed)
          .isEqualTo(shape(term));
    }
  }

  @Test
  void parsingPrintedStatementsGivesThemBack() throws IOException {
    for (Path file : Ken.cases("finite", "unbounded", "random")) {
      List<Statement> statements = Parser.file(SourceFiles.read(file.toString()), BUDGET);
      String printed =
          statements.stream().map(StatementPrinter::print).collect(Collectors.joining("\n"));
      assertThat(shape(Parser.file(Source.typed("printed", printed), BUDGET)))
          .as(printed)
          .isEqualTo(shape(statements));
    }
  }
}
