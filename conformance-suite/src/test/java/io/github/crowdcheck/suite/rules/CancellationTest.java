package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.transcript.Change.CLOSED_BY_APP;
import static io.github.crowdcheck.suite.rules.CloudScript.polling;
import static io.github.crowdcheck.suite.rules.CloudScript.pubSub;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A purchase that the cloud withdraws after a second. */
class CancellationTest {
  private static final String RULE = "cancellation-honoured";

  private static CloudScript cancel(CloudScript script) {
    return script.at(1000).note("cancel", "request", "r1");
  }

  private static CloudScript told(CloudScript script) {
    return cancel(script).event("effect-failure", "r1");
  }

  private static CloudScript waiting() {
    return told(pubSub().buy("r1"));
  }

  private static CloudScript running() {
    return told(pubSub().running("r1"));
  }

  @Test
  void aWaitingPurchaseIsDroppedInSilenceOrRefused() {
    waiting().until(70_000).answer("r1", "failTemporary").findsNothing();
  }

  @Test
  void aSuccessWithinTheToleranceMayHaveCrossedWithTheCancellation() {
    waiting().at(2200).answer("r1", "success").findsNothing();
    waiting()
        .at(2201)
        .answer("r1", "success")
        .answer("r1", "success")
        .finds(
            should(
                    RULE,
                    "id r1 to be dropped, as the viewer was refunded; actual: success 1.2 s after"
                        + " the cancellation")
                .between(0, 2201));
  }

  @Test
  void aSuccessWarnsIfTheGameResumedAfterTheCancellation() {
    told(pubSub().pause().buy("r1"))
        .at(1100)
        .resume()
        .answer("r1", "success")
        .finds(should(RULE, "success 0.1 s after..."));
  }

  @Test
  void aRunningEffectEndsBeforeItsTime() {
    running().at(9399).answer("r1", "timedEnd").findsNothing();
    running()
        .at(9400)
        .answer("r1", "timedEnd")
        .finds(should(RULE, "id r1 to end when it was cancelled; actual: timedEnd 8.4 s after..."));
  }

  @Test
  void aCancelledEffectSendsNoMoreTimerReports() {
    running()
        .at(2200)
        .answer("r1", "timedPause", 7800)
        .at(5000)
        .answer("r1", "success")
        .findsNothing();
    running()
        .at(2201)
        .answer("r1", "timedPause", 7800)
        .finds(should(RULE, "timedPause 1.2 s after..."));
  }

  @Test
  void theTimeCountsFromWhenTheModWasFirstTold() {
    cancel(pubSub().buy("r1"))
        .event("effect-failure", "r2")
        .event("effect-request", "r1")
        .mod("['effect-failure','r1']")
        .at(9000)
        .answer("r1", "success")
        .findsNothing();
    waiting()
        .at(4000)
        .event("effect-failure", "r1")
        .answer("r1", "success")
        .finds(should(RULE, "3.0 s after..."));
  }

  @Test
  void aPollingModIsToldByAPollThatSucceeds() {
    cancel(polling().buy("r1"))
        .poll(500)
        .post("/other", "{}")
        .status(200)
        .at(9000)
        .answer("r1", "success")
        .findsNothing();
    cancel(polling().buy("r1"))
        .at(3000)
        .poll(200)
        .at(9000)
        .answer("r1", "success")
        .finds(should(RULE, "6.0 s after..."));
  }

  @Test
  void aPurchaseThatWasOverOrLostIsNotWatched() {
    told(pubSub().buy("r1").answer("r1", "success"))
        .at(9000)
        .answer("r1", "success")
        .findsNothing();
    told(pubSub().running("r1").change(CLOSED_BY_APP))
        .at(10_000)
        .answer("r1", "timedEnd")
        .findsNothing();
  }

  @Test
  void aCancelledPurchaseIsWatchedForTwoMinutesInLaterScenarios() {
    waiting()
        .at(121_000)
        .scenario("second")
        .answer("r1", "success")
        .finds(should(RULE, "120.0 s after..."));
    waiting().until(121_001).answer("r1", "success").finds(should(RULE, "120.0 s after..."));
    waiting().at(121_001).scenario("second").answer("r1", "success").findsNothing();
  }

  @Test
  void aReportThatCrossedIsStillHeard() {
    assertThat(running().answer("r1", "timedEnd").order("r1").timing()).isFalse();
  }
}
