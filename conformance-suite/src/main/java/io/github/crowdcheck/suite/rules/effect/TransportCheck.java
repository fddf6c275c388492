package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.wire.Link;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Sources;
import java.util.List;

/** What goes wrong below the messages, on any connector. */
public final class TransportCheck implements EffectCheck {
  static final Rule SIZE =
      Rule.must(
          "message-size",
          "a message ends within " + (Link.MAX_MESSAGE_BYTES >> 20) + " MiB",
          "CrowdCheck's own limit, thousands of times a real message",
          "end each message, and keep logs and other data off this connection");
  static final Rule WEBSOCKET =
      Rule.must(
          "websocket-protocol",
          "WebSocket frames follow RFC 6455",
          Sources.CONNECTION_METHODS + "; " + Sources.WS_CONNECTING,
          "send through a WebSocket library, as UTF-8 text");
  static final Rule TEXT =
      Rule.should(
          "websocket-text",
          "WebSocket messages are text, not binary",
          WEBSOCKET.source(),
          "pass a string, not bytes, to the WebSocket library's send");
  public static final List<Rule> RULES = List.of(SIZE, WEBSOCKET, TEXT);

  private final Findings findings;

  public TransportCheck(Findings findings) {
    this.findings = findings;
  }

  @Override
  public void onEntry(Entry entry) {
    if (entry.event() instanceof Event.Frame frame
        && frame.direction() == Direction.FROM_MOD
        && frame.opcode().equals("binary")) {
      findings.report(TEXT, findings.at(entry), "a text frame", "a binary frame");
    } else if (entry.event() instanceof Event.Connection event
        && event.change() == Change.OVERSIZE) {
      findings.report(SIZE, findings.at(entry), "the end of the message", event.detail());
    } else if (entry.event() instanceof Event.Connection event
        && event.change() == Change.PROTOCOL_ERROR) {
      findings.report(WEBSOCKET, findings.at(entry), "a valid WebSocket frame", event.detail());
    }
  }
}
