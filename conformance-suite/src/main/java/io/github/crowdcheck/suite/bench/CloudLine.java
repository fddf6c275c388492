package io.github.crowdcheck.suite.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.MockCloud;
import io.github.crowdcheck.mock.cloud.pubsub.PubSub;
import io.github.crowdcheck.mock.cloud.state.CloudSettings;
import io.github.crowdcheck.mock.cloud.state.GameSession;
import io.github.crowdcheck.mock.cloud.state.Player;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.effect.LifeCycle;
import io.github.crowdcheck.mock.tls.LocalCa;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.wire.Delivery;
import io.github.crowdcheck.mock.wire.WebSocketLink;
import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.rules.Notes;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.settings.CloudOptions;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import io.github.crowdcheck.suite.text.Folders;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The mock cloud as a run uses it. The mod is connected when its players have sessions and it
 * listens for their effects.
 */
public final class CloudLine implements Service {
  private static final Duration SETTLING = Duration.ofMillis(250);

  private final Settings settings;
  private final Conversation talk;
  private final Path scratch = Folders.temporary("cloud");
  private final CloudAdvice advice;
  private final MockCloud mock;
  private final Map<String, String> environment;
  private final int players;
  private Duration clockShift = Duration.ZERO;

  /**
   * Starts listening.
   *
   * @throws UsageException if the port or the certificate authority cannot be used
   */
  CloudLine(Settings settings, Conversation talk, Consumer<String> notices) {
    this.settings = settings;
    this.talk = talk;
    players = settings.cloud().players();
    // A launched mod is told whom to trust, so it needs nothing that lasts.
    Path home =
        settings.launched() && !LocalCa.existsIn(CloudOptions.home())
            ? scratch
            : CloudOptions.home();
    CloudSettings service = settings.cloud().service();
    try {
      LocalCa authority = authority(home);
      mock = start(service, authority);
      advice = new CloudAdvice(settings, talk, mock, notices);
      environment = Ports.environment(settings, mock.port());
      environment.putAll(ClientEnvironment.of(settings, service, mock, authority, scratch));
    } catch (UsageException e) {
      Folders.discard(scratch);
      throw e;
    }
    talk.transcript().subscribe(advice);
    if (!settings.launched()) {
      advice.directions().forEach(notices);
    }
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
          service, Ports.address(settings), authority, settings.cloud().stubs(), talk.transcript());
    } catch (IOException e) {
      throw Ports.unusable(settings, e, "");
    }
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
                .filter(player -> advice.listens(settings.connector(), player))
                .toList());
  }

  /** Returns the first player that has a session, or ends the scenario. */
  public Player player() {
    return players().stream()
        .findFirst()
        .or(
            () ->
                mock.with(
                    cloud -> cloud.sessions().all().stream().findFirst().map(GameSession::player)))
        .orElseThrow(() -> talk.unmet("The mod's session ended."));
  }

  /** Sends a purchase whatever the menu says, and returns its id. */
  public String buy(Player player, Effect effect, Consumer<ObjectNode> editor) {
    return mock.with(
            cloud ->
                cloud
                    .sessions()
                    .of(player)
                    .map(session -> cloud.sales().send(player, effect, editor).id()))
        .orElseThrow(() -> talk.unmet("The mod's session ended."));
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
  public List<String> directions() {
    return advice.directions();
  }

  @Override
  public boolean connected() {
    return players().size() >= players;
  }

  @Override
  public Optional<Contact> contact() {
    return connected() ? Optional.of(new Listening()) : Optional.empty();
  }

  @Override
  public String send(Order.Kind kind, Effect effect) {
    if (kind != Order.Kind.START) {
      throw Halt.skipped(Needs.SIMPLE_TCP);
    }
    if (players().isEmpty()) {
      throw talk.unmet("The mod's connection ended.");
    }
    return buy(player(), effect, payload -> {});
  }

  @Override
  public void sendEdited(Effect effect, Consumer<ObjectNode> editor) {
    buy(player(), effect, editor);
  }

  @Override
  public void deliver(List<Effect> effects, Function<ByteRun, Delivery> delivery) {
    if (!settings.connector().webSocket()
        && !delivery.apply(ByteRun.of(new byte[0])).equals(Delivery.whole())) {
      throw Halt.skipped(Needs.WEBSOCKET);
    }
    mock.change(
        cloud ->
            mock.pubSub()
                .together(
                    delivery, () -> effects.forEach(effect -> send(Order.Kind.START, effect))));
  }

  @Override
  public void stop(Order order) {
    mock.change(cloud -> cloud.sales().find(order.id()).ifPresent(cloud.sales()::cancel));
  }

  @Override
  public Optional<WebSocketLink> webSocket() {
    return talk.read(mock.pubSub()::links).stream().reduce((older, newer) -> newer);
  }

  @Override
  public void hangUp() {
    mock.dropConnections(false);
  }

  @Override
  public void reset() {
    mock.dropConnections(true);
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
  public void behave() {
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
  public void tidy() {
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
  public Optional<String> misfit() {
    return advice.misfit();
  }

  @Override
  public boolean stuck() {
    return advice.stuck();
  }

  @Override
  public String hint() {
    return advice.progress();
  }

  @Override
  public String explainExit(String lastWords) {
    return " " + advice.progress();
  }

  @Override
  public String explainAbsence(Duration waited) {
    if (advice.deaf() && !advice.refused()) {
      noteNotListening(Durations.seconds(waited));
    }
    return advice.progress();
  }

  @Override
  public void noteNoReturn(String waited) {
    if (webSocket().isPresent() && advice.deaf()) {
      noteNotListening(waited);
    } else {
      talk.transcript()
          .note(
              Notes.NO_RECONNECT,
              Map.of(
                  Notes.EXPECTED,
                  settings.connector().webSocket() ? "a new connection" : "a new poll",
                  Notes.WAITED,
                  waited));
    }
  }

  private void noteNotListening(String waited) {
    talk.transcript()
        .note(
            Notes.NOT_LISTENING,
            Map.of(
                Notes.EXPECTED,
                settings.connector().webSocket()
                    ? "a subscription to pub/ and the user's ccUID"
                    : "a poll with the user's ccUID",
                Notes.WAITED,
                waited));
  }

  @Override
  public void close() {
    mock.close();
    Folders.discard(scratch);
  }

  private final class Listening implements Contact {
    @Override
    public boolean isOpen() {
      return connected();
    }

    /** No viewer is so quick as to buy before the mod has read the answer to its session start. */
    @Override
    public boolean admit(Duration patience) {
      talk.hold(advice.lastSessionStart().plus(SETTLING).minus(talk.now()));
      return true;
    }

    @Override
    public String buy(Effect effect) {
      return players().stream()
          .findFirst()
          .map(player -> CloudLine.this.buy(player, effect, payload -> {}))
          .orElse("");
    }
  }
}
