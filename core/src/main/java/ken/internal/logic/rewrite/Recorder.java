package ken.internal.logic.rewrite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.FreeVariables;
import ken.internal.logic.Gloss;
import ken.internal.logic.Observers;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Subscripts;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Symbol;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Recording} longer, a step at a time. */
@SuppressWarnings("ReferenceEquality")
final class Recorder {
  private final Recording before;
  private final Budget budget;
  private final boolean forgets;

  /** Where the branch runs whose modality holds these steps. */
  private final Expr enclosing;

  private final List<Program> steps = new ArrayList<>();
  private final List<Recording.Entry> entries = new ArrayList<>();
  private final List<Recording.Lapse> lapses = new ArrayList<>();
  private final Occurrences forgetting = Occurrences.of(DerivedStep.Forget.class);
  private Map<Variable, Variable> renamed;
  private Map<Symbol, Symbol> successors;

  Recorder(Recording before, Expr enclosing, Budget budget) {
    this.before = before;
    this.enclosing = enclosing;
    this.budget = budget;
    this.forgets = before.origin != before.written;
    this.renamed = before.renamed;
    this.successors = before.successors;
  }

  Recording recording() {
    return new Recording(
        before.written,
        before.origin,
        before.steps.plus(List.copyOf(steps)),
        before.entries.plus(List.copyOf(entries)),
        before.lapses.plus(List.copyOf(lapses)),
        renamed,
        successors,
        before.taken);
  }

  void record(Program program) {
    Straightener.GuardedSteps run = Straightener.run(program, before.origin.memoryless(), budget);
    for (int i = 0; i < run.steps().size(); i++) {
      Program step = run.steps().get(i);
      Expr guard = rename(run.guards().get(i));
      Expr branch = Exprs.and(enclosing, guard);
      if (step instanceof DerivedStep.Forget forget) {
        forget(forget, guard, branch);
      } else if (step instanceof Program.Announce announce) {
        Expr formula = formula(announce.formula(), branch);
        steps.add(formula == announce.formula() ? step : new Program.Announce(formula));
      } else if (step instanceof Program.Assign assign) {
        assign(assign, guard, formula(assign.value(), branch));
      } else {
        introduce(
            Programs.introduced(step).orElseThrow(),
            step instanceof Program.Define define ? formula(define.value(), branch) : null,
            guard);
      }
    }
  }

  private void assign(Program.Assign step, Expr guard, Expr value) {
    Variable written = step.variable();
    Variable x = (Variable) rename(written);
    Observers observers = before.origin.memoryless() ? Observers.NONE : written.observers();
    Variable old =
        new Variable(
            "old_" + x.base(), x.indices(), x.domain(), listed(observers), Variable.Role.FRESH);
    boolean isUsers =
        written.role() == Variable.Role.DECLARED || written.role() == Variable.Role.LOCAL;
    add(
        new Recording.Entry(
            old, observers, isUsers ? new Gloss.Held(written, Exprs.TRUE) : null, guard, x),
        x);
    steps.add(new Program.Assign(x, value, step.span()));
    if (forgets) {
      tell(listed(observers).and(x.observers().others()), x);
    }
  }

  private void introduce(Variable written, @Nullable Expr value, Expr guard) {
    Variable variable = written;
    if (forgets || !before.taken.add(written)) {
      variable = written.as(written.role(), listed(written.observers()));
      renamed = renamed == before.renamed ? new HashMap<>(renamed) : renamed;
      renamed.put(written, variable);
    }
    boolean isUsers =
        written.role() == Variable.Role.LOCAL || written.role() == Variable.Role.BOUND;
    Gloss gloss = written.gloss().orElse(isUsers ? new Gloss.Held(written, Exprs.TRUE) : null);
    add(
        new Recording.Entry(
            variable,
            written.observers(),
            gloss,
            gloss == null ? guard : Exprs.and(guard, rename(gloss.when())),
            null),
        value);
  }

  private void add(Recording.Entry entry, @Nullable Expr value) {
    entries.add(entry);
    steps.add(
        value == null
            ? new Program.New(entry.variable())
            : new Program.Define(entry.variable(), value));
  }

