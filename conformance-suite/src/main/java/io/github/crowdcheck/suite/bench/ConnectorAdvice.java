package io.github.crowdcheck.suite.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.github.crowdcheck.mock.simpletcp.Mode;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.wire.Sockets;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Recognises a mod that uses another transport or role, and names the connector that would fit. */
final class ConnectorAdvice implements Consumer<Entry> {
  private static final int FAILED_HANDSHAKES = 3;
  private static final int LOOK_MILLIS = 1000;
  private static final char TLS_HANDSHAKE = 0x16;

  private final Mode mode;
  private final Map<Integer, String> openings = new HashMap<>();
  private int failedHandshakes;
  private boolean understood;
  private volatile @Nullable String verdict;

  ConnectorAdvice(Mode mode) {
    this.mode = mode;
  }

  @Override
  public void accept(Entry entry) {
    if (understood || verdict != null) {
      return;
    }
    if (entry.event() instanceof Event.Bytes bytes && bytes.direction() == Direction.FROM_MOD) {
      String opening =
          openings.getOrDefault(entry.connection(), "") + bytes.data().text(ISO_8859_1);
      openings.put(entry.connection(), opening.substring(0, Math.min(opening.length(), 8)));
      look(opening);
    } else if (entry.event() instanceof Event.Message message
        && message.direction() == Direction.FROM_MOD) {
      understood = true;
    } else if (entry.event() instanceof Event.Connection event && mode.webSocket()) {
      understood = event.change() == Change.OPENED;
      String opening = openings.remove(entry.connection());
      if (event.change() == Change.HANDSHAKE_FAILED
          && opening == null
          && (!event.detail().isEmpty() || ++failedHandshakes >= FAILED_HANDSHAKES)) {
        verdict = otherTransport("makes a TCP connection but no WebSocket handshake");
      }
    }
  }

  private void look(String opening) {
    if (opening.charAt(0) == TLS_HANDSHAKE) {
      verdict =
          "The mod speaks TLS, and the SimpleTCP connectors do not. Have it use plain TCP or"
              + " ws://.";
    } else if (mode.webSocket() && opening.startsWith("{")) {
      verdict = otherTransport("sends JSON straight over TCP");
    } else if (!mode.webSocket() && (opening.startsWith("GET ") || opening.startsWith("HTTP/"))) {
      verdict = otherTransport("speaks HTTP, as a WebSocket does");
    }
  }

  /** Returns the advice, once the mod has shown that it speaks another transport. */
  Optional<String> wrongTransport() {
    return Optional.ofNullable(verdict);
  }

  /** Asks a listening mod that has not said a word whether it is a WebSocket server. */
  void tryHandshake(InetSocketAddress address) {
    String request =
        "GET / HTTP/1.1\r\nHost: "
            + address.getHostString()
            + "\r\n"
            + "Upgrade: websocket\r\n"
            + "Connection: Upgrade\r\n"
            + "Sec-WebSocket-Version: 13\r\n"
            + "Sec-WebSocket-Key: "
            + Base64.getEncoder().encodeToString(new byte[16])
            + "\r\n\r\n";
    try (Socket socket = new Socket()) {
      socket.connect(address, LOOK_MILLIS);
      socket.setSoTimeout(LOOK_MILLIS);
      socket.getOutputStream().write(request.getBytes(US_ASCII));
      if (new String(socket.getInputStream().readNBytes(5), US_ASCII).equals("HTTP/")) {
        verdict = otherTransport("answers a WebSocket handshake");
      }
    } catch (IOException notAWebSocket) {
      // Then it is a TCP mod that does not answer, which the rules report.
    }
  }

  boolean heardNothing() {
    return !understood && openings.isEmpty();
  }

  /** Listens for a moment where the app has been dialling, in case the mod dials too. */
  String afterDiallingInVain(InetSocketAddress address) {
    try (ServerSocket server = Sockets.bind(address)) {
      server.setSoTimeout(LOOK_MILLIS);
      server.accept().close();
      return "Something dials that port instead of listening on it: try --connector "
          + otherRole()
          + ".";
    } catch (IOException nobodyCame) {
      return roleHint();
    }
  }

  String roleHint() {
    return "If the mod "
        + (mode.appListens() ? "listens" : "dials the app")
        + ", use --connector "
        + otherRole()
        + "; the names describe the app's role.";
  }

  private String otherRole() {
    return Mode.of(!mode.appListens(), mode.webSocket()).vendorName();
  }

  private String otherTransport(String behaviour) {
    return "The mod "
        + behaviour
        + ", which does not fit "
        + mode.vendorName()
        + ". Try --connector "
        + Mode.of(mode.appListens(), !mode.webSocket()).vendorName()
        + ".";
  }
}
