package ken.internal.language.elaborate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.language.syntax.Step;
import ken.internal.language.syntax.Term;
import ken.internal.language.syntax.Visibility;
import ken.internal.logic.BranchName;
import ken.internal.logic.Branching;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Gloss;
import ken.internal.logic.Observers;
import ken.internal.logic.Program;
import ken.internal.logic.Variable;
import ken.internal.logic.Watchers;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Rational;
import org.jspecify.annotations.Nullable;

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

  /** The {@code new} and quantified variables in scope, here or in a calling program. */
  private final List<Variable> locals = new ArrayList<>();

  private int unseenDepth;

  Blocks(Elaborator elaborator, Vocabulary vocabulary) {
    this.elaborator = elaborator;
    this.vocabulary = vocabulary;
  }

  boolean hasIntroduced(String name) {
    return introduced.contains(name);
  }

  /** Elaborates in the scope of a quantifier's variable. */
  Expr within(Variable bound, Supplier<Expr> body) {
    locals.add(bound);
    try {
      return body.get();
    } finally {
      locals.remove(locals.size() - 1);
    }
  }

  Program assumption(Step.Assume step) {
    return new Reader(Scope.EMPTY).assume(step);
  }

  Program.Sequence block(List<Step> steps, Scope scope) {
    return vocabulary.memoryless()
        ? elaborator.unrolling().banning(MEMORYLESS, () -> sequence(steps, scope))
        : sequence(steps, scope);
  }

  private Program.Sequence sequence(List<Step> steps, Scope scope) {
    Reader reader = new Reader(scope);
    List<Program> programs = new ArrayList<>(steps.size());
    int outerLocals = locals.size();
    try {
      for (Step step : steps) {
        elaborator.unrolling().grow(1);
        stepsRun++;
        programs.add(step.accept(reader));
      }
    } finally {
      locals.subList(outerLocals, locals.size()).clear();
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
      return Assignments.of(step, elaborator, scope);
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
      locals.add(variable);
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
      Observers hearers = group(step.group());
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
          Variable secret = new Variable("value", type, Observers.NONE, Variable.Role.FRESH);
          evaluations.add(new Program.Define(secret, part));
          told = secret;
        }
        tellings.add(
            new Program.Define(
                new Variable("told", type, hearers, Variable.Role.TOLD)
                    .glossed(new Gloss.Told(part, Exprs.TRUE)),
                told));
      }
      evaluations.addAll(tellings);
      return evaluations.size() == 1 ? evaluations.get(0) : new Program.Sequence(evaluations);
    }

    @Override
    public Program choose(Step.Choose step) {
      return watched(
          step.watchers(),
          false,
          step.span(),
          () -> {
            List<Program> branches = new ArrayList<>();
            for (List<Step> branch : step.branches()) {
              branches.add(sequence(branch, scope));
            }
            return new Program.Choice(branches);
          });
    }

    @Override
    public Program chooseAmong(Step.ChooseAmong step) {
      return watched(
          step.watchers(),
          false,
          step.span(),
          () -> {
            List<Program> branches = new ArrayList<>();
            List<BranchName> names = new ArrayList<>();
            elaborator
                .binding()
                .each(
                    step.binders(),
                    scope,
                    inner -> {
                      branches.add(sequence(step.body(), inner));
                      names.add(new BranchName.Values(inner.valuesOf(step.binders())));
                    });
            return new Program.Choice(branches, names);
          });
    }

    @Override
    public Program branch(Step.If step) {
      if (step.watchers() != null || unseenDepth > 0) {
        // Even with a constant test it is a block, whose end shows variables.
        return watched(
            step.watchers(),
            false,
            step.span(),
            () -> branching(step, elaborator.formula(step.test(), scope)).asChoice());
      }
      Branching branching = branching(step, elaborator.formula(step.test(), scope));
      return !(branching.test() instanceof Expr.Constant)
          ? branching.asChoice()
          : Exprs.is(branching.test(), true) ? branching.whenTrue() : branching.whenFalse();
    }

    private Branching branching(Step.If step, Expr test) {
      return new Branching(
          test,
          unless(Exprs.is(test, false), step.whenTrue()),
          unless(Exprs.is(test, true), step.whenFalse()));
    }

    private Program unless(boolean unreached, List<Step> steps) {
      if (unreached) {
        unrolling.checkUnreached(steps, () -> sequence(steps, scope));
      }
      return unreached ? Program.SKIP : sequence(steps, scope);
    }

    private Program watched(
        @Nullable Visibility visibility,
        boolean secret,
        Span span,
        Supplier<Program.Choice> choice) {
      if (visibility == null) {
        return choice.get();
      }
      refuseIfMemoryless(span, secret ? "`secretly`" : "a choice with watchers");
      Watchers watchers = elaborator.binding().watchers(visibility, scope);
      unseenDepth++;
      try {
        return new DerivedStep.Unseen(choice.get(), watchers, secret);
      } finally {
        unseenDepth--;
      }
    }

    @Override
    public Program secretly(Step.Secretly step) {
      return watched(
          step.watchers(),
          true,
          step.span(),
          () -> {
            Program real = sequence(step.real(), scope);
            return new Program.Choice(
                List.of(real, sequence(step.supposed(), scope)),
                List.of(new BranchName.Secret(real, true), new BranchName.Secret(real, false)));
          });
    }

    @Override
    public Program assume(Step.Assume step) {
      refuseIfMemoryless(step.span(), "`assume`");
      return new DerivedStep.Assume(group(step.group()), elaborator.formula(step.formula(), scope));
    }

    @Override
    public Program forget(Step.Forget step) {
      refuseIfMemoryless(step.span(), "`forget`");
      refuseIfUnseen(step.span(), "`forget`", "put it after the block");
      List<Variable> kept = new ArrayList<>(vocabulary.links());
      kept.addAll(locals);
      return new DerivedStep.Forget(group(step.group()), kept);
    }

    @Override
    public Program whileLoop(Step.While step) {
      refuseIfUnseen(
          step.span(), "`while`", "put the block inside the loop, or use `repeat` with a count");
      Expr test = elaborator.formula(step.test(), scope);
      return new DerivedStep.While(test, unless(Exprs.is(test, false), step.body()), step.span());
    }

    @Override
    public Program twoReadings(Step.TwoReadings step) {
      return sequence(elaborator.hasOwnB(scope) ? step.asCell() : step.asBelief(), scope);
    }

    private Observers group(List<Term> members) {
      return elaborator.binding().observers(new Visibility(false, members), scope);
    }

    private void refuseIfMemoryless(Span span, String what) {
      if (vocabulary.memoryless()) {
        throw new InputError(
            span,
            what + " cannot stand in a memoryless model, where agents see only current values",
            "leave out `memoryless`");
      }
    }

    private void refuseIfUnseen(Span span, String what, String hint) {
      if (unseenDepth > 0) {
        throw new InputError(
            span, what + " cannot stand inside a block that not everyone sees", hint);
      }
    }

    @Override
    public Program loop(Step.For step) {

      List<Program> instances = new ArrayList<>();
      elaborator
          .binding()
          .each(step.binders(), scope, inner -> instances.add(sequence(step.body(), inner)));
      return new Program.Sequence(instances);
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
        return unless(true, step.body());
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
