package io.github.crowdcheck.suite.backend;

import io.github.crowdcheck.mock.cloud.MockCloud;
import io.github.crowdcheck.mock.cloud.message.CloudNote;
import io.github.crowdcheck.mock.cloud.pubsub.PubSub;
import io.github.crowdcheck.mock.cloud.state.CloudSettings;
import io.github.crowdcheck.mock.cloud.state.GameSession;
import io.github.crowdcheck.mock.cloud.state.Player;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.effect.LifeCycle;
import io.github.crowdcheck.mock.effect.Menu;
import io.github.crowdcheck.mock.tls.LocalCa;
import io.github.crowdcheck.mock.wire.WebSocketLink;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.pack.Offer;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.settings.CloudOptions;
import io.github.crowdcheck.suite.settings.Connector;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Folders;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The mock cloud as a run uses it. The mod is connected when its players have sessions and it
 * listens for their effects.
 */
public final class CloudBackend implements Backend {
  private static final Duration SETTLING = Duration.ofMillis(250);

  private final Settings settings;
  private final JudgedConversation conversation;
  private final Path scratch = Folders.temporary("cloud");
  private final CloudRequests requests;
  private final MockCloud mock;
  private final LocalCa authority;
  private final Map<String, String> environment;
  private final int players;
  private volatile Duration lastSessionStart = Duration.ZERO;
  private Duration clockShift = Duration.ZERO;

  /**
   * Starts listening.
   *
   * @throws UsageException if the port or the certificate authority cannot be used
   */
  public CloudBackend(Settings settings, JudgedConversation conversation) {
    this.settings = settings;
    this.conversation = conversation;
    players = settings.cloud().players();
    // A launched mod is told which authority to trust, so a temporary one is enough.
    Path home =
        settings.launched() && !LocalCa.existsIn(CloudOptions.home())
            ? scratch
            : CloudOptions.home();
    CloudSettings service = settings.cloud().service();
    try {
      authority = authority(home);
      mock = start(service, authority);

      environment = Ports.environment(settings, mock.port());
      environment.putAll(ClientEnvironment.of(settings, service, mock, authority, scratch));
    } catch (UsageException e) {
      Folders.discard(scratch);
      throw e;
    }
    requests = new CloudRequests(this, conversation, settings.connector().webSocket());
    conversation
        .transcript()
        .subscribe(
            entry ->
                entry
                    .note(CloudNote.SessionStart.class)
                    .ifPresent(start -> lastSessionStart = entry.time()));
  }

  /** Opens the certificate authority in the folder, making it if need be. */
  public static LocalCa authority(Path home) {
    try {
      return LocalCa.in(home);
    } catch (IOException e) {
      throw UsageException.cannot("use the certificate authority in " + home, e);
    }
  }

  private MockCloud start(CloudSettings service, LocalCa authority) {
    try {
      return MockCloud.start(
          service,
          Ports.address(settings),
          authority,
          settings.cloud().stubs(),
          conversation.transcript());
    } catch (IOException e) {
      throw Ports.unusable(settings, e, "");
    }
  }

  /** Returns why the certificate authority should be replaced, if it should. */
  public Optional<String> authorityShortcoming() {
    return authority.shortcoming(Instant.now());
  }

  public MockCloud mock() {
    return mock;
  }

  /** Returns the players whose effects would reach the mod now. */
  public List<Player> players() {
    return mock.with(
        cloud ->
            cloud.sessions().all().stream()
                .map(GameSession::player)
                .filter(player -> listens(settings.connector(), player))
                .toList());
  }

  /** Whether the player's effects would reach the mod over the connector. */
  public boolean listens(Connector connector, Player player) {
    return mock.with(
        cloud ->
            connector.webSocket()
                ? mock.pubSub().isSubscribed("pub", player)
                    || mock.pubSub().isSubscribed("prv", player)
                : cloud.isPolled(player));
  }

  /** Returns the first player that has a session, or ends the scenario. */
  public Player player() {
    return players().stream()
        .findFirst()
        .or(
            () ->
                mock.with(
                    cloud -> cloud.sessions().all().stream().findFirst().map(GameSession::player)))
        .orElseThrow(() -> conversation.unmet("The mod's session ended."));
  }

  /** Moves the service's clock on, until the scenario ends. */
  public void moveClock(Duration by) {
    clockShift = clockShift.plus(by);
    mock.change(
        cloud -> {
          cloud.journal().moveClock(by);
          cloud.logins().restart();
          mock.pubSub().tick();
        });
  }

