package io.github.crowdcheck.suite.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.AppSettings;
import io.github.crowdcheck.mock.simpletcp.ModConnection;
import io.github.crowdcheck.mock.simpletcp.Mode;
import io.github.crowdcheck.mock.simpletcp.Quirk;
import io.github.crowdcheck.mock.simpletcp.SimpleTcpApp;
import io.github.crowdcheck.mock.simpletcp.message.Request;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.simpletcp.message.Response;
import io.github.crowdcheck.mock.simpletcp.message.ResponseParser;
import io.github.crowdcheck.mock.simpletcp.message.WireEnum;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.wire.Delivery;
import io.github.crowdcheck.mock.wire.Sockets;
import io.github.crowdcheck.mock.wire.WebSocketLink;
import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.rules.Notes;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The mock app as a run uses it: one mod at a time, on its newest connection. */
public final class Line implements Service {
  private final Settings settings;
  private final Conversation talk;
  private final ConnectorAdvice advice;
  private final SimpleTcpApp app;
  private final Mode mode;
  private final Login login;
  private final InetSocketAddress address;
  private volatile @Nullable ModConnection admitted;
  private volatile boolean menuUpdated;
  private volatile Duration lastOpened = Duration.ZERO;

  /**
   * Starts listening or dialling.
   *
   * @throws UsageException if the host or the port cannot be used
   */
  Line(Settings settings, Conversation talk) {
    this.settings = settings;
    this.talk = talk;
    mode = settings.connector().mode();
    login = new Login(settings, talk, this);
    advice = new ConnectorAdvice(mode);
    talk.transcript().subscribe(advice);
    talk.transcript().subscribe(this::watch);
    InetSocketAddress wanted = Ports.address(settings);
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
                  settings.app().encoding(),
                  settings.app().shape(),
                  null),
              talk.transcript());
    } catch (IOException e) {
      throw Ports.unusable(settings, e, mode.appListens() ? " " + advice.roleHint() : "");
    }
    address = new InetSocketAddress(wanted.getAddress(), app.port());
  }

  private void watch(Entry entry) {
    if (entry.event() instanceof Event.Connection event && event.change() == Change.OPENED) {
      lastOpened = entry.time();
    }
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

  public Login login() {
    return login;
  }

  @Override
  public int port() {
    return app.port();
  }

  /** Whether the mod has sent a menu update in this run. */
  public boolean menuUpdated() {
    return menuUpdated;
  }

  Optional<ModConnection> newest() {
    return app.connections().stream().reduce((older, newer) -> newer);
  }

  @Override
  public Optional<Contact> contact() {
    return newest().map(Socketed::new);
  }

  @Override
  public boolean connected() {
    return newest().isPresent();
  }

  /**
   * Returns the connection, or ends the scenario if there is none. One that has opened since the
   * last step is logged in first, unless the scenario holds the login back.
   */
  public ModConnection mod() {
    return newest()
        .filter(
            mod ->
                mod.equals(admitted) || login.heldBack() || admit(mod, settings.responseTimeout()))
        .orElseThrow(() -> talk.unmet("The mod's connection ended."));
  }

  /** Under {@code serve}, the dashboard's threads may get here together with the host's. */
  private synchronized boolean admit(ModConnection mod, Duration patience) {
    if (settings.app().quirks().contains(Quirk.DELAY_AFTER_CONNECT)) {
      talk.hold(lastOpened.plus(Quirk.DELAY).minus(talk.now()));
    }
    admitted = login.admit(mod, patience) ? mod : null;
    return admitted != null;
  }

  /** Returns an effect request with a new id, in the pack's format. */
  public Request request(RequestType type, Effect effect) {
    requireAllowed(type.code());
    return Request.of(type, effect, app.settings().shape()).withId(app.nextId());
  }

  /** Skips the scenario if the pack does not let the app send the type. */
  public void requireAllowed(int type) {
    if (!app.settings().shape().allows(type)) {
      throw Halt.skipped(
          "The pack's AllowedRequestTypes rule out "
              + WireEnum.byCode(RequestType.values(), type)
                  .map(RequestType::label)
                  .orElse("unknown types")
              + ".");
    }
  }

  @Override
  public String send(Order.Kind kind, Effect effect) {
    return send(mod(), kind, effect);
  }

  private String send(ModConnection mod, Order.Kind kind, Effect effect) {
    Request request = request(RequestType.valueOf(kind.name()), effect);
    mod.send(request);
    return String.valueOf(request.id());
  }

  @Override
  public void sendEdited(Effect effect, Consumer<ObjectNode> editor) {
    ObjectNode request = request(RequestType.START, effect).toJson();
    editor.accept(request);
    mod().sendTexts(List.of(request.toString()), Delivery.whole());
  }

  @Override
  public void deliver(List<Effect> effects, Function<ByteRun, Delivery> delivery) {
    List<ByteRun> messages =
        effects.stream()
            .map(effect -> mod().encode(request(RequestType.START, effect).toString()))
            .toList();
    if (!messages.isEmpty()) {
      mod().link().send(messages, delivery.apply(messages.get(messages.size() - 1)));
    }
  }

  @Override
  public void stop(Order order) {
    send(Order.Kind.STOP, order.effect());
  }

  @Override
  public Optional<WebSocketLink> webSocket() {
    return mod().link() instanceof WebSocketLink link ? Optional.of(link) : Optional.empty();
  }

  @Override
  public boolean lacksPassword() {
    return login.lacksPassword();
  }

  @Override
  public Optional<String> misfit() {
    return advice.wrongTransport();
  }

  @Override
  public void lookCloser() {
    if (mode == Mode.TCP_CLIENT && talk.read(advice::heardNothing)) {
      advice.tryHandshake(address);
    }
  }

  @Override
  public String hint() {
    return "Is --port the pack's port? " + advice.roleHint();
  }

  @Override
  public String explainExit(String lastWords) {
    String lower = lastWords.toLowerCase(Locale.ROOT);
    boolean otherRole =
        mode.appListens()
            ? lower.contains("in use") || lower.contains("eaddrinuse")
            : lower.contains("refused");
    return otherRole ? " " + advice.roleHint() : "";
  }

  @Override
  public String explainAbsence(Duration waited) {
    return (settings.launched()
            ? "It must take the port from CROWDCHECK_PORT, or --port must be the one it uses. "
            : "Check that the game is running with the mod, and that --port is the pack's. ")
        + (mode.appListens() ? advice.roleHint() : advice.afterDiallingInVain(address));
  }

  @Override
  public void noteNoReturn(String waited) {
    talk.transcript()
        .note(Notes.NO_RECONNECT, Map.of(Notes.EXPECTED, "a new connection", Notes.WAITED, waited));
  }

  @Override
  public void disappear() {
    app.disappear();
  }

  @Override
  public void hangUp() {
    app.connections().forEach(mod -> mod.link().close());
  }

  @Override
  public void reset() {
    app.connections().forEach(mod -> mod.link().reset());
  }

  @Override
  public void appear() {
    try {
      app.appear();
    } catch (IOException e) {
      throw Ports.taken(port(), e);
    }
  }

  @Override
  public Map<String, String> environment() {
    Map<String, String> environment = Ports.environment(settings, port());
    settings.password().ifPresent(password -> environment.put("CROWDCHECK_PASSWORD", password));
    return environment;
  }

  @Override
  public String expectation() {
    return (mode.appListens() ? "connect to " : "listen on ")
        + (mode.webSocket() ? "ws://" : "")
        + app.authority();
  }

  @Override
  public void close() {
    app.close();
  }

  private final class Socketed implements Contact {
    private final ModConnection mod;

    Socketed(ModConnection mod) {
      this.mod = mod;
    }

    @Override
    public boolean isOpen() {
      return mod.link().isOpen();
    }

    @Override
    public String buy(Effect effect) {
      return send(mod, Order.Kind.START, effect);
    }

    @Override
    public boolean admit(Duration patience) {
      return Line.this.admit(mod, patience);
    }

    @Override
    public boolean awaitPrompt(Duration patience) {
      return login.awaitPrompt(mod, patience);
    }
  }
}
