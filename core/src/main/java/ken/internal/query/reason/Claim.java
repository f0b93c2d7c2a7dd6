package ken.internal.query.reason;

import java.util.List;
import java.util.Optional;
import ken.internal.logic.BranchName;
import ken.internal.logic.Expr;
import ken.internal.logic.Program;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Value;
import ken.internal.query.worlds.Event;
import ken.internal.query.worlds.Place;

/**
 * What one sentence of a reason asserts. It is found first, as data that can be checked; {@link
 * Wording} says it.
 */
public sealed interface Claim {
  <R> R accept(Visitor<R> visitor);

  /** The formula has this value at this world. */
  record Fact(Place place, Expr formula, boolean holds) implements Claim {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.fact(this);
    }
  }

  /**
   * The agents cannot tell the two worlds apart. If {@code likeliest}, no such world surprises the
   * one agent less. The contrasts happened there and not here.
   */
  record Doubt(
      Place here, List<Symbol> agents, Fact there, boolean likeliest, List<Event> contrasts)
      implements Claim {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.doubt(this);
    }
  }

  /** The agents cannot tell the two worlds apart, and the term has these values at them. */
  record ValueDoubt(
      Place here,
      List<Symbol> agents,
      Place there,
      Expr term,
      Value valueHere,
      Value valueThere,
      List<Event> contrasts)
      implements Claim {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.valueDoubt(this);
    }
  }

  /**
   * The agents see these values and saw these events, and together they know the body. If {@code
   * possible} is not empty, it has the values of all the worlds that they cannot tell from this
   * one.
   */
  record Knowledge(
      Place here,
      List<Symbol> agents,
      Valuation sees,
      List<Event> saw,
      Expr body,
      List<Valuation> possible)
      implements Claim {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.knowledge(this);
    }
  }

  /**
   * The rival looks the same to the agents but for the branches that they saw, one of which it did
   * not take.
   */
  record Leak(Place here, List<Symbol> agents, Event branch, Fact rival) implements Claim {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.leak(this);
    }
  }

  /**
   * Just before the step, the agents could not tell the rival from this world, and the step cannot
   * run at the rival.
   */
  record Removal(Place before, List<Symbol> agents, Fact rival, Program step) implements Claim {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.removal(this);
    }
  }

  /**
   * The agents saw these events and have forgotten them, and they went otherwise at the other
   * world.
   */
  record Forgetting(Place here, List<Symbol> agents, List<Event> lost, Place there)
      implements Claim {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.forgetting(this);
    }
  }

  /**
   * The agent believes the body. It did not see the missed secrets, which happened, and believes
   * that they did not. It believes that its assumptions held.
   */
  record Belief(Place here, Symbol agent, Expr body, List<Event> missed, List<Event> assumed)
      implements Claim {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.belief(this);
    }
  }

  /** Just before the step the agent believed the formula, and just after it did not. */
  record ChangeOfMind(Place before, Place after, Program step, Symbol agent, Expr believed)
      implements Claim {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.changeOfMind(this);
    }
  }

  /** The body is common knowledge. */
  record CommonGround(Place here, List<Symbol> agents, Expr body) implements Claim {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.commonGround(this);
    }
  }

  /**
   * A chain of so many doubts reaches the fact, and no shorter one reaches a world where the body
   * fails.
   */
  record Chain(Place here, List<Symbol> agents, Expr body, int length, Fact end) implements Claim {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.chain(this);
    }
  }

  /** The body is not common knowledge, though it holds within so many doubts. */
  record LongChain(Place here, List<Symbol> agents, Expr body, int holdsWithin) implements Claim {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.longChain(this);
    }
  }

  /**
   * A real run with these choices leads to the fact. If {@code always} is present, it holds after
   * every run.
   */
  record Run(Place here, Program program, List<Event> choices, Fact end, Optional<Expr> always)
      implements Claim {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.run(this);
    }
  }

  /**
   * The program has no real run. One that makes these choices, and has entered these branches,
   * reaches the step, which cannot run there, for the cause if there is one. So many announcements
   * came before, if that is not negative.
   */
  record Stop(
      Place here,
      Program program,
      List<Event> choices,
      List<BranchName> entered,
      int announcements,
      Place at,
      Program step,
      Optional<Fact> cause)
      implements Claim {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.stop(this);
    }
  }

  /**
   * The fact holds with this value of the variable. If {@code always} is present, it holds with
   * every value.
   */
  record Instance(Place here, Variable variable, Value value, Fact fact, Optional<Expr> always)
      implements Claim {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.instance(this);
    }
  }

  /** So many parts of the formula are left unexplained. */
  record Omission(Expr formula, int parts) implements Claim {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.omission(this);
    }
  }

  /** One method for each kind, so that the compiler finds a missing case. */
  interface Visitor<R> {
    R fact(Fact claim);

    R doubt(Doubt claim);

    R valueDoubt(ValueDoubt claim);

    R knowledge(Knowledge claim);

    R leak(Leak claim);

    R removal(Removal claim);

    R forgetting(Forgetting claim);

    R belief(Belief claim);

    R changeOfMind(ChangeOfMind claim);

    R commonGround(CommonGround claim);

    R chain(Chain claim);

    R longChain(LongChain claim);

    R run(Run claim);

    R stop(Stop claim);

    R instance(Instance claim);

    R omission(Omission claim);
  }
}
