package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.transcript.Direction.FROM_MOD;
import static io.github.crowdcheck.mock.transcript.Direction.TO_MOD;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.TcpScript.webSocket;

import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Event;
import org.junit.jupiter.api.Test;

/** What RFC 6455 requires of masks and pongs. */
class MaskAndPongTest {
  private static Event frame(Direction direction, String opcode, String payload) {
    return new Event.Frame(direction, opcode, true, Script.bytes(payload));
  }

  private static Event pong(String payload) {
    return frame(FROM_MOD, "pong", payload);
  }

  private static TcpScript pinged() {
    return webSocket().add(frame(TO_MOD, "ping", "abc"));
  }

  @Test
  void eachRoleHasItsOwnMaskRule() {
    webSocket()
        .note("frame-masking", "opcode", "pong")
        .finds(must("websocket-client-masks", "actual: an unmasked pong frame"));
    webSocket()
        .note("frame-masking", "opcode", "text", "masked", "true")
        .finds(must("websocket-server-no-mask", "actual: a masked text frame"));
  }

  @Test
  void silenceCountsOnlyOnceTheRunHasGivenUp() {
    pinged()
        .until(60_000)
        .findsNothing()
        .gaveUp("no-pong")
        .finds(must("websocket-pong", "no pong after 3.0 s").between(0, 60_000));
  }

  @Test
  void anotherPayloadIsNamed() {
    pinged()
        .add(pong("abd"))
        .findsNothing()
        .gaveUp("no-pong")
        .finds(must("websocket-pong-payload", "\"abc\"; actual: a pong with \"abd\""));
  }

  @Test
  void unsolicitedPongsMaySurroundTheRightOne() {
    pinged().add(pong("")).add(pong("abc")).add(pong("beat")).gaveUp("no-pong").findsNothing();
  }

  @Test
  void onlyTheLatestPingIsOwedAPong() {
    pinged().add(frame(TO_MOD, "ping", "d")).add(pong("d")).gaveUp("no-pong").findsNothing();
  }

  @Test
  void neitherTheAppsPongNorAnotherConnectionsCounts() {
    pinged()
        .add(frame(TO_MOD, "pong", "abc"))
        .add(2, pong("abc"))
        .gaveUp("no-pong")
        .finds(must("websocket-pong", "no pong after 3.0 s"));
  }

  @Test
  void aConnectionThatHasEndedOwesNoPong() {
    pinged().change(Change.CLOSED_BY_APP).gaveUp("no-pong").findsNothing();
  }
}
