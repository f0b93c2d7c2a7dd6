import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ken.api.Session;
import ken.api.Verdict;
import org.junit.jupiter.api.Test;

class ConsumerTest {
  @Test
  void theSolverAndTheLayoutComeWithCore() {
    try (Session session = Session.open()) {
      session.run("model m { agents a var n: int seen by a }");
      assertEquals(Verdict.VALID, session.check("Kv[a] n").verdict());
      session.run("model m { agents a var p, q, r: bool seen by a }");
      assertTrue(session.run("show as svg").get(0).text().startsWith("<svg"));
    }
  }
}
