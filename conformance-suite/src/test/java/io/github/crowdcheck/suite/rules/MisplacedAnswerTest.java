package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.RETRY;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.UNAVAILABLE;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;

import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.suite.settings.Option;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Answers with the wrong type, with the wrong status for an unknown code, or missing for a poll.
 */
class MisplacedAnswerTest {
  private static final String NUMBERED_KEEP_ALIVE = "{'id':1,'type':255,'status':0}";
  private static final String POLL = "{'id':90,'type':253}";
  private static final String UNKNOWN = "crowdcheck_unknown";

  @Test
  void aKeepAliveWithAStatusIsTheAnswerOnlyIfNoOtherComes() {
    tcp()
        .start(1)
        .mod(NUMBERED_KEEP_ALIVE)
        .until(6000)
        .finds(must("answer-has-type-0", "Success (0) under type 255"));
    tcp().start(1).mod(NUMBERED_KEEP_ALIVE).answer(1, SUCCESS).until(6000).findsNothing();
    tcp().running(1).mod(NUMBERED_KEEP_ALIVE).findsNothing();
  }

  @Test
  void retryForAnUnknownCodeIsAFaultOnlyWhileRealEffectsSucceed() {
    retriedTwice(tcp())
        .start(3)
        .answer(3, SUCCESS)
        .finds(should("unknown-effect-not-retried", "succeeded"));
    retriedTwice(tcp()).start(3).answer(3, RETRY).start(4).answer(4, SUCCESS).findsNothing();
    retriedTwice(tcp()).at(2000).start(3).answer(3, SUCCESS).findsNothing();
    retriedTwice(tcp().pause()).resume().start(3).answer(3, SUCCESS).findsNothing();
    tcp().start(1, UNKNOWN).answer(1, RETRY).start(2).answer(2, SUCCESS).findsNothing();
  }

  @Test
  void aModThatHasRefusedAnUnknownCodeForGoodMayAnswerRetryWhenBusy() {
    retriedTwice(tcp().start(9, UNKNOWN).answer(9, UNAVAILABLE))
        .start(3)
        .answer(3, SUCCESS)
        .findsNothing();
  }

  private static TcpScript retriedTwice(TcpScript script) {
    return script.start(1, UNKNOWN).answer(1, RETRY).at(400).start(2, UNKNOWN).answer(2, RETRY);
  }

  @Test
  void aPolledModReportsItsStateAtLeastOnce() {
    boughtLater(polled().app(POLL))
        .finds(should("state-poll-answered", "while purchases were answered"));
    boughtLater(polled().mod("{'id':0,'type':253,'state':'ready'}").app(POLL)).findsNothing();
    boughtLater(tcp().app(POLL)).findsNothing();
  }

  @Test
  void aCloseIsNotBlamedOnARoutinePoll() {
    polled().note("poll").app(POLL).change(Change.CLOSED_BY_MOD).findsNothing();
    polled()
        .note("poll")
        .app(POLL)
        .at(100)
        .start(1)
        .at(400)
        .change(Change.CLOSED_BY_MOD)
        .finds(must("connection-stays-open", "").between(100, 400));
  }

  @Test
  void aStateThatAnswersEachRoutinePollIsNoNeedlessRepeat() {
    TcpScript script = polled();
    script
        .repeat(
            20,
            i ->
                script
                    .at(100L * i)
                    .note("poll")
                    .app(POLL)
                    .mod("{'id':0,'type':253,'state':'ready'}"))
        .findsNothing();
  }

  private static TcpScript polled() {
    return tcp(Map.of(Option.STATE_POLL_INTERVAL, "100ms"));
  }

  private static TcpScript boughtLater(TcpScript script) {
    return script.at(6000).start(1).answer(1, SUCCESS);
  }
}
