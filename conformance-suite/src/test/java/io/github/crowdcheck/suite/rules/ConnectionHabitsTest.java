package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;

import io.github.crowdcheck.mock.simpletcp.message.EffectStatus;
import io.github.crowdcheck.mock.transcript.Change;
import org.junit.jupiter.api.Test;

/** How a mod connects, and how its threads share the socket. */
class ConnectionHabitsTest {
  private static final String ALIVE = "{'id':0,'type':255}";
  private static final Expected TORN = must("writes-do-not-interleave", "the app loses both");

  @Test
  void aModWaitsBeforeItReconnects() {
    redialled(16).finds(should("redial-waits", "13 connections in a row, about 16 ms apart"));
    redialled(33).finds(should("redial-waits", "about 33 ms apart"));
    redialled(50).findsNothing();
  }

  private static TcpScript redialled(long apart) {
    TcpScript script = tcp();
    return script.repeat(25, i -> script.change(Change.CLOSED_BY_APP).at(i * apart).connect(i + 1));
  }

  @Test
  void anOldConnectionIsClosedSoon() {
    tcp()
        .connect(2)
        .until(1100)
        .finds(should("one-connection", "still open 1.1 s after the next had opened"));
    tcp().connect(2).at(900).on(1).change(Change.CLOSED_BY_MOD).until(5000).findsNothing();
  }

  @Test
  void aRequestOnTheOldConnectionIsNoSecondFinding() {
    tcp().start(1).connect(2).until(9000).finds(should("one-connection", "had opened"));
  }

  @Test
  void aMessageInsideAnotherIsTwoThreadsWhateverTheScenariosLevel() {
    tcp()
        .note("input", "level", "SHOULD")
        .start(1)
        .modBytes("{'id':1,'type':0,'status':0}")
        .mod(ALIVE)
        .mod("")
        .finds(TORN);
    tcp().modBytes("{'id':0,'ty").mod(ALIVE).mod(ALIVE).mod("pe':255}").finds(TORN);
  }

  @Test
  void aMissingNulAloneIsNotBlamedOnThreads() {
    tcp()
        .modBytes(ALIVE)
        .mod(ALIVE)
        .mod(ALIVE)
        .finds(must("nul-terminator", "after the first object"));
  }

  @Test
  void aWaitThatDoublesFromOneMillisecondIsAWait() {
    TcpScript script = tcp();
    script
        .repeat(14, i -> script.change(Change.CLOSED_BY_APP).at(1L << i).connect(i + 1))
        .findsNothing();
  }

  @Test
  void aNewConnectionRightAfterAnInputIsAHangUpOnThatInput() {
    working().app("").connect(2).until(9000).finds(must("connection-stays-open", "message to it"));
    working()
        .app(ALIVE)
        .start(2)
        .at(300)
        .connect(2)
        .until(9000)
        .finds(
            must(
                "connection-stays-open", "it opened a new one 0.3 s after the last message to it"));
  }

  @Test
  void aNewConnectionAfterAnAnswerIsNoHangUp() {
    working()
        .at(300)
        .connect(2)
        .end()
        .on(1)
        .change(Change.CLOSED_BY_MOD)
        .until(9000)
        .findsNothing();
  }

  @Test
  void aCloseInALongPauseIsBlamedOnThePause() {
    working()
        .pause()
        .at(21_000)
        .change(Change.CLOSED_BY_MOD)
        .finds(should("connection-survives-pause", "21.0 s after the pause began"));
    tcp()
        .pause()
        .at(25_000)
        .resume()
        .at(25_100)
        .change(Change.CLOSED_BY_MOD)
        .finds(should("connection-survives-pause", "after the pause began"));
  }

  @Test
  void aModThatReconnectsEveryTwelveSecondsIsNotBlamedForThePause() {
    tcp()
        .pause()
        .at(12_000)
        .change(Change.CLOSED_BY_MOD)
        .connect(2)
        .at(24_000)
        .change(Change.CLOSED_BY_MOD)
        .findsNothing();
  }

  @Test
  void silenceOnANewConnectionPointsAtTheBufferOnlyAfterHalfAMessage() {
    working()
        .appBytes("{'co")
        .change(Change.CLOSED_BY_APP)
        .connect(2)
        .gaveUp("no-reconnect")
        .finds(should("half-message-forgotten", "3.0 s"));
    working()
        .appBytes("{'co")
        .change(Change.CLOSED_BY_APP)
        .gaveUp("no-reconnect")
        .finds(should("reconnects", "3.0 s"));
    working()
        .change(Change.CLOSED_BY_APP)
        .connect(2)
        .gaveUp("no-reconnect")
        .finds(should("reconnects", "3.0 s"));
  }

  private static TcpScript working() {
    return tcp().start(1).answer(1, EffectStatus.SUCCESS);
  }
}