  public void perform(Action.ServiceFault fault) {
    conversation.begin(fault);
    if (fault.kind() != Action.ServiceFault.Kind.NONE
        && fault.kind() != Action.ServiceFault.Kind.POLLS_HAVE_MORE) {
      conversation.note(Mark.HINDERED);
    }
    mock.change(cloud -> ServiceFaults.apply(fault, cloud));
  }

  public void perform(Action.Cancel cancel) {
    conversation.screen(cancel);
    requests.cancel(cancel.later());
  }

  @Override
  public int port() {
    return mock.port();
  }

  @Override
  public Map<String, String> environment() {
    return environment;
  }

  @Override
  public String expectation() {
    return "log in"
        + (players > 1 ? " " + players + " players" : "")
        + ", start a session and "
        + (settings.connector().webSocket() ? "subscribe" : "poll")
        + " at "
        + mock.authority();
  }

  @Override
  public Optional<Contact> contact() {
    return players().size() >= players ? Optional.of(new SessionContact()) : Optional.empty();
  }

  @Override
  public CloudRequests requests() {
    return requests;
  }

  @Override
  public MenuView menu() {
    return new SessionMenu();
  }

  @Override
  public Optional<WebSocketLink> webSocket() {
    return conversation.read(mock.pubSub()::links).stream().reduce((older, newer) -> newer);
  }

  @Override
  public void hangUp() {
    drop(false);
  }

  @Override
  public void reset() {
    drop(true);
  }

  /** PubSub is a service of its own, so its close leaves pooled HTTP connections alone. */
  private void drop(boolean reset) {
    if (settings.connector().webSocket() && mock.listening()) {
      mock.dropWebSockets(reset);
    } else {
      mock.dropConnections(reset);
    }
  }

  @Override
  public void disappear() {
    mock.disappear();
  }

  @Override
  public void appear() {
    try {
      mock.appear();
    } catch (IOException e) {
      throw Ports.taken(port(), e);
    }
  }

  @Override
  public void clearFaults() {
    mock.change(
        cloud -> {
          cloud.faults().clear();
          cloud.logins().decideAfter(Duration.ZERO, true);
          mock.pubSub().setIdleLimit(PubSub.IDLE_LIMIT);
          if (!clockShift.isZero()) {
            cloud.journal().moveClock(clockShift.negated());
            clockShift = Duration.ZERO;
          }
        });
  }

  @Override
  public void cancelPending() {
    mock.change(
        cloud ->
            cloud.sessions().all().stream()
                .flatMap(session -> session.open().stream())
                .filter(purchase -> purchase.phase() == LifeCycle.Phase.PENDING)
                .toList()
                .forEach(cloud.sales()::cancel));
  }

  @Override
  public void forgetMod() {
    mock.change(
        cloud -> {
          cloud.sessions().all().forEach(session -> cloud.sessions().stop(session.player()));
          cloud.logins().restart();
          cloud.forgetPolls();
        });
  }

  @Override
  public void close() {
    mock.close();
    Folders.discard(scratch);
  }

  private final class SessionContact implements Contact {
    @Override
    public boolean isOpen() {
      return connected();
    }

    /** Waits until the mod has read the answer to its session start, as any real viewer would. */
    @Override
    public boolean admit(Duration patience) {
      conversation.hold(lastSessionStart.plus(SETTLING).minus(conversation.now()));
      return true;
    }

    @Override
    public String buy(Effect effect) {
      return players().stream()
          .findFirst()
          .map(player -> requests.send(player, Action.Send.buy(effect)).get(0))
          .orElse("");
    }
  }

  /** The menu of the first player's session. */
  private final class SessionMenu implements MenuView {
    @Override
    public boolean updated() {
      return conversation.read(conversation.menu()::used);
    }

    @Override
    public boolean settled() {
      return conversation.menu().restored();
    }

    @Override
    public List<Offer> offers() {
      Player player = player();
      return mock.with(
          cloud ->
              cloud.sessions().of(player).stream()
                  .flatMap(session -> session.effects().entrySet().stream())
                  .map(effect -> new Offer(effect.getKey(), effect.getValue()))
                  .toList());
    }

    /** The service applies a report about a group or a category to each of its effects. */
    @Override
    public boolean isOn(Menu.Kind kind, String name, boolean visibility) {
      return kind != Menu.Kind.EFFECT
          || holds(session -> visibility ? session.isVisible(name) : session.isAvailable(name));
    }

    private boolean holds(Predicate<GameSession> test) {
      Player player = player();
      return mock.with(cloud -> cloud.sessions().of(player).filter(test).isPresent());
    }
  }
}
