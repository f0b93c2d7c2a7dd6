package ken.internal.output.report;

import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.Limits;
import ken.internal.query.translate.Translated;

/** What is said in answer to {@code translate}. */
record TranslateReport(Translated result) implements Report {

  @Override
  public List<Part> parts(Budget budget) {
    return List.of(
        new Part.Code(TranslationText.unicode(result.model().origin(), result.translation())));
  }

  @Override
  public List<String> latex() {
    return TranslationText.latexDisplays(result.model().origin(), result.translation());
  }

  @Override
  public Optional<String> source(String format, Budget budget) {
    return Optional.of(
        TranslationText.latexSource(
            result.model().origin(), result.translation(), Limits.UNROLLED_SIZE));
  }
}
