package ken.internal.session.api;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import ken.api.Answer;
import ken.api.CheckAnswer;
import ken.api.CompareAnswer;
import ken.api.PlanAnswer;
import ken.api.ProveAnswer;
import ken.api.SolveAnswer;
import ken.api.TableAnswer;
import ken.api.Verdict;
import ken.internal.base.source.Limits;
import ken.internal.output.PlainText;
import ken.internal.output.report.Conditions;
import ken.internal.query.check.Checked;
import ken.internal.query.common.Heading;
import ken.internal.query.common.Result;
import ken.internal.query.compare.Compared;
import ken.internal.query.plan.Planned;
import ken.internal.query.prove.Proved;
import ken.internal.query.solve.Solved;
import ken.internal.query.table.Tabulated;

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
      case "table" -> new OfTable(result);
      case "prove" -> new OfProve(result);
      case "compare" -> new OfCompare(result);
      case "plan" -> new OfPlan(result);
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

  private static final class OfTable extends ResultAnswer implements TableAnswer {
    OfTable(Result.Answered result) {
      super(result);
    }

    @Override
    public List<String> columns() {
      return result() instanceof Tabulated table ? List.copyOf(table.columns()) : List.of();
    }

    @Override
    public Optional<BigInteger> count() {
      return result() instanceof Tabulated table ? table.rows().count() : Optional.empty();
    }

    @Override
    public List<List<Object>> rows() {
      return result() instanceof Tabulated table
          ? table.rows().worlds().stream()
              .map(row -> row.values().stream().map(PlainWorld::plain).toList())
              .toList()
          : List.of();
    }
  }

  private static final class OfProve extends ResultAnswer implements ProveAnswer {
    OfProve(Result.Answered result) {
      super(result);
    }

    @Override
    public Verdict verdict() {
      return unknownReason().isPresent()
          ? Verdict.UNKNOWN
          : refutation().isPresent() ? Verdict.INVALID : Verdict.VALID;
    }

    @Override
    public Optional<String> countermodel() {
      return refutation().map(Proved.Refutation::text);
    }

    @Override
    public Optional<String> at() {
      return refutation().map(Proved.Refutation::world);
    }

    private Optional<Proved.Refutation> refutation() {
      return result() instanceof Proved proved ? proved.refutation() : Optional.empty();
    }
  }

  private static final class OfCompare extends ResultAnswer implements CompareAnswer {
    OfCompare(Result.Answered result) {
      super(result);
    }

    @Override
    public Optional<Boolean> bisimilar() {
      return result() instanceof Compared compared
          ? Optional.of(compared.formula().isEmpty())
          : Optional.empty();
    }

    @Override
    public Optional<String> formula() {
      return result() instanceof Compared compared ? compared.formula() : Optional.empty();
    }
  }

  private static final class OfPlan extends ResultAnswer implements PlanAnswer {
    OfPlan(Result.Answered result) {
      super(result);
    }

    @Override
    public Optional<List<String>> steps() {
      return result() instanceof Planned planned
          ? planned.steps().map(steps -> steps.stream().map(Planned.PlanStep::call).toList())
          : Optional.empty();
    }
  }
}
