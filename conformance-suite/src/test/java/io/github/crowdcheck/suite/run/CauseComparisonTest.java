package io.github.crowdcheck.suite.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.report.MadeCauses;
import io.github.crowdcheck.suite.result.CauseChange;
import io.github.crowdcheck.suite.result.Confidence;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.rules.AbortKind;
import io.github.crowdcheck.suite.rules.Reason;
import io.github.crowdcheck.suite.settings.EarlierCause;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What {@code --failed} says of an earlier cause. */
class CauseComparisonTest {
  private static final String SILENCE = "response-deadline";
  private static final String UNIT = "timed-remaining-in-ms";
  private static final String FILE = "reproducers/old.feature";
  private static final Scenario REPRODUCER = MadeCauses.bundled("tcp-size-512");
  private static final Scenario SCENARIO = MadeCauses.bundled("tcp-answer-instant");

  private static Recheck earlier(
      String id, String rule, String confidence, Scenario... reproducer) {
    List<String> scenarios = List.of(SCENARIO.id());
    return new Recheck(
        new EarlierCause(
            id,
            id,
            confidence,
            reproducer.length == 0 ? "" : FILE,
            List.of(rule),
            scenarios,
            scenarios),
        List.of(reproducer),
        "");
  }

  private static ScenarioResult ran(Scenario scenario, String... brokenRules) {
    return ScenarioResult.untimed(
        scenario, Stream.of(brokenRules).map(MadeCauses::finding).toList(), Optional.empty());
  }

  private static List<String> lines(RunResult run, Recheck... rechecks) {
    return CauseComparison.compared(run, List.of(rechecks)).changes().stream()
        .map(CauseChange::line)
        .toList();
  }

  @Test
  void aCauseIsFixedIfItsReproducerPassesAndASuspectedOneSaysSo() {
    RunResult run = MadeCauses.run(List.of(ran(REPRODUCER)));

    assertThat(
            lines(
                run,
                earlier("a", SILENCE, "confirmed", REPRODUCER),
                earlier("b", SILENCE, "suspected", REPRODUCER)))
        .containsExactly(
            "Fixed: a", "Fixed: b. It was only suspected, so run without --failed to be sure.");
  }

  @Test
  void aCauseWithANewIdIsStillThereAndKeepsItsReproducer() {
    RunResult run =
        MadeCauses.run(
            List.of(ran(REPRODUCER, SILENCE)),
            MadeCauses.cause("renamed", SILENCE, Confidence.SUSPECTED, REPRODUCER.id()));

    RunResult compared =
        CauseComparison.compared(run, List.of(earlier("a", SILENCE, "confirmed", REPRODUCER)));

    assertThat(compared.changes()).map(CauseChange::line).containsExactly("Still there: a");
    assertThat(compared.causes().get(0).reproducerFile()).contains(FILE);
    assertThat(compared.causes().get(0).id()).isEqualTo("a");
  }

  @Test
  void aCauseThatAScenarioShowsIsStillThereAlthoughItsReproducerPasses() {
    RunResult run =
        MadeCauses.run(
            List.of(ran(REPRODUCER), ran(SCENARIO, SILENCE)),
            MadeCauses.cause("a", SILENCE, Confidence.CONFIRMED, SCENARIO.id()));

    assertThat(lines(run, earlier("a", SILENCE, "confirmed", REPRODUCER)))
        .containsExactly("Still there: a");
  }

  @Test
  void aCauseThatANewOneHidesIsNotChecked() {
    RunResult run =
        MadeCauses.run(
            List.of(ran(REPRODUCER, SILENCE)),
            MadeCauses.cause("b", SILENCE, Confidence.CONFIRMED, REPRODUCER.id()));

    assertThat(lines(run, earlier("a", UNIT, "confirmed", REPRODUCER)))
        .containsExactly(
            "Not checked: a. Its reproducer ran into another cause, which may hide it. Fix that"
                + " first.",
            "New: Title of b");
  }

  @Test
  void aCauseWhoseReproducerWasBlockedIsNotCheckedAlthoughItsScenarioPasses() {
    ScenarioResult blocked =
        ScenarioResult.untimed(
            REPRODUCER, List.of(), Optional.of(new Reason(AbortKind.BLOCKED, "No mod.")));

    assertThat(
            lines(
                MadeCauses.run(List.of(blocked, ran(SCENARIO))),
                earlier("a", SILENCE, "confirmed", REPRODUCER)))
        .containsExactly("Not checked: a. Its reproducer was blocked: No mod.");
  }

  @Test
  void aSilenceInASummaryWithoutReproducersIsNeverCalledFixed() {
    assertThat(
            lines(
                MadeCauses.run(List.of(ran(SCENARIO))),
                earlier("silence", SILENCE, ""),
                earlier("unit", UNIT, "")))
        .satisfiesExactly(
            line -> assertThat(line).isEqualTo("Fixed: unit"),
            line -> assertThat(line).startsWith("Not checked: silence").contains("earlier events"));
  }
}
