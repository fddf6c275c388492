package io.github.crowdcheck.suite.diagnosis;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.github.crowdcheck.mock.simpletcp.Mode;
import io.github.crowdcheck.mock.simpletcp.SimpleTcpApp;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.wire.HandshakeHead;
import io.github.crowdcheck.mock.wire.Sockets;
import io.github.crowdcheck.suite.backend.Ports;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.mod.ConnectionAdvice;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.effect.HandshakeCheck;
import io.github.crowdcheck.suite.settings.Connector;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Recognises a mod that uses another transport or role, and names the connector that would fit. */
public final class SimpleTcpAdvice implements ConnectionAdvice, Consumer<Entry> {
  private static final int FAILED_HANDSHAKES = 3;
  private static final int LOOK_MILLIS = 1000;
  private static final char TLS_HANDSHAKE = 0x16;

  private final Settings settings;
  private final JudgedConversation conversation;
  private final InetSocketAddress address;
  private final Mode mode;
  private final Map<Integer, String> openings = new HashMap<>();
  private volatile Supplier<Optional<String>> presenceProblem = Optional::empty;
  private volatile String plainHttp = "";
  private int failedHandshakes;
  private boolean handshakeEnded;
  private boolean understood;
  private volatile @Nullable String verdict;

  /** Begins to follow the conversation, which must be before the app starts. */
  public SimpleTcpAdvice(
      Settings settings, JudgedConversation conversation, InetSocketAddress address) {
    this.settings = settings;
    this.conversation = conversation;
    this.address = address;
    mode = settings.connector().mode();
    conversation.transcript().subscribe(this);
  }

  @Override
  public void accept(Entry entry) {
    if (understood || verdict != null) {
      return;
    }
    if (entry.event() instanceof Event.Bytes bytes && bytes.direction() == Direction.FROM_MOD) {
      String opening =
          openings.getOrDefault(entry.connection(), "") + bytes.data().text(ISO_8859_1);
      openings.put(
          entry.connection(),
          opening.substring(0, Math.min(opening.length(), HandshakeHead.MAX_BYTES)));
      look(opening);
    } else if (entry.event() instanceof Event.Message message
        && message.direction() == Direction.FROM_MOD) {
      understood = true;
    } else if (entry.event() instanceof Event.Connection event && mode.webSocket()) {
      understood = event.change() == Change.OPENED;
      handshakeEnded |= event.change() == Change.HANDSHAKE_FAILED;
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
    } else if (mode.webSocket()) {
      lookAtHttp(new HandshakeHead(opening));
    }
  }

  /** This gives only a hint. The request may be a browser's, or the server may be starting. */
  private void lookAtHttp(HandshakeHead head) {
    if (head.complete() && !head.asksForWebSocket() && !head.grantsWebSocket()) {
      String line = "\"" + Visible.shortened(head.firstLine(), 100) + "\"";
      plainHttp =
          mode.appListens()
              ? "A request came, "
                  + line
                  + ", with none of a WebSocket handshake's headers: see \"crowdcheck explain"
                  + " websocket-handshake\". If the mod polls, use --connector "
                  + Connector.HTTP_POLLING.vendorName()
                  + "."
              : "The mod answered the WebSocket handshake with "
                  + line
                  + ". It must accept one on the path /, with status 101.";
    }
  }

  /** Whether a launched mod has never got in, and a finding about its handshake says why. */
  @Override
  public boolean stuck() {
    return settings.launched() && conversation.read(this::failedItsHandshake);
  }

  private boolean failedItsHandshake() {
    return !understood
        && handshakeEnded
        && conversation.findings().stream()
            .anyMatch(finding -> HandshakeCheck.RULES.contains(finding.rule()));
  }

  @Override
  public Optional<String> wrongConnector() {
    return Optional.ofNullable(verdict);
  }

  /** Adds a hint if a mod that looks for the app's process could not find CrowdCheck's. */
  public void about(SimpleTcpApp app) {
    presenceProblem = app::presenceProblem;
  }

  @Override
  public String hint() {
    return plainHttp.isEmpty() ? "Is --port the pack's port? " + roleHint() + unseen() : plainHttp;
  }

  private String unseen() {
    return presenceProblem.get().map(" "::concat).orElse("");
  }

  @Override
  public String explainExit(String lastOutput) {
    String lower = lastOutput.toLowerCase(Locale.ROOT);
    boolean otherRole =
        mode.appListens()
            ? lower.contains("in use") || lower.contains("eaddrinuse")
            : lower.contains("refused");
    return otherRole ? " " + roleHint() : "";
  }

  @Override
  public String explainAbsence(Duration waited) {
    if (conversation.read(this::failedItsHandshake)) {
      return "It never finished its WebSocket handshake.";
    }
    if (!plainHttp.isEmpty()) {
      return plainHttp;
    }
    return (settings.launched()
            ? "It must take the port from CROWDCHECK_PORT, or --port must be the one it uses. "
            : "Check that the game is running with the mod, and that --port is the pack's. ")
        + (mode.appListens() ? roleHint() : afterDiallingInVain())
        + unseen();
  }

  /** Returns the error for a port that the app cannot use. */
  public UsageException unusablePort(IOException cause) {
    return Ports.unusable(settings, cause, mode.appListens() ? " " + roleHint() : "");
  }

  @Override
  public RunNote noReturn(String waited) {
    return new RunNote.NoReconnect("a new connection", waited);
  }

  /** Asks a listening mod that has not said a word whether it is a WebSocket server. */
  @Override
  public void probeTransport() {
    if (mode != Mode.TCP_CLIENT || conversation.read(() -> understood || !openings.isEmpty())) {
      return;
    }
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
    try (Socket socket = Sockets.dial(address, LOOK_MILLIS)) {
      socket.setSoTimeout(LOOK_MILLIS);
      socket.getOutputStream().write(request.getBytes(US_ASCII));
      if (new String(socket.getInputStream().readNBytes(5), US_ASCII).equals("HTTP/")) {
        verdict = otherTransport("answers a WebSocket handshake");
      }
    } catch (IOException notAWebSocket) {
      // Then it is a TCP mod that does not answer, which the rules report.
    }
  }

  /** Listens for a moment on the port that the app was dialling, in case the mod dials too. */
  private String afterDiallingInVain() {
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

  private String roleHint() {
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
