package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.FAILURE;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.FINISHED;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.PAUSED;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.RETRY;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.mock.transcript.Change.CLOSED_BY_APP;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;

import io.github.crowdcheck.mock.simpletcp.message.EffectStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Test and Stop are not Start. */
class RequestKindTest {
  private static final String STOP_INERT = "stop-starts-nothing";
  private static final String STOP_ENDS = "stop-ends-effect";

  @Test
  void aTestThatRunsATimerIsReportedOnce() {
    tcp()
        .test(1)
        .answer(1, SUCCESS)
        .findsNothing()
        .at(2000)
        .answer(1, PAUSED)
        .answer(1, FINISHED)
        .finds(
            must(
                    "test-starts-nothing",
                    "id 1, which was a Test; actual: Paused after 2.0 s, so the effect ran")
                .between(0, 2000));
  }

  @ParameterizedTest
  @EnumSource(names = {"PAUSED", "RESUMED", "FINISHED"})
  void aTimerReportAsATestsFirstAnswerIsThatFaultAlone(EffectStatus status) {
    tcp().test(1).answer(1, status).finds(must("test-starts-nothing", "so the effect ran"));
  }

  @Test
  void finishedAcknowledgesAStopIfItComesAtOnce() {
    tcp().stop(1, "fog").at(3000).answer(1, FINISHED).findsNothing();
    // 700 ms, and the 200 ms that the mod took to answer.
    slowStop().at(1100).answer(1, FINISHED).findsNothing();
    slowStop()
        .at(1101)
        .answer(1, FINISHED)
        .finds(must(STOP_INERT, "which was a Stop; actual: Finished after 1.1 s..."));
  }

  @Test
  void aStopIsNeverPaused() {
    slowStop().answer(1, PAUSED).finds(must(STOP_INERT, "Paused after 0.2 s..."));
  }

  @Test
  void aStopWithoutACodeBindsOnlyAModThatAnswersSuccess() {
    stopped(2000, "").answer(2, FAILURE).at(10_000).answer(1, FINISHED).findsNothing();
    stopped(2000, "")
        .answer(2, SUCCESS)
        .at(10_000)
        .answer(1, FINISHED)
        .finds(should(STOP_ENDS, "8.0 s after the Stop"));
  }

  @Test
  void aRepeatThatIsRefusedShowsThatTheFirstStartedTheEffect() {
    tcp()
        .test(1)
        .answer(1, SUCCESS)
        .test(2)
        .answer(2, RETRY)
        .finds(must("test-starts-nothing", "Success and then Retry..."));
    tcp()
        .stop(1, "fog")
        .answer(1, SUCCESS)
        .stop(2, "fog")
        .answer(2, RETRY)
        .finds(must(STOP_INERT, "Success and then Retry..."));
    tcp().stop(1, "fog").answer(1, SUCCESS).stop(2, "fog").answer(2, FAILURE).findsNothing();
    tcp().test(1).answer(1, SUCCESS).pause().test(2).answer(2, RETRY).findsNothing();
    tcp().test(1).answer(1, RETRY).test(2).answer(2, RETRY).findsNothing();
  }

  @Test
  void aStoppedEffectDoesNotRunItsFullTime() {
    String code = "fog";
    stopped(2000, code).at(2050).answer(1, FINISHED).findsNothing();
    stopped(2000, code)
        .at(10_000)
        .answer(1, FINISHED)
        .finds(
            should(STOP_ENDS, "it ran for its full time, and finished 8.0 s after the Stop")
                .between(0, 10_000));
  }

  @Test
  void anEndWithinTheToleranceCountsAsTheFullTime() {
    stopped(2000, "fog").at(8799).answer(1, FINISHED).findsNothing();
    stopped(2000, "fog")
        .at(8800)
        .answer(1, FINISHED)
        .finds(should(STOP_ENDS, "6.8 s after the Stop"));
  }

  @Test
  void aStopNearTheEndProvesNothing() {
    stopped(8800, "fog").at(10_000).answer(1, FINISHED).findsNothing();
    stopped(8799, "fog")
        .at(10_000)
        .answer(1, FINISHED)
        .finds(should(STOP_ENDS, "1.2 s after the Stop"));
  }

  @Test
  void theFirstStopCounts() {
    stopped(2000, "fog")
        .at(9900)
        .stop(3, "fog")
        .at(10_000)
        .answer(1, FINISHED)
        .finds(should(STOP_ENDS, "8.0 s after the Stop"));
  }

  @Test
  void aStopConcernsOnlyItsOwnEffectAndConnection() {
    stopped(2000, "rain").at(10_000).answer(1, FINISHED).findsNothing();
    stopped(2000, "fog")
        .change(CLOSED_BY_APP)
        .connect(2)
        .at(10_000)
        .answer(1, FINISHED)
        .findsNothing();
  }

  private static TcpScript slowStop() {
    return tcp().stop(1, "fog").at(200).answer(1, SUCCESS);
  }

  private static TcpScript stopped(long time, String code) {
    return tcp().running(1).at(time).stop(2, code);
  }

  @Test
  void successAndFinishedAtOnceAcknowledgeATest() {
    tcp().test(1).answer(1, EffectStatus.SUCCESS).at(700).answer(1, FINISHED).findsNothing();
    tcp()
        .test(1)
        .answer(1, EffectStatus.SUCCESS)
        .at(701)
        .answer(1, FINISHED)
        .finds(must("test-starts-nothing", "so the effect ran"));
  }
}
