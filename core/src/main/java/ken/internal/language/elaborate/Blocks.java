package ken.internal.language.elaborate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.language.syntax.Binders;
import ken.internal.language.syntax.Step;
import ken.internal.language.syntax.Term;
import ken.internal.language.syntax.Visibility;
import ken.internal.logic.Branching;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Observers;
import ken.internal.logic.Program;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Rational;

/** Unrolls program steps. */
final class Blocks {
  private static final Unrolling.Ban MEMORYLESS =
      new Unrolling.Ban(
          "a program of a memoryless model", "test facts only, or leave out `memoryless`");

  private final Elaborator elaborator;
  private final Vocabulary vocabulary;
  private final Set<String> introduced = new HashSet<>();

  // Repeated blocks are shared, not copied, so the steps that run are counted apart from the size.
  private long stepsRun;

  Blocks(Elaborator elaborator, Vocabulary vocabulary) {
    this.elaborator = elaborator;
    this.vocabulary = vocabulary;
  }

  boolean hasIntroduced(String name) {
    return introduced.contains(name);
  }

  Program.Sequence block(List<Step> steps, Scope scope) {
    return vocabulary.memoryless()
        ? elaborator.unrolling().banning(MEMORYLESS, () -> sequence(steps, scope))
        : sequence(steps, scope);
  }

  private Program.Sequence sequence(List<Step> steps, Scope scope) {
    Reader reader = new Reader(scope);
    List<Program> programs = new ArrayList<>(steps.size());
    for (Step step : steps) {
      elaborator.unrolling().grow(1);
      stepsRun++;
      programs.add(step.accept(reader));
    }
    return new Program.Sequence(programs);
  }

  private final class Reader implements Step.Visitor<Program> {
    private final Unrolling unrolling = elaborator.unrolling();
    private Scope scope;

    Reader(Scope scope) {
      this.scope = scope;
    }

    @Override
    public Program assign(Step.Assign step) {
      Span target = step.target().span();
      Denotation meaning = elaborator.meaning(step.target(), scope);
      if (!(meaning instanceof Denotation.Scalar scalar)
          || !(scalar.expr() instanceof Variable variable)
          || variable.role() == Variable.Role.BOUND) {
        throw new InputError(
            target,
            "`" + target.excerpt() + "` cannot be assigned to",
            "assign to one variable or array cell of the model, or to a `new` variable");
      }
      Denotation value = elaborator.meaning(step.value(), scope);
      Expr expr = Coercions.scalar(value, step.value().span());
      if (!Coercions.compatible(variable.sort(), expr.sort())) {
        throw Coercions.mismatch(
            step.value().span(),
            value,
            scalar.kind(),
            "`" + variable.name() + "` ranges over " + variable.domain());
      }
      return new Program.Assign(variable, expr, step.span());
    }

    @Override
    public Program announce(Step.Announce step) {
      return new Program.Announce(elaborator.formula(step.formula(), scope));
    }

    @Override
    public Program introduce(Step.New step) {
      Term start = step.start().term();
      Denotation meaning = elaborator.meaning(start, scope);
      Observers observers = elaborator.binding().observers(step.visibility(), scope);
      Expr value = step.start().isValue() ? Coercions.scalar(meaning, start.span()) : null;
      Domain domain =
          value == null
              ? elaborator.coerce().domain(meaning, start.span())
              : vocabulary.typeOf(value);
      // Without memory, it is out of scope and so forgotten before anyone's knowledge is asked for.
      Variable variable =
          new Variable(
              step.name().text(),
              domain,
              vocabulary.memoryless() ? Observers.NONE : observers,
              Variable.Role.LOCAL);
      introduced.add(variable.name());
      scope = scope.with(variable.name(), variable);
      return value == null ? new Program.New(variable) : new Program.Define(variable, value);
    }

