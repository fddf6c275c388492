package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.FINISHED;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.WAIT;
import static io.github.crowdcheck.mock.transcript.Change.CLOSED_BY_APP;
import static io.github.crowdcheck.suite.rules.CloudScript.pubSub;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;

import io.github.crowdcheck.mock.simpletcp.message.EffectStatus;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.suite.settings.Option;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An answer is late 100 ms after the response time-out. */
class DeadlineTest {
  private static final String RULE = "response-deadline";

  @Test
  void silenceIsAFindingOnceTheSlackHasPassed() {
    tcp()
        .at(1000)
        .start(1)
        .until(6100)
        .findsNothing()
        .until(6101)
        .finds(
            must(RULE, "an answer with id 1 within 5.0 s; actual: none after 5.0 s")
                .between(1000, 6101));
  }

  @Test
  void theTimeOutIsThePacksOrTheConnectors() {
    tcp(Map.of(Option.RESPONSE_TIMEOUT, "2s"))
        .start(1)
        .until(2100)
        .findsNothing()
        .until(2101)
        .finds(must(RULE, "within 2.0 s..."));
    pubSub()
        .buy("r1")
        .until(65_100)
        .findsNothing()
        .until(65_101)
        .finds(must(RULE, "id r1 within 65.0 s..."));
  }

  @ParameterizedTest
  @EnumSource(
      names = {"SUCCESS", "FAILURE", "UNAVAILABLE", "RETRY", "NOT_READY", "REMOTE_SCHEDULED"})
  void anAnswerAtTheLastMomentIsInTime(EffectStatus status) {
    tcp().start(1).at(5100).answer(1, status).until(600_000).findsNothing();
  }

  @Test
  void aLateAnswerIsNamedInTheFinding() {
    Expected late = must(RULE, "actual: Success came only after 7.0 s").between(0, 7000);
    tcp()
        .timed(1, 9000)
        .at(7000)
        .answer(1, SUCCESS, 9000)
        .finds(late)
        .at(16_000)
        .answer(1, FINISHED)
        .finds(late);
  }

  @Test
  void aLateAnswerDoesNotRewriteAnotherRequestsFinding() {
    tcp()
        .start(1)
        .at(10)
        .start(2)
        .at(7000)
        .answer(2, SUCCESS)
        .finds(must(RULE, "id 1 within 5.0 s; actual: none after 5.0 s").times(2));
  }

  @Test
  void waitMovesTheDeadline() {
    tcp()
        .start(1)
        .at(1000)
        .answer(1, WAIT, 8000)
        .until(9100)
        .findsNothing()
        .until(9101)
        .finds(must(RULE, "an outcome for id 1 before its Wait ran out; actual: none after 9.0 s"));
  }

  @Test
  void aTestNeedsAnAnswerAndAStopDoesNot() {
    tcp().test(1).until(5101).finds(must("test-answered", "none after 5.0 s"));
    tcp().stop(1, "fog").until(60_000).findsNothing();
  }

  @Test
  void anAnsweredRequestFromTheSameWritePointsAtFraming() {
    tcp()
        .start(1)
        .start(2)
        .answer(1, SUCCESS)
        .until(5101)
        .finds(must(RULE, "none after 5.0 s; id 1, from the same write, was answered"));
    tcp()
        .start(1)
        .at(1)
        .start(2)
        .answer(1, SUCCESS)
        .until(5102)
        .finds(must(RULE, "none after 5.0 s"));
  }

  @Test
  void nothingIsOwedOnAConnectionThatHasEnded() {
    tcp()
        .start(1)
        .connect(2)
        .start(2)
        .on(1)
        .change(CLOSED_BY_APP)
        .until(5101)
        .finds(must(RULE, "id 2 within..."));
  }

  @ParameterizedTest
  @EnumSource(names = {"CLOSED_BY_APP", "RESET_BY_APP", "APP_ABSENT"})
  void noAnswerIsOwedAfterACloudOutage(Change change) {
    pubSub().buy("r1").change(change).until(70_000).findsNothing();
  }

  @ParameterizedTest
  @EnumSource(names = {"HANDSHAKE_FAILED", "APP_PRESENT", "OPENED"})
  void aNewSocketDoesNotExcuseAMissingAnswer(Change change) {
    pubSub().buy("r1").on(2).change(change).until(70_000).finds(must(RULE, "none after 65.0 s"));
  }

  @Test
  void aCrashExplainsTheSilenceButALaunchersExitDoesNot() {
    pubSub().buy("r1").exit(1).until(70_000).finds(must("mod-stays-running", "code 1"));
    pubSub().buy("r1").exit(0).until(70_000).finds(must(RULE, "none after 65.0 s"));
  }

  @Test
  void nothingIsOwedOnceTokensHaveBeenAgedByADay() {
    String day = String.valueOf(Duration.ofDays(1).toMillis());
    pubSub()
        .note("clock-moved", "millis", day)
        .buy("r1")
        .until(70_000)
        .findsNothing()
        .note("clock-moved", "millis", "-1")
        .buy("r2")
        .until(140_000)
        .finds(must(RULE, "id r2 within..."));
  }

  @Test
  void ofRequestsThatAreDueTogetherTheFirstIsNamed() {
    tcp()
        .start(1)
        .start(2)
        .start(3)
        .start(4)
        .answer(1, SUCCESS)
        .until(5101)
        .finds(must(RULE, "id 2 within...").times(3));
  }
}
