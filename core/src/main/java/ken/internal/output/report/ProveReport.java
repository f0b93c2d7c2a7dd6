package ken.internal.output.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.language.print.Words;
import ken.internal.output.picture.Picture;
import ken.internal.output.picture.Pictures;
import ken.internal.query.prove.Proved;
import ken.internal.query.reason.Reason;

/** What is said in answer to {@code prove}. */
record ProveReport(Proved result) implements Report.WithJson {
  @Override
  public List<Part> parts(Budget budget) {
    if (result.refutation().isEmpty()) {
      return List.of(new Part.Verdict(Part.Tone.GOOD, "valid", ", at every world of every model"));
    }
    Proved.Refutation found = result.refutation().get();
    return List.of(
        new Part.Verdict(
            Part.Tone.BAD,
            "invalid",
            ": it fails at "
                + found.world()
                + " in this model of "
                + Words.count(found.size(), "world")
                + (found.size() == 1
                    ? ""
                    : found.smallest()
                        ? ", and in no smaller model"
                        : "; a smaller one may exist")),
        new Part.PictureHere(),
        new Part.Reasons(found.reasons()),
        new Part.Code(found.text()),
        new Part.Aside("paste the model in, then ask `" + found.question() + "`"));
  }

  @Override
  public Optional<Picture> picture(Budget budget) {
    return result
        .refutation()
        .flatMap(Proved.Refutation::kripke)
        .flatMap(kripke -> Pictures.of(List.of(new Pictures.Titled("", kripke, 0)), budget));
  }

  @Override
  public void json(JsonWriter out) throws IOException {
    out.name("result").value(result.refutation().isEmpty() ? "valid" : "invalid");
    if (result.refutation().isPresent()) {
      Proved.Refutation found = result.refutation().get();
      out.name("size").value(found.size());
      out.name("countermodel").value(found.text());
      out.name("at").value(found.world());
      JsonValues.strings(out, "because", Reason.sentences(found.reasons()));
    }
  }
}
