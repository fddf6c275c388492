package io.github.crowdcheck.suite.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.suite.diagnosis.Causes;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.ScenarioResult;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** What rests on inferred behaviour of the service says so, and ranks below what is documented. */
class InferredCausesTest {
  private static final String DOCUMENTED = "cloud-answer-instant";
  private static final String INFERRED = "pubsub-both-copies";

  private static ScenarioResult broke(String scenario, String rule) {
    return ScenarioResult.untimed(
        MadeCauses.bundled(scenario), List.of(MadeCauses.finding(rule)), Optional.empty());
  }

  private static List<Cause> causes(ScenarioResult... results) {
    return Causes.of(List.of(results));
  }

  @Test
  void anInferredRuleOrScenarioRanksLastInItsLevel() {
    List<Cause> causes =
        causes(
            broke(DOCUMENTED, "keeps-socket-alive"),
            broke(INFERRED, "one-outcome"),
            broke(DOCUMENTED, "menu-restored"),
            broke(INFERRED, "rpc-arguments"));

    assertThat(causes)
        .extracting(cause -> cause.id() + " " + cause.inferred())
        .containsExactly(
            "rpc-arguments true",
            "menu-restored false",
            "keeps-socket-alive true",
            "one-outcome true");
  }

  @Test
  void aCauseThatDocumentedInputAlsoShowsIsNotInferred() {
    assertThat(causes(broke(INFERRED, "one-outcome"), broke(DOCUMENTED, "one-outcome")))
        .singleElement()
        .matches(cause -> !cause.inferred());
  }

  @Test
  void aHabitDoesNotRestOnTheScenarioInWhichItShowed() {
    assertThat(causes(broke(INFERRED, "stamp-in-seconds")))
        .singleElement()
        .matches(cause -> !cause.inferred());
  }

  @Test
  void theCauseAndTheScenarioSaySo() {
    ScenarioResult result = broke(INFERRED, "one-outcome");
    Cause cause = causes(result).get(0);
    CauseSummary shown = CauseSummary.of(cause, 1, 0, Optional.empty(), "");

    assertThat(shown.note()).contains("inferred");
    assertThat(shown.details()).extracting(CauseSummary.Detail::text).contains(Cause.INFERRED);
    assertThat(cause.toJson().path("inferred").asBoolean()).isTrue();
    assertThat(result.explanation()).contains(Cause.INFERRED);
    assertThat(broke(DOCUMENTED, "one-outcome").explanation()).doesNotContain(Cause.INFERRED);
  }
}
