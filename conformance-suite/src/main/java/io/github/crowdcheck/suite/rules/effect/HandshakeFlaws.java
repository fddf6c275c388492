package io.github.crowdcheck.suite.rules.effect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.crowdcheck.mock.wire.HandshakeHead;
import io.github.crowdcheck.suite.text.Visible;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Lists all that RFC 6455 forbids in a mod's side of the opening handshake. */
final class HandshakeFlaws {
  /** What the handshake should have had, and what it has. */
  record Flaw(String expected, String actual) {}

  static final String GUID = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";

  private static final Pattern BARE_LF = Pattern.compile("(?<!\r)\n");

  private final HandshakeHead head;
  private final List<Flaw> found = new ArrayList<>();

  private HandshakeFlaws(HandshakeHead head) {
    this.head = head;
  }

  /** Applies section 4.2.1. */
  static List<Flaw> ofRequest(HandshakeHead request) {
    HandshakeFlaws flaws = new HandshakeFlaws(request);
    flaws.requireFirstLine(
        request.firstLine().matches("GET \\S+ HTTP/1\\.[1-9]"), "GET / HTTP/1.1");
    flaws.require("Host", "the host and port", host -> !host.isEmpty());
    flaws.requireUpgrade();
    flaws.require(
        "Sec-WebSocket-Key", "16 bytes in Base64", key -> key.matches("[A-Za-z0-9+/]{22}=="));
    flaws.requireToken("Sec-WebSocket-Version", "13", "13");
    flaws.requireLineEnds();
    return flaws.found;
  }

  /** Applies section 4.2.2, as the client of section 4.1 does. */
  static List<Flaw> ofAnswer(HandshakeHead answer, HandshakeHead request) {
    HandshakeFlaws flaws = new HandshakeFlaws(answer);
    flaws.requireFirstLine(answer.status() == 101, "HTTP/1.1 101 Switching Protocols");
    flaws.requireUpgrade();
    request
        .header("Sec-WebSocket-Key")
        .map(HandshakeFlaws::accept)
        .ifPresent(accept -> flaws.require("Sec-WebSocket-Accept", accept, accept::equals));
    flaws.requireOffered("Sec-WebSocket-Extensions", request);
    flaws.requireOffered("Sec-WebSocket-Protocol", request);
    flaws.requireLineEnds();
    return flaws.found;
  }

  private void requireFirstLine(boolean right, String line) {
    if (!right) {
      found.add(new Flaw(line, "the first line " + quoted(head.firstLine())));
    }
  }

  private void requireUpgrade() {
    requireToken("Upgrade", "websocket", "websocket");
    requireToken("Connection", "Upgrade", "upgrade");
  }

  private void requireToken(String name, String shown, String token) {
    require(name, shown, value -> head.tokens(name).contains(token));
  }

  private void require(String name, String shown, Predicate<String> right) {
    if (head.header(name).filter(right).isEmpty()) {
      found.add(new Flaw(name + ": " + shown, actual(name)));
    }
  }

  private void requireOffered(String name, HandshakeHead request) {
    if (!request.tokens(name).containsAll(head.tokens(name))) {
      found.add(new Flaw("no " + name + " that the app did not offer", actual(name)));
    }
  }

  private void requireLineEnds() {
    if (BARE_LF.matcher(head.text()).find()) {
      found.add(new Flaw("CR LF after each line", "LF alone"));
    }
    if (!head.complete()) {
      found.add(new Flaw("an empty line after the headers", "no empty line"));
    }
  }

  private String actual(String name) {
    return head.header(name).map(value -> name + ": " + quoted(value)).orElse("no " + name);
  }

  private static String quoted(String text) {
    return "\"" + Visible.shortened(text, 100) + "\"";
  }

  private static String accept(String key) {
    try {
      return Base64.getEncoder()
          .encodeToString(
              MessageDigest.getInstance("SHA-1").digest((key + GUID).getBytes(ISO_8859_1)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-1", e);
    }
  }
}
