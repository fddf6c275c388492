package io.github.crowdcheck.suite.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.mock.simpletcp.ModConnection;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.mod.GameControl;
import io.github.crowdcheck.suite.mod.ModOutput;
import io.github.crowdcheck.suite.result.Difference;
import io.github.crowdcheck.suite.result.EffectTrial;
import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.rules.Notes;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.side.SideChannels;
import io.github.crowdcheck.suite.text.Durations;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The mock and the mod of one run. */
public final class Bench implements AutoCloseable {
  /**
   * The tag of scenarios that start or end the game or its session, and so get the mod ready
   * themselves.
   */
  public static final String RELAUNCH = "@relaunch";

  /** How long after its socket closes a crashing process may take to end. */
  private static final Duration DYING = Duration.ofMillis(750);

  private final Settings settings;
  private final Conversation talk;
  private final Consumer<String> notices;
  private final Service service;
  private final SideChannels channels;
  private final Inbox inbox;
  private final List<Difference> differences = new ArrayList<>();
  private final Purchases purchases;
  private final Launches launches;
  private final Keeper keeper;
  private final Game game;
  private final Timers timers;
  private final List<EffectTrial> trials = new ArrayList<>();
  private @Nullable Scenario scenario;
  private Duration overrun = Duration.ZERO;

  private Bench(
      Settings settings, Conversation talk, Consumer<String> notices, BufferedReader keyboard) {
    this.settings = settings;
    this.talk = talk;
    this.notices = notices;
    service =
        settings.connector().cloud()
            ? new CloudLine(settings, talk, notices)
            : new Line(settings, talk);
    purchases = new Purchases(settings, talk, service, notices);
    channels =
        new SideChannels(
            talk.transcript(),
            settings.host(),
            Durations.min(settings.connectTimeout(), settings.reconnectTimeout()));
    inbox = new Inbox(settings.connector().webSocket() ? UTF_8 : settings.app().encoding());
    talk.transcript().subscribe(inbox);
    launches = new Launches(settings, talk, service, channels::environment);
    keeper = new Keeper(settings, talk, service, purchases, launches, notices);
    GameControl control =
        switch (settings.gameControl()) {
          case STDIN -> GameControl.stdin(launches::current);
          case COMMAND -> GameControl.command(settings, service.environment());
          case WEBSOCKET -> GameControl.sideChannel(settings.channels(), channels);
          case PROMPT, NONE -> GameControl.prompt(keyboard, notices);
        };
    game = new Game(settings.gameControl(), control, talk);
    timers = new Timers(talk, service, purchases, game);
  }

  /**
   * Starts the mock, and launches the mod if there is a command.
   *
   * @param notices where to tell the user what is being waited for
   * @throws UsageException if the port or the command cannot be used
   */
  public static Bench open(
      Settings settings, Conversation talk, Consumer<String> notices, BufferedReader keyboard) {
    if (talk.laterCopy()) {
      talk.note(Notes.RECOVERY);
    }
    Bench bench = new Bench(settings, talk, notices, keyboard);
    try {
      settings.channels().all().forEach(bench::openChannel);
      if (settings.launched()) {
        bench.launches.launch();
      }
      return bench;
    } catch (UsageException e) {
      bench.close();
      throw e;
    }
  }

  /** Gets the mod ready for the scenario, or ends it as skipped or blocked. */
  public void begin(Scenario next) {
    scenario = null;
    Needs.missing(next, settings)
        .ifPresent(
            reason -> {
              throw Halt.skipped(reason);
            });
    talk.requireUncancelled();
    talk.transcript()
        .update(
            () -> {
              talk.note(Notes.SCENARIO, Notes.ID, next.id());
              if (talk.laterCopy() && !keeper.inReach()) {
                talk.note(Notes.RECOVERY);
              }
            });
    scenario = next;
    purchases.forget(order -> true);
    game.beginScenario();
    outlastOverrun();
    if (next.has(RELAUNCH) && keeper.inReach()) {
      judge();
    } else {
      ready();
    }
  }

  private void ready() {
    meeting(keeper::ready);
    talk.transcript().update(() -> inbox.unread(Inbox.MOD).clear());
    purchases.forget(order -> true);
    judge();
  }

  private void openChannel(String name, String where) {
    try {
      channels.define(name, where);
    } catch (IOException | InterruptedException e) {
      throw new UsageException(
          "Cannot host the side channel " + name + "=" + where + ": " + e.getMessage(), e);
    }
  }

  /** Gets a mod back that has been broken, in the middle of a scenario. */
  public void recover() {
    game.resume();
    keeper.distrust();
    ready();
  }

  /** Whether the current scenario has begun in the transcript. */
  public boolean inScenario() {
    return scenario != null;
  }

  /** Returns the folder of the current scenario's file, from which its relative paths start. */
  public Path featureFolder() {
    return Objects.requireNonNullElse(
            Path.of(requireNonNull(scenario).file().name()).getParent(), Path.of(""))
        .toAbsolutePath();
  }

  /** Tells the user something. */
  public void notice(String text) {
    notices.accept(text);
  }

  public SideChannels channels() {
    return channels;
  }

  public Inbox inbox() {
    return inbox;
  }

