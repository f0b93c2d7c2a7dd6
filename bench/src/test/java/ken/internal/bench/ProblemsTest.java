package ken.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import ken.api.Answer;
import ken.api.Session;
import org.junit.jupiter.api.Test;

/** The benchmark's generators give problems whose stated answers are right. */
class ProblemsTest {
  @Test
  void smallInstancesHaveTheirAnswers() {
    try (Session session = Session.open()) {
      for (String text :
          List.of(
              Problems.dining(5),
              Problems.diningEach(5),
              Problems.anonymity(5, true),
              Problems.muddy(5),
              Problems.muddyAsked(5, true),
              Problems.muddyAsked(5, false),
              PlanProblems.ask(4, true),
              PlanProblems.confide(3, true),
              PlanProblems.calls(4),
              Problems.sumAndProduct(100),
              Problems.consecutive(3))) {
        assertThat(session.run(text))
            .isNotEmpty()
            .allSatisfy(answer -> assertThat(answer.expectationMet()).contains(true));
      }
      for (String text :
          List.of(
              Problems.smcdelDining(5, false),
              Problems.smcdelDining(5, true),
              Problems.smcdelMuddy(5),
              Problems.smcdelCheryl())) {
        assertThat(session.run(text)).extracting(Answer::text).containsExactly("valid");
      }
    }
  }
}
