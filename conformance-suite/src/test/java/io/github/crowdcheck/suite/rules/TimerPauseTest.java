package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.FINISHED;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.PAUSED;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.RESUMED;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.RETRY;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.WAIT;
import static io.github.crowdcheck.mock.transcript.Change.CLOSED_BY_APP;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;

import io.github.crowdcheck.mock.simpletcp.message.EffectStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A ten-second effect in a game that is paused after three. */
class TimerPauseTest {
  private static final String ACCURATE = "timed-remaining-accurate";
  private static final String REPORTED = "pause-reported";
  private static final String ON_TIME = "timed-finishes-on-time";

  private static TcpScript pausing() {
    return tcp().running(1).at(3000).pause();
  }

  private static TcpScript paused() {
    return pausing().answer(1, PAUSED, 7000);
  }

  /** The effect is paused with so little left. */
  private static TcpScript pausedWith(long left) {
    return tcp().running(1).at(10_000 - left).pause().answer(1, PAUSED, left);
  }

  @Test
  void aTimeThatHasRunDownToZeroTooFastIsWrongAndNotMissing() {
    pausing().answer(1, PAUSED, 0).finds(should(ACCURATE, "about 7000 on Paused...actual: 0"));
  }

  @Test
  void theTimerStandsStillAndGoesOn() {
    paused()
        .at(8000)
        .resume()
        .answer(1, RESUMED, 7000)
        .at(10_000)
        .pause()
        .answer(1, PAUSED, 5000)
        .at(20_000)
        .resume()
        .answer(1, RESUMED, 5000)
        .at(25_000)
        .answer(1, FINISHED)
        .end()
        .findsNothing();
  }

  @ParameterizedTest
  @CsvSource({"5800, 5799", "8200, 8201"})
  void bothReportsHaveTheTolerance(long lawful, long wrong) {
    pausing().answer(1, PAUSED, lawful).findsNothing();
    pausing()
        .answer(1, PAUSED, wrong)
        .finds(
            should(
                ACCURATE, "about 7000 on Paused for id 1, as it ran for 3.0 s; actual: " + wrong));
    paused().at(8000).resume().answer(1, RESUMED, lawful).findsNothing();
    paused()
        .at(8000)
        .resume()
        .answer(1, RESUMED, wrong)
        .finds(
            should(
                ACCURATE,
                "about 7000 on Resumed for id 1, the same as when it was paused; actual: "
                    + wrong));
  }

  @ParameterizedTest
  @CsvSource({"3800, 3799", "8200, 8201"})
  void aSlowReactionWidensTheTolerance(long lawful, long wrong) {
    pausing().at(5000).answer(1, PAUSED, lawful).findsNothing();
    pausing().at(5000).answer(1, PAUSED, wrong).finds(should(ACCURATE, "about 6000..." + wrong));
    paused().at(8000).resume().at(10_000).answer(1, RESUMED, lawful).findsNothing();
    paused()
        .at(8000)
        .resume()
        .at(10_000)
        .answer(1, RESUMED, wrong)
        .finds(should(ACCURATE, "about 6000..." + wrong));
  }

  @Test
  void aReportWithoutATimeIsJudgedByTheClock() {
    pausing()
        .answer(1, PAUSED)
        .at(8000)
        .resume()
        .answer(1, RESUMED)
        .at(15_000)
        .answer(1, FINISHED)
        .finds(
            should("timed-remaining-present", "about 7000 on Paused for id 1; actual: none")
                .times(2));
  }

  @Test
  void anEffectMayBeginPaused() {
    tcp()
        .pause()
        .at(1000)
        .timed(1, 10_000)
        .answer(1, PAUSED, 10_000)
        .at(6000)
        .resume()
        .answer(1, SUCCESS, 10_000)
        .at(16_000)
        .answer(1, FINISHED)
        .findsNothing();
  }

  @Test
  void aTimerMayRunOnThroughThePause() {
    pausing().at(8000).resume().at(10_000).answer(1, FINISHED).findsNothing();
  }

  @Test
  void aTimerThatStopsWithoutAReportWarns() {
    pausing()
        .at(8000)
        .resume()
        .at(15_000)
        .answer(1, FINISHED)
        .finds(
            should(
                REPORTED,
                "Paused and Resumed for id 1; actual: neither was sent, but...5.0 s after the"
                    + " overlay's countdown"));
  }

  @Test
  void aCutsceneMayEndAnEffect() {
    pausing().answer(1, FINISHED).findsNothing();
    paused().at(3500).answer(1, FINISHED).findsNothing();
  }

  @Test
  void aTimerDoesNotResumeWhileTheGameIsPaused() {
    paused().answer(1, RESUMED, 7000).finds(should("timed-sequence", "Resumed during the pause"));
    paused().resume().pause().answer(1, RESUMED, 7000).findsNothing();
  }