  /**
   * Each successor learns the branch and what is kept, and outside the branch all that its agent
   * knew.
   */
  private void forget(DerivedStep.Forget step, Expr guard, Expr branch) {
    List<Recording.Entry> past = recording().entries();
    Map<Symbol, Symbol> replacing = new LinkedHashMap<>();
    successors = new HashMap<>(successors);
    int lapse = before.lapses.size() + lapses.size() + 1;
    List<Symbol> agents = before.written.agents();
    for (int i = 0; i < agents.size(); i++) {
      Symbol agent = agents.get(i);
      if (step.agents().includes(agent)) {
        Symbol successor =
            new Symbol(agent.name() + Subscripts.of(lapse), -lapse * agents.size() + i);
        replacing.put(successors.getOrDefault(agent, agent), successor);
        successors.put(agent, successor);
      }
    }
    Set<Variable> kept = new HashSet<>();
    List<Variable> inScope = new ArrayList<>(before.written.variables());
    inScope.addAll(step.kept());
    tell(listed(step.agents()), branch);
    for (Variable variable : inScope) {
      kept.add((Variable) rename(variable));
      tell(listed(step.agents().and(variable.observers())), rename(variable));
    }
    for (Recording.Entry entry : Exprs.is(guard, true) ? List.<Recording.Entry>of() : past) {
      Variable seen = entry.variable();
      tell(
          Observers.seenBy(
              replacing.entrySet().stream()
                  .filter(pair -> seen.observers().includes(pair.getKey()))
                  .map(Map.Entry::getValue)
                  .toList()),
          Exprs.conditional(guard, Exprs.constant(seen.domain().sample()), seen));
    }
    kept.addAll(new FreeVariables().of(branch));
    for (int i = past.size() - 1; i >= 0; i--) {
      if (past.get(i).gloss() instanceof Gloss.Branch && kept.contains(past.get(i).variable())) {
        kept.addAll(new FreeVariables().of(past.get(i).when()));
      }
    }
    lapses.add(new Recording.Lapse(step.agents(), guard, past.size(), kept));
  }

  private void tell(Observers hearers, Expr value) {
    if (!hearers.isNobody() && !(value instanceof Expr.Constant)) {
      Variable told =
          new Variable("kept", Rewriter.hidden(value).domain(), hearers, Variable.Role.TOLD);
      add(new Recording.Entry(told, Observers.NONE, null, Exprs.TRUE, null), value);
    }
  }

  /** The observers' successors, one by one. */
  private Observers listed(Observers observers) {
    budget.checkpoint();
    return !forgets || observers.isNobody()
        ? observers
        : Observers.seenBy(
            successorsOf(before.written.agents().stream().filter(observers::includes).toList()));
  }

  private List<Symbol> successorsOf(List<Symbol> agents) {
    return agents.stream().map(agent -> successors.getOrDefault(agent, agent)).toList();
  }

  private Expr rename(Expr expr) {
    return new Substitution(renamed, budget).apply(expr);
  }

  Expr formula(Expr formula, Expr branch) {
    return forgets && (!successors.isEmpty() || forgetting.in(formula))
        ? ofSuccessors(formula, branch, new IdentityHashMap<>())
        : rename(formula);
  }

  private Expr ofSuccessors(Expr expr, Expr branch, Map<Expr, Expr> done) {
    Expr result = expr instanceof Variable ? rename(expr) : done.get(expr);
    if (result != null) {
      return result;
    }
    budget.checkpoint();
    if (expr instanceof Expr.After after) {
      result = after(after.always(), after.program(), after.body(), branch);
    } else if (expr instanceof Expr.Quantified quantified) {
      result =
          after(
              quantified.universal(),
              new Program.New(quantified.variable()),
              quantified.body(),
              branch);
    } else {
      result = Rebuild.mapping(expr, operand -> ofSuccessors(operand, branch, done));
      if (expr instanceof Expr.Knows knows) {
        result = new Expr.Knows(successorsOf(knows.agents()), result.operands().get(0));
      } else if (expr instanceof Expr.KnowsValue knows) {
        result = new Expr.KnowsValue(successorsOf(knows.agents()), result.operands());
      } else if (expr instanceof Expr.Common common) {
        result = new Expr.Common(successorsOf(common.agents()), result.operands().get(0));
      }
    }
    done.put(expr, result);
    return result;
  }

  /** The body is announced as a last step, so that all that was recorded is in its scope. */
  private Expr after(boolean always, Program program, Expr body, Expr branch) {
    Recorder inner = new Recorder(recording(), branch, budget);
    inner.record(
        new Program.Sequence(
            List.of(program, new Program.Announce(always ? Exprs.not(body) : body))));
    return new Expr.After(always, new Program.Sequence(inner.steps), Exprs.truth(!always));
  }
}
