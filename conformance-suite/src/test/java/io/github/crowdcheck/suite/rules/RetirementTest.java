package io.github.crowdcheck.suite.rules;

import io.github.crowdcheck.mock.simpletcp.message.EffectStatus;
import org.junit.jupiter.api.Test;

class RetirementTest {
  private static TcpScript working() {
    return TcpScript.tcp().start(1, Script.TIMED).answer(1, EffectStatus.SUCCESS);
  }

  @Test
  void unavailableDuringAPauseRetiresAnEffectThatWorks() {
    working()
        .pause()
        .start(2, Script.TIMED)
        .answer(2, EffectStatus.UNAVAILABLE)
        .finds(
            Expected.should(
                "permanent-means-broken",
                "Retry or Failure for \"fog\"...Unavailable during a pause"));
  }

  @Test
  void anEffectMayBecomeUnavailableAndAStopMayBeRefused() {
    working().start(2, Script.TIMED).answer(2, EffectStatus.UNAVAILABLE).findsNothing();
    working().pause().stop(2, Script.TIMED).answer(2, EffectStatus.UNAVAILABLE).findsNothing();
  }

  @Test
  void aTestOfAnEffectThatWorksIsNotUnavailable() {
    working()
        .test(2)
        .answer(2, EffectStatus.UNAVAILABLE)
        .finds(
            Expected.should(
                "test-answered-as-start", "a Start of \"fog\" gets; actual: Unavailable"));
    working().test(2).answer(2, EffectStatus.RETRY).findsNothing();
    TcpScript.tcp()
        .test(1)
        .answer(1, EffectStatus.SUCCESS)
        .test(2)
        .answer(2, EffectStatus.UNAVAILABLE)
        .findsNothing();
  }

  @Test
  void aTestIsNotComparedWithAStartAcrossAPauseOrAResume() {
    TcpScript.tcp()
        .pause()
        .test(1)
        .answer(1, EffectStatus.RETRY)
        .timed(2, 10_000)
        .answer(2, EffectStatus.WAIT)
        .resume()
        .answer(2, EffectStatus.SUCCESS, 10_000)
        .findsNothing();
    TcpScript.tcp()
        .test(1)
        .answer(1, EffectStatus.SUCCESS)
        .pause()
        .timed(2, 10_000)
        .answer(2, EffectStatus.RETRY)
        .findsNothing();
  }

  @Test
  void aTestOfARunningEffectIsNotComparedWithAStartAfterItsEnd() {
    TcpScript.tcp()
        .running(1)
        .test(2)
        .answer(2, EffectStatus.RETRY)
        .at(10_200)
        .running(3)
        .findsNothing();
  }

  @Test
  void aTestIsComparedWithTheStartAfterIt() {
    TcpScript.tcp()
        .test(1)
        .answer(1, EffectStatus.FAILURE)
        .running(2)
        .finds(
            Expected.should(
                "test-answered-as-start",
                "Failure, although a Start straight after it got Success"));
    TcpScript.tcp()
        .pause()
        .test(1)
        .answer(1, EffectStatus.SUCCESS)
        .timed(2, 10_000)
        .answer(2, EffectStatus.RETRY)
        .finds(Expected.should("test-answered-as-start", "got Retry"));
    TcpScript.tcp()
        .test(1)
        .answer(1, EffectStatus.RETRY)
        .timed(2, 10_000)
        .answer(2, EffectStatus.FAILURE)
        .findsNothing();
  }
}
