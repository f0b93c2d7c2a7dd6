package ken.internal.output.report;

import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.language.print.WorldText;
import ken.internal.output.picture.DoubtChains;
import ken.internal.output.picture.Picture;
import ken.internal.query.why.Explained;

/** What is said in answer to {@code why}. */
record WhyReport(Explained result) implements Report {

  @Override
  public List<Part> parts(Budget budget) {
    return List.of(
        new Part.Verdict(
            result.holds() ? Part.Tone.GOOD : Part.Tone.BAD,
            Boolean.toString(result.holds()),
            " at " + WorldText.named(result.world())),
        new Part.Reasons(result.reasons()));
  }

  @Override
  public Optional<Picture> picture(Budget budget) {
    return DoubtChains.of(result.reasons(), budget);
  }
}
