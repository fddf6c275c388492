package io.github.crowdcheck.suite.rules.effect;

import static io.github.crowdcheck.suite.rules.Rule.Flag.GRAVE;
import static io.github.crowdcheck.suite.rules.Rule.Flag.HABIT;

import io.github.crowdcheck.mock.cloud.MockCloud;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.wire.Allowance;
import io.github.crowdcheck.mock.wire.Endpoint;
import io.github.crowdcheck.mock.wire.Link;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Sources;

/** What goes wrong below the messages, on any connector. */
public record TransportCheck(Findings findings) implements EffectCheck {
  static final Rule SIZE =
      Rule.must(
              "message-size",
              "The mod sends a message that is too large",
              "a message ends within " + (Link.MAX_MESSAGE_BYTES >> 20) + " MiB",
              "CrowdCheck's own limit, thousands of times a real message",
              "end each message, and do not send logs or other data on this connection")
          .with(GRAVE);
  static final Rule WEBSOCKET =
      Rule.must(
              "websocket-protocol",
              "The mod sends an invalid WebSocket frame",
              "WebSocket frames follow RFC 6455",
              Sources.CONNECTION_METHODS + "; " + Sources.WS_CONNECTING,
              "send UTF-8 text through a WebSocket library")
          .with(GRAVE);
  static final Rule TEXT =
      Rule.should(
              "websocket-text",
              "The mod sends binary frames",
              "WebSocket messages are text, not binary",
              WEBSOCKET.source(),
              "pass a string, not bytes, to the WebSocket library's send function")
          .with(HABIT);
  private static final Rule RATE =
      Rule.must(
          "message-rate",
          "The mod floods the connection",
          "apart from its answers, a mod sends at most "
              + Allowance.PER_SECOND
              + " messages or KiB a second",
          "CrowdCheck's own limit, dozens of messages in each frame of a game",
          "send a message when something changes, not in a loop");
  public static final Rule CONNECTIONS =
      Rule.must(
              "connection-count",
              "The mod opens connections without closing them",
              "a mod has at most " + Endpoint.MAX_CONNECTIONS + " connections open",
              "CrowdCheck's own limit; one is enough",
              "connect again only after the last connection has ended. Close that one first, and"
                  + " wait one second between tries")
          .inCloud(
              "a mod has at most " + MockCloud.MAX_CONNECTIONS + " connections open",
              "CrowdCheck's own limit, two for each of a thousand players",
              "share one HTTP client, and close each socket that you replace");

  @Override
  public void onEntry(Entry entry) {
    if (entry.event() instanceof Event.Frame frame
        && frame.direction() == Direction.FROM_MOD
        && frame.opcode().equals("binary")) {
      findings.report(TEXT, findings.at(entry), "a text frame", "a binary frame");
    } else if (entry.event() instanceof Event.Connection event) {
      switch (event.change()) {
        case OVERSIZE ->
            findings.report(SIZE, findings.at(entry), "the end of the message", event.detail());
        case FLOODED -> findings.report(RATE, findings.at(entry), "fewer messages", event.detail());
        case TURNED_AWAY ->
            findings.report(
                CONNECTIONS, findings.at(entry), "fewer open connections", event.detail());
        case PROTOCOL_ERROR ->
            findings.report(
                WEBSOCKET, findings.at(entry), "a valid WebSocket frame", event.detail());
        default -> {}
      }
    }
  }
}
