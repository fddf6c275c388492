package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;

import io.github.crowdcheck.mock.transcript.Change;
import org.junit.jupiter.api.Test;

/** How a mod connects, and how its threads share the socket. */
class ConnectionHabitsTest {
  private static final String ALIVE = "{'id':0,'type':255}";
  private static final Expected TORN = must("writes-do-not-interleave", "the app loses both");

  @Test
  void aModWaitsBeforeItReconnects() {
    redialled(16).finds(should("redial-waits", "25 connections in 0.4 s"));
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
}
