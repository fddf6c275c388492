package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.transcript.Direction.FROM_MOD;
import static io.github.crowdcheck.mock.transcript.Direction.TO_MOD;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.webSocket;

import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Event;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What goes wrong below the messages. */
class TransportTest {
  @ParameterizedTest
  @CsvSource({"OVERSIZE, message-size", "PROTOCOL_ERROR, websocket-protocol"})
  void aConnectionThatTheMockHadToEndIsOneFinding(Change change, String rule) {
    webSocket()
        .start(1)
        .at(70)
        .change(change, "what it saw")
        .until(9000)
        .finds(must(rule, "actual: what it saw").between(70, 70));
  }

  @Test
  void onlyTheModsBinaryFramesWarn() {
    webSocket()
        .add(frame(TO_MOD, "binary"))
        .add(frame(FROM_MOD, "ping"))
        .add(frame(FROM_MOD, "text"))
        .findsNothing()
        .add(frame(FROM_MOD, "binary"))
        .finds(should("websocket-text", "a binary frame"));
  }

  private static Event frame(Direction direction, String opcode) {
    return new Event.Frame(direction, opcode, true, Script.bytes("{}"));
  }

  @Test
  void aFloodIsOneFindingAndNoHangUp() {
    TcpScript.tcp()
        .start(1)
        .change(Change.FLOODED, "far too many")
        .finds(Expected.must("message-rate", "fewer messages; actual: far too many"));
  }

  @Test
  void tooManyConnectionsAreAFinding() {
    TcpScript.tcp()
        .on(65)
        .change(Change.TURNED_AWAY, "over 64")
        .finds(Expected.must("connection-count", "fewer open connections; actual: over 64"));
  }
}
