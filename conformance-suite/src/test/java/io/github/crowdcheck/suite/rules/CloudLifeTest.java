package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.transcript.Change.CLOSED_BY_APP;
import static io.github.crowdcheck.mock.transcript.Change.OPENED;
import static io.github.crowdcheck.suite.rules.CloudScript.pubSub;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.mock.transcript.Change;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The parts of an effect's life that only the cloud has. */
class CloudLifeTest {
  private static final Expected TWICE =
      must("timed-begins-once", "one timedBegin for id r1; actual: a second timedBegin");
  private static final Expected NO_BEGIN =
      should("timed-begin-reported", "timedBegin for id r1; actual: only success");
  private static final String PERMANENT = "permanent-means-broken";

  private static String begin(String argumentId) {
    return CloudScript.argument(argumentId, "r1", "timedBegin", ",'timeRemaining':10000");
  }

  private static CloudScript accepted() {
    return pubSub().timed("r1").at(100).answer("r1", "success");
  }

  @Test
  void anEffectThatBeginsAgainIsOneFinding() {
    pubSub()
        .running("r1")
        .at(30)
        .respond(begin("a1"))
        .respond(begin("a2"))
        .answer("r1", "timedEnd")
        .finds(TWICE.between(0, 30));
  }

  @Test
  void theVerySameArgumentIsOnlyResent() {
    pubSub().timed("r1").respond(begin("a1")).respond(begin("a1")).findsNothing();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "r1"})
  void anArgumentWithoutItsOwnIdDoesNotCountAsResent(String id) {
    pubSub().timed("r1").respond(begin(id)).respond(begin(id)).finds(TWICE);
  }

  @ParameterizedTest
  @EnumSource(names = {"CLOSED_BY_APP", "APP_ABSENT"})
  void afterADropAnythingMayBeSentAgain(Change drop) {
    pubSub()
        .running("r1")
        .answer("r1", "timedPause", 10_000)
        .change(drop)
        .answer("r1", "timedPause", 10_000)
        .respond(begin("a1"))
        .findsNothing();
    pubSub().change(drop).running("r1").respond(begin("a1")).finds(TWICE);
  }

  @Test
  void aNewSocketAloneIsNoDrop() {
    pubSub().running("r1").on(2).change(OPENED).respond(begin("a1")).finds(TWICE);
  }

  @Test
  void aSecondPauseAfterADropIsNotARepeat() {
    CloudScript script = pubSub().running("r1").change(CLOSED_BY_APP);
    script
        .repeat(
            2, i -> script.answer("r1", "timedPause", 10_000).answer("r1", "timedResume", 10_000))
        .findsNothing();
    assertThat(script.order("r1").history()).hasSize(5);
  }

  @Test
  void aRefusalMayBeRepeatedButASuccessMayNot() {
    pubSub().buy("r1").answer("r1", "failTemporary").answer("r1", "failTemporary").findsNothing();
    pubSub()
        .buy("r1")
        .answer("r1", "success")
        .answer("r1", "success")
        .finds(should("one-outcome", "success after success"));
    pubSub()
        .buy("r1")
        .answer("r1", "failTemporary")
        .answer("r1", "success")
        .finds(must("refusal-is-final", "success followed"));
  }

  @Test
  void timedBeginIsDueShortlyAfterSuccess() {
    accepted().at(1000).end().at(5000).end().findsNothing();
    accepted().at(1001).end().end().finds(NO_BEGIN.between(0, 1001));
    accepted().at(10_000).answer("r1", "timedEnd").finds(NO_BEGIN).at(12_000).end().finds(NO_BEGIN);
  }

  @Test
  void aLateTimedBeginTakesTheFindingBack() {
    accepted().at(2000).end().finds(NO_BEGIN).respond(begin("a1")).findsNothing();
  }

  @Test
  void timedBeginIsNotDueForAnInstantLostCancelledOrBegunEffect() {
    accepted().respond(begin("a1")).at(5000).end().findsNothing();
    accepted().change(CLOSED_BY_APP).at(5000).end().findsNothing();
    accepted().note("cancel", "request", "r1").at(5000).end().findsNothing();
    pubSub().running("r1").answer("r1", "success").at(5000).end().findsNothing();
    pubSub().buy("r1").answer("r1", "success").at(5000).end().findsNothing();
  }

  @Test
  void failPermanentDuringAPauseWarns() {
    worked()
        .pause()
        .buy("r2")
        .answer("r2", "failTemporary")
        .findsNothing()
        .buy("r3")
        .answer("r3", "failPermanent")
        .finds(
            should(
                PERMANENT,
                "\"spark\", which has worked before; actual: failPermanent during a pause"));
  }

  @Test
  void failPermanentWhileTheEffectRunsWarns() {
    pubSub()
        .running("r1")
        .timed("r2")
        .answer("r2", "failPermanent")
        .finds(should(PERMANENT, "failPermanent while it was running"));
  }

  @Test
  void failPermanentIsAllowedWithoutAnObstacleOrAnEarlierSuccess() {
    worked().pause().resume().running("r2").buy("r3").answer("r3", "failPermanent").findsNothing();
    pubSub().pause().buy("r1").answer("r1", "failPermanent").findsNothing();
  }

  private static CloudScript worked() {
    return pubSub().buy("r1").answer("r1", "success");
  }
}