  /** The mod sends no Finished, and is asked again as the effect's ten seconds end. */
  private static TcpScript acceptedAgainAt(long millis) {
    return pausing()
        .at(5000)
        .resume()
        .at(10_200)
        .timed(2, 1000)
        .answer(2, RETRY)
        .timed(8, 1000)
        .answer(8, RETRY)
        .at(millis - 200)
        .timed(9, 1000)
        .answer(9, RETRY)
        .at(millis)
        .timed(3, 1000)
        .answer(3, SUCCESS, 1000);
  }

  @Test
  void refusalsShowAnUnreportedPauseOnceACooldownIsRuledOut() {
    acceptedAgainAt(12_100)
        .findsNothing()
        .at(13_300)
        .timed(4, 1000)
        .answer(4, SUCCESS, 1000)
        .finds(should(REPORTED, "kept it running for at least 1.9 s..."));
    acceptedAgainAt(12_100)
        .at(13_300)
        .timed(4, 1000)
        .answer(4, RETRY)
        .at(15_200)
        .timed(5, 1000)
        .answer(5, SUCCESS, 1000)
        .findsNothing();
  }

  /** A ten-second effect begins at 1.1 s, in a mod that has shown that it has no cooldown. */
  private static TcpScript withoutCooldown() {
    return tcp().timed(8, 1000).answer(8, SUCCESS, 1000).at(1100).running(1);
  }

  private static TcpScript pausedForThreeSeconds() {
    return withoutCooldown().at(3000).pause().at(6000).resume();
  }

  private static TcpScript refusedAt(TcpScript script, long... times) {
    for (long millis : times) {
      script.at(millis).timed(millis, 1000).answer(millis, RETRY);
    }
    return script;
  }

  @Test
  void aPauseAfterTheEffectsEndIsNotBlamed() {
    TcpScript script = refusedAt(withoutCooldown().at(11_200).pause(), 11_300, 12_000);
    refusedAt(script.at(14_000).resume(), 15_100).running(2).findsNothing();
  }

  @Test
  void aLatePurchaseShowsNoPauseWithoutALateRefusal() {
    refusedAt(pausedForThreeSeconds(), 11_200, 11_500, 12_100).at(14_000).running(2).findsNothing();
    refusedAt(pausedForThreeSeconds(), 11_200, 11_500, 12_200)
        .at(14_000)
        .running(2)
        .finds(should(REPORTED, "at least 1.1 s..."));
  }

  @Test
  void refusalsThatAreFewOrBeginLateShowNoRunningTimer() {
    refusedAt(pausedForThreeSeconds(), 11_200, 13_000).running(2).findsNothing();
    refusedAt(pausedForThreeSeconds(), 12_500, 13_000, 13_500).running(2).findsNothing();
  }

  @Test
  void refusalsDuringALaterPauseShowNoRunningTimer() {
    refusedAt(pausedForThreeSeconds().at(11_500).pause(), 11_600, 12_500, 13_000)
        .resume()
        .at(13_500)
        .running(2)
        .findsNothing();
  }

  @Test
  void refusalsThatOutlastThePauseHaveAnotherReason() {
    refusedAt(pausedForThreeSeconds(), 11_200, 13_000, 20_000).running(2).findsNothing();
  }

  @Test
  void aPurchaseThatIsHeldBackShowsAnUnreportedPause() {
    pausedForThreeSeconds()
        .at(11_200)
        .timed(2, 1000)
        .at(14_100)
        .answer(2, SUCCESS, 1000)
        .finds(should(REPORTED, "at least 3.0 s..."));
  }

  /** The app closes 3 s into the effect, and is back 20 s later. */
  private static TcpScript reconnected(TcpScript script) {
    return script.at(3000).change(CLOSED_BY_APP).at(23_000).connect(2);
  }

  @Test
  void aTimerMayWaitWhileTheAppIsAway() {
    reconnected(tcp().running(1))
        .answer(1, RESUMED, 7000)
        .at(25_000)
        .pause()
        .answer(1, PAUSED, 5000)
        .resume()
        .answer(1, RESUMED, 5000)
        .at(30_000)
        .answer(1, FINISHED)
        .end()
        .findsNothing();
    reconnected(tcp().running(1)).at(25_000).pause().answer(1, PAUSED, 5000).findsNothing();
  }

  @Test
  void aNewConnectionMayBeToldOfThePauseAgain() {
    reconnected(paused()).answer(1, PAUSED, 7000).findsNothing();
  }

  @Test
  void reportsAfterTheFirstOnANewConnectionAreJudged() {
    reconnected(tcp().running(1))
        .answer(1, RESUMED, 7000)
        .answer(1, RESUMED, 7000)
        .finds(should("timed-sequence", "Resumed after Resumed"));
    reconnected(tcp().running(1))
        .answer(1, RESUMED, 7000)
        .at(27_000)
        .pause()
        .answer(1, PAUSED, 7000)
        .finds(should(ACCURATE, "about 3000...actual: 7000"));
  }

