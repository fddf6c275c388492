package io.github.crowdcheck.suite.rules.effect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.wire.HandshakeHead;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.effect.HandshakeFlaws.Flaw;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The opening handshake of a WebSocket, with the mod on either side. */
public final class HandshakeCheck implements EffectCheck {
  static final Rule REQUEST =
      Rule.must(
          "websocket-handshake",
          "The mod's WebSocket handshake is invalid",
          "a WebSocket client opens with a GET that has Host, Upgrade, Connection, a key and"
              + " version 13",
          "RFC 6455, 4.1 and 4.2.1: a server refuses any other",
          "use a WebSocket library. Or send GET / HTTP/1.1 with Host, User-Agent, Upgrade:"
              + " websocket, Connection: Upgrade, Sec-WebSocket-Version: 13 and a Sec-WebSocket-Key"
              + " of 16 random bytes in Base64. End each line with CR LF, and end the request with"
              + " an empty line");
  static final Rule ANSWER =
      Rule.must(
          "websocket-handshake-answer",
          "The mod's answer to the WebSocket handshake is invalid",
          "a WebSocket server answers 101 with Upgrade, Connection and the key's"
              + " Sec-WebSocket-Accept",
          "RFC 6455, 4.1 and 4.2.2: a client hangs up on any other",
          "use a WebSocket library. Or answer 101 with Upgrade: websocket, Connection: Upgrade and"
              + " Sec-WebSocket-Accept. For its value, append "
              + HandshakeFlaws.GUID
              + " to the key, and write the 20 bytes of its SHA-1 in Base64. Name no extension or"
              + " subprotocol. End each line with CR LF, and end the answer with an empty line");
  public static final List<Rule> RULES = List.of(REQUEST, ANSWER);

  /** What each side has sent on a connection that is not open yet. */
  private record Opening(
      Entry first, boolean modIsClient, StringBuilder fromMod, StringBuilder fromApp) {}

  private final Findings findings;
  private final Map<Integer, Opening> openings = new HashMap<>();

  /** The connections that are past their handshake, or that are plain TCP and have none. */
  private final Set<Integer> past = new HashSet<>();

  public HandshakeCheck(Findings findings) {
    this.findings = findings;
  }

  @Override
  public void onEntry(Entry entry) {
    if (entry.event() instanceof Event.Bytes bytes && !past.contains(entry.connection())) {
      onBytes(entry, bytes);
    } else if (entry.event() instanceof Event.Connection event) {
      Opening opening = openings.remove(entry.connection());
      if (event.change() == Change.OPENED) {
        past.add(entry.connection());
      } else {
        past.remove(entry.connection());
      }
      // Only the mock's own time-out has a detail. A mod may hang up halfway.
      if (opening != null
          && event.change() == Change.HANDSHAKE_FAILED
          && !event.detail().isEmpty()) {
        judge(opening, new HandshakeHead(opening.fromMod().toString()), entry);
      }
    }
  }

  private void onBytes(Entry entry, Event.Bytes bytes) {
    boolean fromMod = bytes.direction() == Direction.FROM_MOD;
    Opening opening =
        openings.computeIfAbsent(
            entry.connection(),
            connection -> new Opening(entry, fromMod, new StringBuilder(), new StringBuilder()));
    StringBuilder side = fromMod ? opening.fromMod() : opening.fromApp();
    side.append(bytes.data().text(ISO_8859_1));
    HandshakeHead head = new HandshakeHead(side.toString());
    boolean whole = fromMod && head.complete();
    if (whole) {
      judge(opening, head, entry);
    }
    if (whole || side.length() > HandshakeHead.MAX_BYTES) {
      openings.remove(entry.connection());
      past.add(entry.connection());
    }
  }

  /** Another protocol, plain HTTP and a server's refusal are not broken handshakes. */
  private void judge(Opening opening, HandshakeHead head, Entry entry) {
    if (opening.modIsClient() && head.asksForWebSocket()) {
      report(REQUEST, HandshakeFlaws.ofRequest(head), opening, entry);
    } else if (!opening.modIsClient() && head.grantsWebSocket()) {
      HandshakeHead request = new HandshakeHead(opening.fromApp().toString());
      report(ANSWER, HandshakeFlaws.ofAnswer(head, request), opening, entry);
    }
  }

  private void report(Rule rule, List<Flaw> flaws, Opening opening, Entry entry) {
    if (!flaws.isEmpty()) {
      findings.report(
          rule,
          findings.since(opening.first(), entry),
          flaws.stream().map(Flaw::expected).collect(joining(", ")),
          flaws.stream().map(Flaw::actual).collect(joining(", ")));
    }
  }
}