    @Override
    public Program tell(Step.Tell step) {
      if (vocabulary.memoryless()) {
        throw new InputError(
            step.span(),
            "`tell` has no effect in a memoryless model, where agents forget what they are told",
            "assign the value to a variable that they see");
      }
      Observers hearers =
          elaborator.binding().observers(new Visibility(false, step.group()), scope);
      int modalitiesBefore = unrolling.modalitiesMet();
      List<Expr> parts =
          elaborator.coerce().parts(elaborator.meaning(step.value(), scope), step.value().span());
      // Telling one component must not change the knowledge that the next one speaks of.
      boolean evaluateFirst = parts.size() > 1 && unrolling.modalitiesMet() > modalitiesBefore;
      List<Program> evaluations = new ArrayList<>();
      List<Program> tellings = new ArrayList<>();
      for (Expr part : parts) {
        Domain type = vocabulary.typeOf(part);
        Expr told = part;
        if (evaluateFirst) {
          Variable secret = new Variable("value", type, Observers.NONE, Variable.Role.LOCAL);
          evaluations.add(new Program.Define(secret, part));
          told = secret;
        }
        tellings.add(
            new Program.Define(new Variable("told", type, hearers, Variable.Role.TOLD), told));
      }
      evaluations.addAll(tellings);
      return evaluations.size() == 1 ? evaluations.get(0) : new Program.Sequence(evaluations);
    }

    @Override
    public Program choose(Step.Choose step) {
      List<Program> branches = new ArrayList<>();
      for (List<Step> branch : step.branches()) {
        branches.add(sequence(branch, scope));
      }
      return new Program.Choice(branches);
    }

    @Override
    public Program chooseAmong(Step.ChooseAmong step) {
      return new Program.Choice(instances(step.binders(), step.body()));
    }

    @Override
    public Program branch(Step.If step) {
      Expr test = elaborator.formula(step.test(), scope);
      if (test instanceof Expr.Constant) {
        List<Step> unreached = Exprs.is(test, true) ? step.whenFalse() : step.whenTrue();
        unrolling.checkUnreached(unreached, () -> sequence(unreached, scope));
        return sequence(Exprs.is(test, true) ? step.whenTrue() : step.whenFalse(), scope);
      }
      return new Branching(
              test, sequence(step.whenTrue(), scope), sequence(step.whenFalse(), scope))
          .asChoice();
    }

    @Override
    public Program loop(Step.For step) {
      return new Program.Sequence(instances(step.binders(), step.body()));
    }

    private List<Program> instances(Binders binders, List<Step> body) {
      List<Program> instances = new ArrayList<>();
      elaborator.binding().each(binders, scope, inner -> instances.add(sequence(body, inner)));
      return instances;
    }

    @Override
    public Program repeat(Step.Repeat step) {
      Span span = step.times().span();
      Rational times =
          Coercions.integer(
              elaborator.meaning(step.times(), scope), span, "the count of a `repeat`");
      if (times.signum() < 0) {
        throw unrolling.valueError(
            span,
            "`"
                + span.excerpt()
                + "` is "
                + times
                + ", and a program cannot repeat a negative number of times",
            "use a count of 0 or more");
      }
      if (times.signum() == 0) {
        unrolling.checkUnreached(step.body(), () -> sequence(step.body(), scope));
        return Program.SKIP;
      }
      long before = stepsRun;
      Program body = sequence(step.body(), scope);
      BigInteger more =
          times
              .numerator()
              .subtract(BigInteger.ONE)
              .multiply(BigInteger.valueOf(Math.max(1, stepsRun - before)));
      unrolling.requireRoom(more, step.span());
      unrolling.grow(more.longValue());
      stepsRun += more.longValue();
      return new Program.Sequence(Collections.nCopies((int) times.smallValue(), body));
    }

    @Override
    public Program skip(Step.Skip step) {
      return Program.SKIP;
    }

    @Override
    public Program bare(Step.Bare step) {
      Denotation meaning = elaborator.meaning(step.term(), scope);
      if (meaning instanceof Denotation.Steps steps) {
        return steps.program();
      }
      if (meaning instanceof Denotation.Callable callable) {
        throw Calls.wrongArity(callable.definition(), 0, step.span());
      }
      if (step.inBrackets()) {
        return new Program.Announce(Coercions.formula(meaning, step.span()));
      }
      throw Coercions.mismatch(
          step.span(),
          meaning,
          "a step",
          "in a block, announce a formula with `announce " + step.span().excerpt() + "`");
    }
  }
}
