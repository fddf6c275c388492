package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.FINISHED;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.PAUSED;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.RESUMED;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.RETRY;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;

import org.junit.jupiter.api.Test;

/** What ends a running effect, and how that is reported. */
class RunningEffectTest {
  @Test
  void aFinishedThatComesWithTheAnswerToATestIsBlamedOnTheTest() {
    tcp()
        .running(1)
        .at(100)
        .test(2)
        .answer(1, FINISHED)
        .answer(2, SUCCESS)
        .finds(must("test-ends-nothing", "with 9.9 s left"));
  }

  @Test
  void anEffectMayEndOnTimeWhileItIsTested() {
    tcp().running(1).at(9900).test(2).answer(1, FINISHED).answer(2, SUCCESS).findsNothing();
  }

  @Test
  void anEarlyEndLongAfterATestIsNotBlamedOnTheTest() {
    tcp()
        .running(1)
        .test(2)
        .answer(2, RETRY)
        .at(3000)
        .answer(1, FINISHED)
        .finds(should("timed-finishes-on-time", "early"));
  }

  @Test
  void aTestedEffectThatNeverFinishesIsComparedWithAnUntestedOne() {
    testedAndBoughtAgain()
        .answer(3, FINISHED)
        .end()
        .finds(must("test-ends-nothing", "id 3 finished without a Test"));
    testedAndBoughtAgain().end().findsNothing();
  }

  private static TcpScript testedAndBoughtAgain() {
    return tcp().running(1).test(2).answer(2, SUCCESS).at(13_000).running(3).at(23_000);
  }

  @Test
  void aSecondPurchaseThatEndsWithTheFirstIsNamed() {
    Expected lost = should("second-purchase-keeps-its-time", "8.0 s early");
    boughtAgain().answer(1, FINISHED).answer(2, FINISHED).finds(lost);
    boughtAgain().answer(2, FINISHED).answer(1, FINISHED).finds(lost);
    boughtAgain().answer(1, FINISHED).at(18_000).answer(2, FINISHED).findsNothing();
    boughtAgain()
        .answer(1, FINISHED)
        .at(13_000)
        .answer(2, FINISHED)
        .finds(should("timed-finishes-on-time", "5.0 s early"));
  }

  private static TcpScript boughtAgain() {
    return tcp().running(1).at(8000).running(2).at(10_000);
  }

  @Test
  void aTimeBelowZeroCountsWhateverTheTolerance() {
    tcp()
        .timed(1, 10_000)
        .answer(1, SUCCESS, -5)
        .finds(should("timed-remaining-not-negative", "-5"));
    tcp()
        .running(1)
        .at(10_000)
        .pause()
        .answer(1, PAUSED, -1)
        .finds(should("timed-remaining-not-negative", "-1"));
    tcp().running(1).at(10_000).pause().answer(1, PAUSED, 0).findsNothing();
  }

  @Test
  void aRepeatedFinishedIsNotBlamedOnPauses() {
    tcp()
        .running(1)
        .at(10_000)
        .answer(1, FINISHED)
        .answer(1, FINISHED)
        .finds(should("finished-once", "Finished followed"));
  }

  @Test
  void aPauseReportUnderAnotherTypeIsOneFinding() {
    tcp()
        .running(1)
        .pause()
        .mod("{'id':1,'type':255,'status':6,'timeRemaining':10000}")
        .at(3000)
        .resume()
        .answer(1, RESUMED, 10_000)
        .at(13_000)
        .answer(1, FINISHED)
        .finds(should("timer-report-has-type-0", "Paused (6) under type 255"));
  }

  @Test
  void aPauseReportUnderAnotherTypeStillShowsThatATestStartedTheEffect() {
    tcp()
        .test(1)
        .answer(1, SUCCESS)
        .pause()
        .mod("{'id':1,'type':255,'status':6}")
        .finds(
            must("test-starts-nothing", "so the effect ran"),
            should("timer-report-has-type-0", "under type 255"));
  }
}