  public void record(Difference difference) {
    differences.add(difference);
  }

  public List<Difference> differences() {
    return List.copyOf(differences);
  }

  /** Has the mod connected, or ends the scenario. */
  public void connect() {
    if (requireNonNull(scenario).has(RELAUNCH)) {
      ready();
    } else if (!service.connected()) {
      expectReturn();
    }
  }

  /** Starts the game afresh, and judges it from its first byte. */
  public void launch() {
    requireCommand();
    talk.note(Notes.RECOVERY);
    launches.end();
    judge();
    launches.start();
  }

  /** Asks the game to end, as closing its window does, and waits until it has. */
  public void quit() {
    requireCommand();
    talk.note(Notes.QUIT);
    launches.close();
  }

  private void requireCommand() {
    if (!settings.launched()) {
      throw Halt.skipped(Needs.LAUNCHED);
    }
    keeper.writeOff();
  }

  /** Waits for the condition for as long as a launch may take, unless the mod exits. */
  public boolean awaitLaunched(BooleanSupplier condition) {
    meeting(
        () ->
            talk.await(
                () -> condition.getAsBoolean() || launches.exitCode().orElse(0) != 0,
                settings.connectTimeout()));
    return talk.read(condition::getAsBoolean);
  }

  /** A mod that ran its own duration would refuse the next timed effect, or stack it. */
  private void outlastOverrun() {
    Duration left = overrun.minus(talk.now());
    if (requireNonNull(scenario).has("@timed") && Durations.exceeds(left, Duration.ZERO)) {
      overrun = Duration.ZERO;
      if (settings.launched()) {
        meeting(keeper::relaunch);
      } else {
        notices.accept("Waiting " + Durations.seconds(left) + " for the last timed effect to end.");
        talk.hold(left);
      }
    }
  }

  private void judge() {
    talk.transcript()
        .note(
            Notes.INPUT,
            scenario == null
                ? Map.of()
                : Map.of(Notes.LEVEL, scenario.level().name(), Notes.FIX, scenario.fix()));
  }

  /** Leaves the game as the scenario found it. */
  public void end(boolean halted) {
    if (scenario == null) {
      return;
    }
    try {
      service.appear();
      service.behave();
      game.resume();
      purchases.settle(service::lacksPassword);
      overrun = Durations.max(overrun, timers.cleanUp().plus(talk.now()));
    } finally {
      if (halted || !purchases.allAnswered()) {
        keeper.distrust();
      }
      if (requireNonNull(scenario).has(RELAUNCH)) {
        keeper.writeOff();
      }
      service.tidy();
      if (settings.launched() && !service.connected() && !talk.findings().isEmpty()) {
        talk.await(() -> launches.exitCode().isPresent(), DYING);
      }
      talk.note(Notes.SCENARIO_END);
    }
  }

  /** Waits for the mod to come back after the app dropped it. */
  public void expectReturn() {
    meeting(() -> keeper.expectReturn(this::judge));
  }

  private void meeting(Runnable work) {
    talk.stopwatch().during(Stopwatch.Purpose.MEETING, work);
  }

  /** Gets a connection on which the mod has asked for the password and the app has not answered. */
  public ModConnection freshConnection() {
    if (!login().expected()) {
      throw Halt.skipped(
          settings.password().isEmpty() ? Needs.PASSWORD : "The mod does not ask for a password.");
    }
    keeper.distrust();
    meeting(keeper::freshConnection);
    login().holdBack();
    judge();
    return line().mod();
  }

  /** Returns the duration to buy, lengthened where the scenario has the game paused slowly. */
  public Duration lengthened(Duration duration) {
    if (requireNonNull(scenario).has("@cancel")) {
      // The effect must outlast two polls and the tolerance for a slow mod.
      return duration.plusSeconds(Math.round(purchases.slowest().toMillis() * 4 / 1000.0));
    }
    return requireNonNull(scenario).has("@pause") ? duration.plus(game.allowance()) : duration;
  }

  public Settings settings() {
    return settings;
  }

  public Conversation talk() {
    return talk;
  }

  /** Adds a row to the table of the pack's effects. */
  public void record(EffectTrial trial) {
    trials.add(trial);
  }

  public List<EffectTrial> trials() {
    return List.copyOf(trials);
  }

  public Service service() {
    return service;
  }

  /** Returns the SimpleTCP app, or skips the scenario on another connector. */
  public Line line() {
    if (service instanceof Line line) {
      return line;
    }
    throw Halt.skipped(Needs.SIMPLE_TCP);
  }

  /** Returns the cloud, or skips the scenario on another connector. */
  public CloudLine cloud() {
    if (service instanceof CloudLine cloud) {
      return cloud;
    }
    throw Halt.skipped(Needs.CLOUD);
  }

  public Login login() {
    return line().login();
  }

  public Purchases purchases() {
    return purchases;
  }

  public Game game() {
    return game;
  }

  public Timers timers() {
    return timers;
  }

  public ModOutput output() {
    return launches.output();
  }

  @Override
  public void close() {
    talk.note(Notes.END);
    game.close();
    service.disappear();
    service.hangUp();
    launches.close();
    service.close();
    channels.close();
  }
}
