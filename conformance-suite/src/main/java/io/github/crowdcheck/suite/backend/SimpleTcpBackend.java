package io.github.crowdcheck.suite.backend;

import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.AppSettings;
import io.github.crowdcheck.mock.simpletcp.ModConnection;
import io.github.crowdcheck.mock.simpletcp.Mode;
import io.github.crowdcheck.mock.simpletcp.Quirk;
import io.github.crowdcheck.mock.simpletcp.SimpleTcpApp;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.wire.Sockets;
import io.github.crowdcheck.mock.wire.WebSocketLink;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.RequestFormat;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.pack.Pack;
import io.github.crowdcheck.suite.settings.Settings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The mock app as a run uses it: one mod at a time, on its newest connection. */
public final class SimpleTcpBackend implements Backend {
  private final Settings settings;
  private final JudgedConversation conversation;
  private final Mode mode;
  private final SendKeyLogin login;

  private final SimpleTcpApp app;
  private final SimpleTcpRequests requests;
  private final Optional<Thread> polling;
  private volatile @Nullable ModConnection admitted;
  private volatile Duration lastOpened = Duration.ZERO;
  private volatile Duration waitAfterConnecting;

  /** Starts listening or dialling. */
  public SimpleTcpBackend(
      Settings settings, JudgedConversation conversation, InetSocketAddress address)
      throws IOException {
    this.settings = settings;
    this.conversation = conversation;
    mode = settings.connector().mode();
    waitAfterConnecting =
        settings.app().quirks().contains(Quirk.DELAY_AFTER_CONNECT) ? Quirk.DELAY : Duration.ZERO;
    login = new SendKeyLogin(settings, conversation);
    conversation.transcript().subscribe(this::noteOpening);
    app =
        SimpleTcpApp.start(
            new AppSettings(
                mode,
                address,
                settings.responseTimeout(),
                null,
                settings.app().encoding(),
                settings.app().shape(),
                null),
            conversation.transcript());
    requests = new SimpleTcpRequests(app, this::mod, conversation, new RequestFormat(settings));
    polling =
        settings
            .app()
            .statePolls()
            .filter(any -> settings.app().shape().allows(RequestType.GAME_UPDATE.code()))
            .map(
                interval ->
                    Sockets.daemons("state-polls")
                        .newThread(
                            () ->
                                requests.keepPolling(
                                    interval, () -> newest().filter(mod -> mod.equals(admitted)))));
    polling.ifPresent(Thread::start);
  }

  private void noteOpening(Entry entry) {
    if (entry.event() instanceof Event.Connection event && event.change() == Change.OPENED) {
      lastOpened = entry.time();
    }
  }

  public SimpleTcpApp app() {
    return app;
  }

  public SendKeyLogin login() {
    return login;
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
        .orElseThrow(() -> conversation.unmet("The mod's connection ended."));
  }

  private Optional<ModConnection> newest() {
    return app.connections().stream().reduce((older, newer) -> newer);
  }

  /** Under {@code serve}, the dashboard's threads may get here together. */
  private synchronized boolean admit(ModConnection mod, Duration patience) {
    if (!waitAfterConnecting.isZero()) {
      conversation.hold(lastOpened.plus(waitAfterConnecting).minus(conversation.now()));
    }
    admitted = login.admit(mod, patience) ? mod : null;
    return admitted != null;
  }

  @Override
  public int port() {
    return app.port();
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
  public Optional<Contact> contact() {
    return newest().map(SocketContact::new);
  }

  @Override
  public SimpleTcpRequests requests() {
    return requests;
  }

  @Override
  public MenuView menu() {
    return new SimpleTcpMenu(
        app::menu, settings.pack().map(Pack::offers).orElse(List.of()), conversation);
  }

  @Override
  public Optional<WebSocketLink> webSocket() {
    return mod().link() instanceof WebSocketLink link ? Optional.of(link) : Optional.empty();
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
  public void waitAfterConnecting(Duration time) {
    waitAfterConnecting = time;
  }

  @Override
  public void disappear() {
    app.disappear();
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
  public void close() {
    polling.ifPresent(Thread::interrupt);
    app.close();
  }

  private final class SocketContact implements Contact {
    private final ModConnection mod;

    SocketContact(ModConnection mod) {
      this.mod = mod;
    }

    @Override
    public boolean isOpen() {
      return mod.link().isOpen();
    }

    @Override
    public boolean replaced() {
      return newest().filter(other -> other != mod).isPresent();
    }

    @Override
    public Optional<Duration> age() {
      return Optional.of(conversation.now().minus(lastOpened));
    }

    @Override
    public String buy(Effect effect) {
      return requests.send(mod, Action.Send.buy(effect)).get(0);
    }

    @Override
    public boolean admit(Duration patience) {
      return SimpleTcpBackend.this.admit(mod, patience);
    }

    @Override
    public boolean lacksPassword() {
      return settings.password().isEmpty() && mod.login() == ModConnection.Login.ASKED;
    }

    @Override
    public boolean awaitPrompt(Duration patience) {
      return login.awaitPrompt(mod, patience);
    }
  }
}
