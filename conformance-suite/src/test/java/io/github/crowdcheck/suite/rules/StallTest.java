package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.FINISHED;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.mock.transcript.Change;
import org.junit.jupiter.api.Test;

/** Which findings stand when CrowdCheck itself has stalled. */
class StallTest {
  private static TcpScript stall(TcpScript script) {
    return script.note("stall", "millis", "8000");
  }

  private static TcpScript again(TcpScript script) {
    return script.end().scenario(Script.FIRST).input();
  }

  @Test
  void aTimerThatRanOnDuringAStallIsNotEarlyHoweverOftenThatHappens() {
    TcpScript script = stall(tcp().running(1).at(2000)).answer(1, FINISHED).findsNothing();
    assertThat(script.judge.findings().unclearAfterStall()).isTrue();

    stall(again(script).at(20_000).running(2).at(22_000)).answer(2, FINISHED);
    stall(again(script).at(40_000).running(3).at(42_000)).answer(3, FINISHED).findsNothing();
    assertThat(script.judge.findings().unclearAfterStall()).isTrue();
  }

  @Test
  void anEarlyTimerStandsIfOneOfThreeAttemptsShowedItWithoutAStall() {
    TcpScript script = stall(tcp().running(1).at(2000)).answer(1, FINISHED);
    again(script).at(20_000).running(2).at(22_000).answer(2, FINISHED);
    stall(again(script).at(40_000).running(3).at(42_000))
        .answer(3, FINISHED)
        .finds(should("timed-finishes-on-time", "8.0 s early"));
  }

  @Test
  void anAttemptWithoutAStallDecides() {
    TcpScript correct = stall(tcp().start(1)).until(6000);
    again(correct).at(20_000).start(2).answer(2, SUCCESS).findsNothing();
    assertThat(correct.judge.findings().unclearAfterStall()).isFalse();

    TcpScript faulty = stall(tcp().start(1)).until(6000).findsNothing();
    again(faulty)
        .at(20_000)
        .start(2)
        .until(26_000)
        .finds(must("response-deadline", "id 2 within 5.0 s; actual: none after 5.0 s"));
  }

  @Test
  void aMachineThatStallsInEveryAttemptDoesNotHideALostAnswer() {
    TcpScript script = stall(tcp().start(1)).until(6000);
    stall(again(script).start(2)).until(12_000).findsNothing();
    stall(again(script).start(3))
        .until(18_000)
        .finds(must("response-deadline", "none after 5.0 s"));
    assertThat(script.judge.findings().unclearAfterStall()).isFalse();
  }

  @Test
  void aRushOfMessagesAfterAStallIsNoFlood() {
    stall(tcp()).at(200).change(Change.FLOODED, "too many").findsNothing();
  }

  @Test
  void aStallExplainsNothingThatBeginsLongAfterIt() {
    stall(tcp())
        .at(11_000)
        .running(1)
        .at(13_000)
        .answer(1, FINISHED)
        .finds(should("timed-finishes-on-time", "8.0 s early"));
  }

  @Test
  void aStallDoesNotExplainACorruptMessage() {
    stall(tcp().start(1)).mod("{'id':1,'status':0 0}").finds(must("message-is-json", ""));
  }
}
