package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.FAILURE;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.FINISHED;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.WAIT;
import static io.github.crowdcheck.suite.rules.CloudScript.polling;
import static io.github.crowdcheck.suite.rules.CloudScript.pubSub;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The time that a mod reports when a timed effect begins. It may be 1.2 s off. */
class TimerStartTest {
  private static final String IN_MS = "timed-remaining-in-ms";
  private static final String PRESENT = "timed-remaining-present";
  private static final String DURATION = "timed-duration-honoured";

  private static TcpScript begins(long asked, long reported) {
    return tcp().timed(1, asked).answer(1, SUCCESS, reported);
  }

  @ParameterizedTest
  @CsvSource({"10000, 10000", "10000, 8800", "10000, 11200", "1200, 0", "300, 1"})
  void aFirstTimeWithinTheToleranceIsNoFinding(long asked, long reported) {
    begins(asked, reported).findsNothing();
  }

  @ParameterizedTest
  @CsvSource({"10000, 8799", "10000, 11201", "10000, 12", "10000, 2000000", "500, 200000"})
  void aFirstTimeOutsideTheToleranceWarns(long asked, long reported) {
    begins(asked, reported)
        .finds(should(DURATION, "about " + asked + " for id 1; actual: " + reported));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          10000 | 10 | about 10000 on Success for id 1; actual: 10, which looks like seconds
          10000 | 11 | 11, which looks like seconds
          301 | 1 | about 300 on Success...1, which looks like seconds
          10000 | 2000001 | 2000001, about a thousand times too much
          500 | 300001 | 300001, about a thousand times too much
          1000 | 600001 | 600001, about a thousand times too much
          """)
  void aFirstTimeInAnotherUnitFails(long asked, long reported, String ending) {
    begins(asked, reported).finds(must(IN_MS, ending));
  }

  @Test
  void anOwnDurationOfMinutesIsNotAWrongUnit() {
    begins(1000, 300_000).finds(should(DURATION, "300000"));
  }

  @Test
  void aWrongUnitExplainsAWrongEnd() {
    begins(10_000, 10).at(10).answer(1, FINISHED).finds(must(IN_MS, "looks like seconds"));
  }

  @Test
  void aMissingTimeWarnsOnlyOnSimpleTcp() {
    tcp()
        .timed(1, 10_000)
        .at(30)
        .answer(1, SUCCESS)
        .finds(should(PRESENT, "actual: none").between(0, 30));
    polling().timed("r1").answer("r1", "timedBegin").findsNothing();
  }

  @Test
  void aTimeOfZeroCountsAsMissing() {
    begins(1201, 0).finds(should(PRESENT, "about 1200 on Success for id 1; actual: 0"));
    polling().timed("r1").answer("r1", "timedBegin", 0).finds(should(PRESENT, "actual: 0"));
  }

  @Test
  void onlyATimedEffectThatBeginsNeedsATime() {
    tcp().start(1).answer(1, SUCCESS).test(2).answer(2, SUCCESS).findsNothing();
    tcp().timed(1, 10_000).answer(1, WAIT).answer(1, FAILURE).findsNothing();
  }

  @Test
  void theTimeThatTheModTookMayBeGoneAlready() {
    tcp().timed(1, 10_000).at(2000).answer(1, SUCCESS, 6800).findsNothing();
    tcp().timed(1, 10_000).at(2000).answer(1, SUCCESS, 6799).finds(should(DURATION, "6799"));
  }

  @Test
  void aSecondPurchaseMayBeAddedToTheFirst() {
    tcp().running(1).at(4000).timed(2, 10_000).answer(2, SUCCESS, 17_200).findsNothing();
    tcp()
        .running(1)
        .at(4000)
        .timed(2, 10_000)
        .answer(2, SUCCESS, 17_201)
        .finds(should(DURATION, "17201"));
    tcp()
        .running(1)
        .at(4000)
        .timed(2, "rain", 10_000)
        .answer(2, SUCCESS, 16_000)
        .finds(should(DURATION, "16000"));
  }

  @Test
  void aPurchaseIsNotAddedToItself() {
    pubSub().timed("r1").answer("r1", "success").answer("r1", "timedBegin", 11_200).findsNothing();
    pubSub()
        .timed("r1")
        .answer("r1", "success")
        .answer("r1", "timedBegin", 11_201)
        .finds(should(DURATION, "11201"));
  }

  @Test
  void theSameTimeForTwoDurationsIsHardCoded() {
    afterOneOf2000().timed(2, 3200).answer(2, SUCCESS, 3000).findsNothing();
    afterOneOf2000().timed(2, 3201).answer(2, SUCCESS, 3001).findsNothing();
    afterOneOf2000().timed(2, "rain", 3201).answer(2, SUCCESS, 3000).findsNothing();
    afterOneOf2000()
        .timed(2, 3201)
        .answer(2, SUCCESS, 3000)
        .finds(should(DURATION, "3000, the same as for a duration of 2000"));
  }

  private static TcpScript afterOneOf2000() {
    return begins(2000, 3000).at(3000).answer(1, FINISHED);
  }
}