  @ParameterizedTest
  @CsvSource({"SUCCESS, 3000", "FINISHED, 3000", "SUCCESS, 10500"})
  void aStopMayBeAnsweredOnlyUnderItsOwnId(EffectStatus answer, long stoppedAt) {
    tcp()
        .timed(7, "rain", 1000)
        .answer(7, SUCCESS, 1000)
        .running(1)
        .at(1000)
        .answer(7, FINISHED)
        .at(stoppedAt)
        .stop(2, "fog")
        .answer(2, answer)
        .at(20_000)
        .end()
        .findsNothing();
  }

  @Test
  void onlyAPauseThatTouchedTheEffectIsBlamed() {
    tcp()
        .pause()
        .at(10)
        .resume()
        .at(20)
        .running(1)
        .at(15_020)
        .answer(1, FINISHED)
        .finds(should(ON_TIME, "5.0 s late"));
    tcp()
        .pause()
        .at(20)
        .running(1)
        .at(5020)
        .resume()
        .at(15_020)
        .answer(1, FINISHED)
        .finds(should(REPORTED, "countdown"));
  }

  @Test
  void aPausedEffectFinishesOnlyIfItWasNearlyOver() {
    pausedWith(300).answer(1, FINISHED).findsNothing();
    pausedWith(301)
        .at(10_000)
        .answer(1, FINISHED)
        .finds(
            should(
                ON_TIME, "stay paused with about 300 ms left; actual: Finished during the pause"));
  }

  @Test
  void resumedComesBeforeFinished() {
    pausedWith(300).at(12_000).resume().answer(1, FINISHED).findsNothing();
    pausedWith(301)
        .at(12_000)
        .resume()
        .answer(1, FINISHED)
        .finds(
            should(REPORTED, "when the game resumed; actual: Finished with no Resumed before it"));
  }

  @Test
  void resumedIsDueWithinTheTolerance() {
    paused()
        .at(8000)
        .resume()
        .at(9200)
        .end()
        .findsNothing()
        .at(9201)
        .end()
        .finds(
            should(REPORTED, "Resumed for id 1...none, so the overlay stays paused")
                .between(0, 9201));
  }

  @Test
  void noResumedIsDueInAPauseOrForAnEffectThatIsGone() {
    paused().at(20_000).end().findsNothing();
    paused().stop(2, "fog").at(8000).resume().at(20_000).end().findsNothing();
    paused().change(CLOSED_BY_APP).at(8000).resume().at(20_000).end().findsNothing();
    paused().at(8000).resume().answer(1, RESUMED, 7000).at(20_000).end().findsNothing();
  }

  @Test
  void anUnreadableResumedIsOneFinding() {
    paused()
        .at(8000)
        .resume()
        .mod("{'id':1,'type':0,'status':'Unpaused'}")
        .at(20_000)
        .end()
        .finds(must("status-defined", "not a status"));
  }

  @Test
  void aGameMayPauseByItselfButNotFlap() {
    flapping(3, 499).findsNothing();
    flapping(8, 500).findsNothing();
    flapping(4, 499)
        .finds(
            should("timed-sequence", "while the game runs; actual: 4 pauses in quick succession"));
  }

  @Test
  void quickPausesThatWereAskedForAreAllowed() {
    TcpScript script = tcp().running(1);
    script
        .repeat(
            6,
            i ->
                script
                    .at(i * 100L)
                    .pause()
                    .answer(1, PAUSED, 9700)
                    .at(i * 100L + 50)
                    .resume()
                    .answer(1, RESUMED, 9700))
        .findsNothing();
  }

  @Test
  void resumedIsDueFromTheLatestResume() {
    TcpScript heldBack =
        tcp().pause().timed(1, 10_000).answer(1, WAIT).at(2000).resume().answer(1, SUCCESS, 10_000);
    heldBack
        .at(5000)
        .pause()
        .answer(1, PAUSED, 7000)
        .at(8000)
        .end()
        .findsNothing()
        .resume()
        .at(9200)
        .end()
        .findsNothing()
        .at(9201)
        .end()
        .finds(should(REPORTED, "the overlay stays paused"));
  }

  @Test
  void anEarlierResumeDoesNotEndAPauseOfTheGamesOwn() {
    tcp()
        .pause()
        .at(10)
        .resume()
        .at(20)
        .running(1)
        .at(3020)
        .answer(1, PAUSED, 7000)
        .at(9000)
        .end()
        .findsNothing();
  }

  private static TcpScript flapping(int pauses, long apart) {
    TcpScript script = tcp().running(1);
    return script.repeat(
        pauses,
        i ->
            script
                .at(i * apart)
                .answer(1, PAUSED, 10_000 - i * apart)
                .answer(1, RESUMED, 10_000 - i * apart));
  }
}
