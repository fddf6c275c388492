package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.FAILURE;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.FINISHED;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.PAUSED;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.RESUMED;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.mock.transcript.Change.CLOSED_BY_APP;
import static io.github.crowdcheck.suite.rules.CloudScript.pubSub;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When a ten-second effect finishes. */
class TimerEndTest {
  private static final String ON_TIME = "timed-finishes-on-time";

  @ParameterizedTest
  @ValueSource(longs = {8800, 10_000, 11_200})
  void finishingWithinTheToleranceIsNoFinding(long end) {
    tcp().running(1).at(end).answer(1, FINISHED).findsNothing();
  }

  @ParameterizedTest
  @CsvSource({"8799, 1.2 s early", "11201, 1.2 s late", "3000, 7.0 s early"})
  void finishingOutsideTheToleranceWarns(long end, String how) {
    tcp()
        .running(1)
        .at(end)
        .answer(1, FINISHED)
        .finds(
            should(ON_TIME, "id 1 to finish after about 10000 ms more; actual: it finished " + how)
                .between(0, end));
  }

  @Test
  void aSlowModGetsItsLatencyAtBothEnds() {
    slow().at(8800).answer(1, FINISHED).findsNothing();
    slow().at(12_200).answer(1, FINISHED).findsNothing();
    slow().at(12_201).answer(1, FINISHED).finds(should(ON_TIME, "late"));
  }

  @Test
  void finishedIsOptional() {
    tcp().running(1).at(60_000).end().findsNothing();
  }

  @Test
  void anEffectMayEndWithItsConnection() {
    tcp().running(1).at(1000).change(CLOSED_BY_APP).connect(2).answer(1, FINISHED).findsNothing();
  }

  @Test
  void aDurationOfTheModsOwnIsSaidOnceAndItsTimerStillJudged() {
    Expected own = should("timed-duration-honoured", "5000");
    tcp()
        .timed(1, 10_000)
        .answer(1, SUCCESS, 5000)
        .at(5000)
        .answer(1, FINISHED)
        .finds(own)
        .timed(2, 10_000)
        .answer(2, SUCCESS, 5000)
        .at(30_000)
        .answer(2, FINISHED)
        .finds(own, should(ON_TIME, "20.0 s late"));
  }

  @Test
  void aSecondPurchaseMayExtendASharedTimer() {
    tcp()
        .running(1)
        .at(1000)
        .timed(2, 5000)
        .answer(1, PAUSED, 14_000)
        .answer(1, RESUMED, 14_000)
        .answer(2, SUCCESS, 5000)
        .at(15_000)
        .answer(1, FINISHED)
        .answer(2, FINISHED)
        .end()
        .findsNothing();
  }

  @Test
  void aModThatSendsFinishedOwesOneForEachPurchase() {
    tcp()
        .running(1)
        .timed(2, 1000)
        .answer(2, SUCCESS, 1000)
        .at(1000)
        .answer(2, FINISHED)
        .at(13_100)
        .end()
        .finds(
            should(
                "timed-finish-reported", "Finished for id 1...2.1 s after its time had run out"));
    tcp()
        .running(1)
        .timed(2, 1000)
        .answer(2, SUCCESS, 1000)
        .at(1000)
        .answer(2, FINISHED)
        .at(12_900)
        .end()
        .findsNothing();
  }

  @Test
  void aRepeatedSuccessStopsTheTimerBeingJudged() {
    tcp()
        .running(1)
        .at(5000)
        .answer(1, SUCCESS, 10_000)
        .at(15_000)
        .answer(1, FINISHED)
        .finds(should("one-outcome", "Success after Success"));
  }

  @Test
  void aRefusalHalfWayStopsTheTimerBeingJudged() {
    tcp()
        .running(1)
        .at(5000)
        .answer(1, FAILURE)
        .answer(1, FINISHED)
        .finds(should("one-outcome", "Failure after Success"));
  }

  @Test
  void theCloudsTimerRunsFromTimedBegin() {
    held().at(40_000).answer("r1", "timedEnd").findsNothing();
    held().at(45_000).answer("r1", "timedEnd").finds(should(ON_TIME, "late"));
  }

  @Test
  void aStopMayCrossWithTheBeginning() {
    crossed("fog").answer(1, FINISHED).findsNothing();
    crossed("fog").at(10_000).answer(1, FINISHED).findsNothing();
    crossed("rain").answer(1, FINISHED).finds(should(ON_TIME, "10.0 s early"));
  }

  private static TcpScript crossed(String stopped) {
    return tcp().timed(1, 10_000).stop(2, stopped).answer(1, SUCCESS, 10_000);
  }

  private static TcpScript slow() {
    return tcp().timed(1, 10_000).at(500).answer(1, SUCCESS, 10_000);
  }

  private static CloudScript held() {
    return pubSub()
        .timed("r1")
        .answer("r1", "success")
        .at(30_000)
        .answer("r1", "timedBegin", 10_000);
  }
}
