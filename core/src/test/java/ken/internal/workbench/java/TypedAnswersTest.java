package ken.internal.workbench.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import ken.api.Session;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.testing.Ken;
import ken.internal.workbench.RecordingScreen;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The answers of table, prove, compare and plan keep their types in a Java cell's process. */
@Timeout(300)
class TypedAnswersTest {
  @Test
  void eachCrossesToAJavaCell() {
    String code =
        """
        var all = session.run("program say { tell b: x } table x, p[0] at x = 3 prove p -> K[a] p "
            + "compare m at x = 0 with m at x = 1 plan Kv[b] x using say plan false using say");
        var table = (TableAnswer) all.get(0);
        var law = (ProveAnswer) all.get(1);
        var pair = (CompareAnswer) all.get(2);
        System.out.print(List.of(table.columns(), table.count(), table.rows(),
            table.rows().get(0).get(0) instanceof BigInteger,
            law.verdict(), law.at(), law.countermodel().get().startsWith("model "),
            pair.bisimilar(), pair.formula(),
            ((PlanAnswer) all.get(3)).steps(), ((PlanAnswer) all.get(4)).steps()));
        """;
    RecordingScreen screen = new RecordingScreen();
    try (Session session = Session.open();
        JavaCells cells = new JavaCells(session, Path.of(""), () -> screen, JavaCells.PATIENCE)) {
      session.run(Ken.SMALL);
      cells.run(new Span(Source.verbatim("cell", code), 0, 0), Budget.unlimited());
    }
    assertThat(screen.take().strip())
        .isEqualTo(
            "[[x, p[0]], Optional[2], [[3, false], [3, true]], true, INVALID, Optional[w1], true, "
                + "Optional[false], Optional[x = 0], Optional[[say]], Optional.empty]");
  }
}
