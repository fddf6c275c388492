package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.text.Visible;
import org.jspecify.annotations.Nullable;

/**
 * Whether the latest ping gets its pong. Pongs may be unsolicited or late, so a wrong pong is
 * reported only after the run stops waiting for the right one.
 */
public final class PongCheck implements EffectCheck {
  static final Rule PONG =
      Rule.must(
          "websocket-pong",
          "The mod does not answer a WebSocket ping with a pong",
          "a ping frame is answered with a pong frame",
          "RFC 6455, 5.5.2; a peer that pings drops a connection that stays silent",
          "use a WebSocket library, or answer each ping frame (opcode 9) with a pong frame (opcode"
              + " 10) that has the same payload. A client must mask the pong");
  static final Rule PAYLOAD =
      Rule.must(
          "websocket-pong-payload",
          "The mod's pong does not repeat the ping's payload",
          "a pong has the payload of the ping that it answers",
          "RFC 6455, 5.5.3; a peer that pings takes any other pong as unsolicited",
          "unmask the ping's payload, and copy it into the pong byte for byte");

  /** A ping that is unanswered, and the payload of the latest other pong since. */
  private record Owed(Entry ping, ByteRun payload, @Nullable ByteRun other) {}

  private final Findings findings;
  private @Nullable Owed owed;

  public PongCheck(Findings findings) {
    this.findings = findings;
  }

  @Override
  public void onEntry(Entry entry) {
    Owed due = owed;
    if (entry.event() instanceof Event.Frame frame && is(frame, Direction.TO_MOD, "ping")) {
      owed = new Owed(entry, frame.data(), null);
    } else if (due != null && entry.connection() != due.ping().connection()) {
      entry.note(RunNote.NoPong.class).ifPresent(note -> report(due, note.waited(), entry));
    } else if (due != null
        && entry.event() instanceof Event.Frame frame
        && is(frame, Direction.FROM_MOD, "pong")) {
      owed =
          frame.data().equals(due.payload())
              ? null
              : new Owed(due.ping(), due.payload(), frame.data());
    } else if (entry.event() instanceof Event.Connection event && event.change().ends()) {
      owed = null;
    }
  }

  private void report(Owed due, String waited, Entry entry) {
    ByteRun other = due.other();
    findings.report(
        other == null ? PONG : PAYLOAD,
        findings.since(due.ping(), entry),
        pongWith(due.payload()),
        other == null ? "no pong after " + waited : pongWith(other));
  }

  private static boolean is(Event.Frame frame, Direction direction, String opcode) {
    return frame.direction() == direction && frame.opcode().equals(opcode);
  }

  private static String pongWith(ByteRun payload) {
    return payload.length() == 0
        ? "a pong with no payload"
        : "a pong with \"" + Visible.shortened(payload.toString(), 100) + "\"";
  }
}
