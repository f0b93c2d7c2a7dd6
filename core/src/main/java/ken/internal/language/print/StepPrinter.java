package ken.internal.language.print;

import ken.internal.language.syntax.Step;

/** Prints one program step. */
record StepPrinter(Printer printer) implements Step.Visitor<Printer> {
  @Override
  public Printer assign(Step.Assign step) {
    return printer.term(step.target()).infix(":=").term(step.value());
  }

  @Override
  public Printer announce(Step.Announce step) {
    return printer.word("announce ").term(step.formula());
  }

  @Override
  public Printer introduce(Step.New step) {
    return printer.word("new ").name(step.name()).start(step.start()).visibility(step.visibility());
  }

  @Override
  public Printer tell(Step.Tell step) {
    return printer.word("tell ").group(step.group()).sign(": ").term(step.value());
  }

  @Override
  public Printer choose(Step.Choose step) {
    for (int i = 0; i < step.branches().size(); i++) {
      (i == 0 ? printer.word("choose").watchers(step.watchers()) : printer.wordAfterSpace("or"))
          .block(step.branches().get(i));
    }
    return printer;
  }

  @Override
  public Printer chooseAmong(Step.ChooseAmong step) {
    return printer
        .word("choose ")
        .binders(step.binders())
        .watchers(step.watchers())
        .block(step.body());
  }

  @Override
  public Printer branch(Step.If step) {
    printer.word("if ").term(step.test()).watchers(step.watchers()).block(step.whenTrue());
    return step.whenFalse().isEmpty()
        ? printer
        : printer.wordAfterSpace("else").block(step.whenFalse());
  }

  @Override
  public Printer loop(Step.For step) {
    return printer.word("for ").binders(step.binders()).block(step.body());
  }

  @Override
  public Printer repeat(Step.Repeat step) {
    return printer.word("repeat ").term(step.times()).block(step.body());
  }

  @Override
  public Printer skip(Step.Skip step) {
    return printer.word("skip");
  }

  @Override
  public Printer bare(Step.Bare step) {
    return printer.term(step.term());
  }

  @Override
  public Printer secretly(Step.Secretly step) {
    printer.word("secretly").visibility(step.watchers()).block(step.real());
    return step.supposed().isEmpty()
        ? printer
        : printer.wordAfterSpace("instead of").block(step.supposed());
  }

  @Override
  public Printer assume(Step.Assume step) {
    return printer.word("assume ").group(step.group()).sign(": ").term(step.formula());
  }

  @Override
  public Printer forget(Step.Forget step) {
    return printer.word("forget ").group(step.group());
  }

  @Override
  public Printer whileLoop(Step.While step) {
    return printer.word("while ").term(step.test()).block(step.body());
  }

  @Override
  public Printer twoReadings(Step.TwoReadings step) {
    return printer.asWritten(step.span(), 1);
  }
}
