package ken.internal.language.print;

import java.util.ArrayList;
import java.util.List;
import ken.internal.base.source.Span;
import ken.internal.language.syntax.Binders;
import ken.internal.language.syntax.Operator;
import ken.internal.language.syntax.Step;
import ken.internal.language.syntax.Term;
import ken.internal.language.syntax.Terms;
import ken.internal.language.syntax.Visibility;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Program;
import ken.internal.logic.Watchers;

/** Turns derived formulas and steps back into syntax. */
record DerivedToSyntax(LogicToSyntax syntax) {
  private static final Span AT = Span.NOWHERE;

  Term term(DerivedExpr expr) {
    if (expr instanceof DerivedExpr.Believes believes) {
      return new Term.Modal(
          AT,
          Term.Modality.B,
          syntax.group(List.of(believes.agent())),
          syntax.term(believes.body()));
    }
    if (expr instanceof DerivedExpr.Lookup lookup && !lookup.array().isEmpty()) {
      return new Term.Index(AT, Terms.name(AT, lookup.array()), syntax.terms(lookup.indices()));
    }
    if (expr instanceof DerivedExpr.Called called) {
      return Terms.name(AT, called.name());
    }
    if (expr instanceof DerivedExpr.Bitwise bitwise) {
      return Terms.join(
          AT, bitwise.isPower() ? Operator.POWER : Operator.XOR, syntax.terms(bitwise.operands()));
    }
    return syntax.term(expr.operands().get(0));
  }

  Step step(DerivedStep step) {
    if (step instanceof DerivedStep.Unseen block) {
      Visibility watchers = watchers(block.watchers());
      List<Program> branches = block.choice().branches();
      return block.secret()
          ? new Step.Secretly(
              AT, watchers, syntax.block(branches.get(0)), syntax.steps(branches.get(1)))
          : syntax.choice(block.choice(), watchers);
    }
    if (step instanceof DerivedStep.Assume assume) {
      return new Step.Assume(AT, syntax.members(assume.agents()), syntax.term(assume.formula()));
    }
    if (step instanceof DerivedStep.Forget forget) {
      return new Step.Forget(AT, syntax.members(forget.agents()));
    }
    if (step instanceof DerivedStep.AssignCell assign) {
      return new Step.Assign(AT, syntax.term(assign.target()), syntax.term(assign.value()));
    }
    DerivedStep.While loop =
        step instanceof DerivedStep.Unrolled unrolled ? unrolled.loop() : (DerivedStep.While) step;
    return new Step.While(AT, syntax.term(loop.test()), syntax.block(loop.body()));
  }

  private Visibility watchers(Watchers watchers) {
    if (watchers.sometimes().isEmpty()) {
      return syntax.visibility(watchers.always());
    }
    List<Term> group =
        new ArrayList<>(
            watchers.always().isNobody() ? List.of() : syntax.members(watchers.always()));
    Term.Name each = Terms.name(AT, "someone");
    watchers
        .sometimes()
        .forEach(
            (agent, condition) -> {
              Binders one =
                  new Binders(
                      List.of(
                          new Binders.Binder(
                              each, new Term.Braces(AT, List.of(Literals.value(agent))))),
                      syntax.term(condition));
              group.add(new Term.Braces(AT, List.of(new Term.Comprehension(AT, each, one))));
            });
    return new Visibility(false, group);
  }
}
