package ken.internal.session.api;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import ken.api.Answer;
import ken.api.CheckAnswer;
import ken.api.SolveAnswer;
import ken.api.Verdict;
import ken.internal.base.source.Limits;
import ken.internal.output.PlainText;
import ken.internal.output.report.Conditions;
import ken.internal.query.check.Checked;
import ken.internal.query.common.Heading;
import ken.internal.query.common.Result;
import ken.internal.query.solve.Solved;

/** A result as the API shows it. It is made on a worker, since printing can recurse deeply. */
public class ResultAnswer implements Answer {
  private final Result.Answered result;
  private final String text;

  private ResultAnswer(Result.Answered result) {
    this.result = result;
    this.text = PlainText.of(result);
  }

  static Answer of(Result.Answered result) {
    return switch (result.heading().keyword()) {
      case "check" -> new OfCheck(result);
      case "solve" -> new OfSolve(result);
      default -> new ResultAnswer(result);
    };
  }

  public final Result result() {
    return result;
  }

  @Override
  public final String text() {
    return text;
  }

  @Override
  public final Optional<String> unknownReason() {
    return result instanceof Result.Unknown unknown
        ? Optional.of(unknown.reason())
        : Optional.empty();
  }

  @Override
  public final Optional<Boolean> expectationMet() {
    return result.heading().expectation().map(Heading.Expectation::met);
  }

  @Override
  public final List<String> warnings() {
    return result.heading().warnings();
  }

  @Override
  public final String toString() {
    return text;
  }

  private static final class OfCheck extends ResultAnswer implements CheckAnswer {
    OfCheck(Result.Answered result) {
      super(result);
    }

    @Override
    public Verdict verdict() {
      return unknownReason().isPresent()
          ? Verdict.UNKNOWN
          : counterexample().isPresent() ? Verdict.INVALID : Verdict.VALID;
    }

    @Override
    public Optional<ken.api.World> counterexample() {
      return result() instanceof Checked checked
          ? checked.counterexample().map(PlainWorld::of)
          : Optional.empty();
    }
  }

  private static final class OfSolve extends ResultAnswer implements SolveAnswer {
    private final Optional<String> condition;

    OfSolve(Result.Answered result) {
      super(result);
      condition =
          result instanceof Solved solved
              ? Conditions.text(solved.solutions(), solved.model().origin(), Limits.UNROLLED_SIZE)
              : Optional.empty();
    }

    @Override
    public Optional<BigInteger> count() {
      return result() instanceof Solved solved ? solved.solutions().count() : Optional.empty();
    }

    @Override
    public Optional<String> condition() {
      return condition;
    }

    @Override
    public List<ken.api.World> worlds() {
      return result() instanceof Solved solved
          ? solved.solutions().worlds().stream().map(PlainWorld::of).toList()
          : List.of();
    }
  }
}
