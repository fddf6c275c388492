package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.FINISHED;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Which findings stand when a scenario is repeated, and at what level. */
class RepeatTest {
  private static TcpScript again(TcpScript script) {
    return script.end().scenario(Script.FIRST).input();
  }

  private static TcpScript died() {
    return tcp().running(1).at(2000).answer(1, FINISHED);
  }

  @Test
  void aFindingThatMayBeChanceHasToRepeat() {
    TcpScript once = again(died()).running(2).at(12_000).answer(2, FINISHED).findsNothing();
    assertThat(once.judge.findings().unconfirmed(Script.FIRST))
        .singleElement()
        .extracting(Finding::actual)
        .isEqualTo("it finished 8.0 s early");
    again(died())
        .running(2)
        .at(4000)
        .answer(2, FINISHED)
        .finds(should("timed-finishes-on-time", "8.0 s early"));
  }

  @Test
  void aLateAnswerMayBeAHitchButALostOneIsNot() {
    again(tcp().start(1).until(6000).answer(1, SUCCESS)).start(2).answer(2, SUCCESS).findsNothing();
    again(tcp().start(1).until(6000))
        .start(2)
        .answer(2, SUCCESS)
        .finds(must("response-deadline", "none after 5.0 s"));
  }

  @Test
  void aCorruptMessageNeedsNoRepeat() {
    again(tcp().mod("")).finds(must("message-not-empty", "before it"));
  }

  @Test
  void aCorruptMessageIsExcusedOnlyByUnusualInput() {
    String garbage = "{'id':1,'status':0 0}";
    tcp()
        .note("input", "level", "SHOULD")
        .start(1)
        .mod(garbage)
        .finds(should("message-is-json", ""));
    tcp()
        .note("input", "level", "SHOULD")
        .note("probe")
        .start(1)
        .mod(garbage)
        .finds(must("message-is-json", ""));
    tcp()
        .note("input", "level", "SHOULD", "realistic", "true")
        .start(1)
        .mod(garbage)
        .finds(must("message-is-json", ""));
  }
}
