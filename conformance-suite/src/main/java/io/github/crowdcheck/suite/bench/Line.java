package io.github.crowdcheck.suite.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.AppSettings;
import io.github.crowdcheck.mock.simpletcp.ModConnection;
import io.github.crowdcheck.mock.simpletcp.Mode;
import io.github.crowdcheck.mock.simpletcp.SimpleTcpApp;
import io.github.crowdcheck.mock.simpletcp.message.Request;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.simpletcp.message.Response;
import io.github.crowdcheck.mock.simpletcp.message.ResponseParser;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.wire.Sockets;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The mock app as a run uses it: one mod at a time, on its newest connection. */
public final class Line implements AutoCloseable {
  private final Settings settings;
  private final Conversation talk;
  private final ConnectorAdvice advice;
  private final SimpleTcpApp app;
  private final InetSocketAddress address;
  private volatile boolean menuUpdated;

  /**
   * Starts listening or dialling.
   *
   * @throws UsageException if the host or the port cannot be used
   */
  Line(Settings settings, Conversation talk) {
    this.settings = settings;
    this.talk = talk;
    Mode mode = settings.connector();
    advice = new ConnectorAdvice(mode);
    talk.transcript().subscribe(advice);
    talk.transcript().subscribe(this::watchMenu);
    InetSocketAddress wanted = new InetSocketAddress(settings.host(), settings.port());
    if (wanted.isUnresolved()) {
      throw new UsageException(
          "--host: \""
              + Visible.line(settings.host())
              + "\" is not an address or a known host name.");
    }
    try {
      if (!mode.appListens()
          && settings.launched()
          && (wanted.getPort() == 0 || wanted.getAddress().isLoopbackAddress())) {
        // Whatever listens there before the launch is not the mod that is to be tested.
        try (ServerSocket free = Sockets.bind(wanted)) {
          wanted = new InetSocketAddress(wanted.getAddress(), free.getLocalPort());
        }
      }
      app =
          SimpleTcpApp.start(
              new AppSettings(
                  mode,
                  wanted,
                  settings.responseTimeout(),
                  null,
                  settings.encoding(),
                  settings.messageFormat(),
                  null),
              talk.transcript());
    } catch (IOException e) {
      throw unusable(e);
    }
    address = new InetSocketAddress(wanted.getAddress(), app.port());
  }

  private UsageException unusable(IOException cause) {
    String place = settings.host() + ":" + settings.port();
    if (!String.valueOf(cause.getMessage()).contains("in use")) {
      return UsageException.cannot("listen on " + place, cause);
    }
    return new UsageException(
        "Port "
            + settings.port()
            + " on "
            + settings.host()
            + " is already in use. Close the Crowd Control app or whatever else holds it, or choose"
            + " another --port."
            + (settings.connector().appListens() ? " " + advice.roleHint() : ""),
        cause);
  }

  private void watchMenu(Entry entry) {
    if (!menuUpdated
        && entry.event() instanceof Event.Message message
        && message.direction() == Direction.FROM_MOD) {
      menuUpdated =
          ResponseParser.parse(message.data(), UTF_8).response() instanceof Response.MenuUpdate;
    }
  }

  public SimpleTcpApp app() {
    return app;
  }

  ConnectorAdvice advice() {
    return advice;
  }

  InetSocketAddress address() {
    return address;
  }

  /** Whether the mod has sent a menu update in this run. */
  public boolean menuUpdated() {
    return menuUpdated;
  }

  Optional<ModConnection> newest() {
    return app.connections().stream().reduce((older, newer) -> newer);
  }

  public boolean connected() {
    return newest().isPresent();
  }

  /** Returns the connection, or ends the scenario if there is none. */
  public ModConnection mod() {
    return newest().orElseThrow(() -> talk.unmet("The mod's connection ended."));
  }

  /** Returns an effect request with a new id, in the pack's format. */
  public Request request(RequestType type, Effect effect) {
    return Request.of(type, effect, settings.messageFormat()).withId(app.nextId());
  }

  public void hangUp() {
    app.connections().forEach(mod -> mod.link().close());
  }

  public void reset() {
    app.connections().forEach(mod -> mod.link().reset());
  }

  /** Listens or dials again, if the app was away. */
  public void appear() {
    try {
      app.appear();
    } catch (IOException e) {
      throw Halt.blocked(
          "Port " + app.port() + " was taken while the app was away: " + e.getMessage());
    }
  }

  /** Returns what a launched mod is told. */
  Map<String, String> environment() {
    Map<String, String> environment = new HashMap<>();
    environment.put("CROWDCHECK_CONNECTOR", settings.connector().vendorName());
    environment.put(
        "CROWDCHECK_HOST",
        address.getAddress().isAnyLocalAddress() ? "127.0.0.1" : settings.host());
    environment.put("CROWDCHECK_PORT", String.valueOf(app.port()));
    settings.password().ifPresent(password -> environment.put("CROWDCHECK_PASSWORD", password));
    return environment;
  }

  /** Returns what the mod has to do, such as {@code connect to 127.0.0.1:58430}. */
  String expectation() {
    return (settings.connector().appListens() ? "connect to " : "listen on ")
        + (settings.connector().webSocket() ? "ws://" : "")
        + app.authority();
  }

  @Override
  public void close() {
    app.close();
  }
}
