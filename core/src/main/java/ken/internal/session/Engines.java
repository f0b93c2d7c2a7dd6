package ken.internal.session;

import java.util.HashMap;
import java.util.Map;
import ken.internal.engine.Engine;
import ken.internal.engine.auto.AutoEngine;
import ken.internal.engine.bdd.BddEngine;
import ken.internal.engine.derived.ForgetRewriting;
import ken.internal.engine.derived.RewrittenHistories;
import ken.internal.engine.explicit.ExplicitEngine;
import ken.internal.engine.smt.SmtEngine;
import ken.internal.engine.solver.SolverName;
import ken.internal.query.common.Settings;

/** A session's engines, each made when it is first wanted and kept with its compiled models. */
final class Engines implements AutoCloseable {
  private final Map<String, Engine> made = new HashMap<>();
  private final RewrittenHistories histories = new RewrittenHistories();
  private SolverName solver = SolverName.Z3;

  Engine chosenBy(Settings settings) {
    if (settings.solver() != solver) {
      close();
      solver = settings.solver();
    }
    return named(settings.engine());
  }

  RewrittenHistories histories() {
    return histories;
  }

  private Engine named(String name) {
    Engine engine = made.get(name);
    if (engine == null) {
      engine =
          switch (name) {
            case "explicit" -> new ExplicitEngine();
            case "bdd" -> new ForgetRewriting(new BddEngine());
            case "smt" -> new ForgetRewriting(new SmtEngine(solver, new BddEngine()));
            default -> new AutoEngine(this::named);
          };
      made.put(name, engine);
    }
    return engine;
  }

  @Override
  public void close() {
    for (Engine engine : made.values()) {
      engine.close();
    }
    made.clear();
    histories.clear();
  }
}
