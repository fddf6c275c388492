package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.FAILURE;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.UNAVAILABLE;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.WAIT;
import static io.github.crowdcheck.suite.rules.CloudScript.pubSub;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;

import io.github.crowdcheck.mock.simpletcp.message.EffectStatus;
import io.github.crowdcheck.suite.rules.effect.Order;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The order of the answers to one purchase. */
class OutcomeTest {
  private static final String MADE_UP = Order.UNKNOWN_PREFIX + "_7";
  private static final String SEQUENCE = "timed-sequence";

  /** Gives the answers to an instant effect, so that no rule about timers has a say. */
  private static TcpScript answers(String statuses) {
    TcpScript script = tcp().start(1);
    Arrays.stream(statuses.split(" "))
        .forEach(name -> script.answer(1, EffectStatus.valueOf(name)));
    return script;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "WAIT WAIT SUCCESS",
        "REMOTE_SCHEDULED FAILURE",
        "SUCCESS FINISHED",
        "SUCCESS PAUSED FINISHED",
        "SUCCESS PAUSED RESUMED PAUSED RESUMED FINISHED",
        "PAUSED RESUMED FINISHED",
        "PAUSED SUCCESS RESUMED FINISHED"
      })
  void validSequencesOfAnswersAreNoFinding(String statuses) {
    answers(statuses).findsNothing();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          FAILURE SUCCESS | refusal-is-final | about id 1 after Failure; actual: Success followed
          RETRY FINISHED | refusal-is-final | after Retry; actual: Finished followed
          RETRY SUCCESS PAUSED FINISHED | refusal-is-final | Success followed
          FINISHED | success-before-finished | Success for id 1 first...Finished with no Success...
          WAIT FINISHED | success-before-finished | Finished with no Success before it
          """)
  void sequencesThatCostTheViewerFail(String statuses, String rule, String ending) {
    answers(statuses).finds(must(rule, ending));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SUCCESS SUCCESS | one-outcome | one outcome for id 1; actual: Success after Success
          SUCCESS FAILURE | one-outcome | Failure after Success
          FAILURE RETRY | one-outcome | Retry after Failure
          RESUMED | timed-sequence | Success for id 1 first; actual: Resumed as the first answer
          SUCCESS RESUMED | timed-sequence | only after a pause; actual: Resumed after Success
          SUCCESS PAUSED RESUMED RESUMED | timed-sequence | Resumed after Resumed
          SUCCESS PAUSED PAUSED | timed-sequence | Paused again, with no resume between
          SUCCESS FINISHED FINISHED | finished-once | after it finished; actual: Finished followed
          SUCCESS FINISHED PAUSED | timed-sequence | Paused followed
          """)
  void sequencesThatOnlyConfuseWarn(String statuses, String rule, String ending) {
    answers(statuses).finds(should(rule, ending));
  }

  @Test
  void aMadeUpCodeIsRefusedSoonerOrLater() {
    tcp().start(1, MADE_UP).answer(1, WAIT).answer(1, UNAVAILABLE).findsNothing();
    tcp()
        .start(1, MADE_UP)
        .at(40)
        .answer(1, SUCCESS)
        .answer(1, SUCCESS)
        .finds(
            must("unknown-effect-refused", "\"" + MADE_UP + "\"; actual: Success").between(0, 40));
  }

  @Test
  void aStopMayBeAnsweredAnyNumberOfTimes() {
    tcp().stop(1, MADE_UP).answer(1, SUCCESS).answer(1, SUCCESS).findsNothing();
  }

  @Test
  void aTestGetsOneOutcome() {
    tcp()
        .test(1)
        .answer(1, FAILURE)
        .answer(1, SUCCESS)
        .finds(should("one-outcome", "Success after Failure"));
  }

  @Test
  void theCloudsSuccessGoesOnEitherSideOfTimedBegin() {
    pubSub()
        .running("r1")
        .answer("r1", "success")
        .at(10_000)
        .answer("r1", "timedEnd")
        .findsNothing();
    pubSub()
        .timed("r1")
        .answer("r1", "success")
        .answer("r1", "timedBegin", 10_000)
        .end()
        .findsNothing();
  }

  @Test
  void aTrailingSuccessDoesNotHideAPause() {
    pubSub()
        .running("r1")
        .answer("r1", "timedPause", 10_000)
        .answer("r1", "success")
        .answer("r1", "timedResume", 10_000)
        .findsNothing();
  }

  @Test
  void cloudFindingsUseTheCloudsStatusNames() {
    pubSub()
        .timed("r1")
        .answer("r1", "timedPause", 10_000)
        .finds(
            should(SEQUENCE, "timedBegin for id r1 first; actual: timedPause as the first answer"));
    pubSub()
        .timed("r1")
        .answer("r1", "timedEnd")
        .finds(must("success-before-finished", "timedEnd with no timedBegin before it"));
    pubSub()
        .buy("r1")
        .answer("r1", "success")
        .answer("r1", "failTemporary")
        .finds(should("one-outcome", "failTemporary after success"));
  }
}
