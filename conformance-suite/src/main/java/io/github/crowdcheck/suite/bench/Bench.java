package io.github.crowdcheck.suite.bench;

import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.mock.simpletcp.ModConnection;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.mod.GameControl;
import io.github.crowdcheck.suite.mod.ModOutput;
import io.github.crowdcheck.suite.rules.Notes;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.BufferedReader;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The mock and the mod of one run. */
public final class Bench implements AutoCloseable {
  /** How long after its socket closes a crashing process may take to end. */
  private static final Duration DYING = Duration.ofMillis(750);

  private final Settings settings;
  private final Conversation talk;
  private final Consumer<String> notices;
  private final Line line;
  private final Login login;
  private final Purchases purchases;
  private final Launches launches;
  private final Keeper keeper;
  private final Game game;
  private final Timers timers;
  private @Nullable Scenario scenario;
  private Duration overrun = Duration.ZERO;

  private Bench(
      Settings settings, Conversation talk, Consumer<String> notices, BufferedReader keyboard) {
    this.settings = settings;
    this.talk = talk;
    this.notices = notices;
    line = new Line(settings, talk);
    login = new Login(settings, talk, line);
    purchases = new Purchases(settings, talk, line, notices);
    launches = new Launches(settings, talk, line);
    keeper = new Keeper(settings, talk, line, login, purchases, launches, notices);
    GameControl control =
        switch (settings.gameControl()) {
          case STDIN -> GameControl.stdin(launches::current);
          case COMMAND -> GameControl.command(settings, line.environment());
          case PROMPT, NONE -> GameControl.prompt(keyboard, notices);
        };
    game = new Game(settings.gameControl(), control, talk);
    timers = new Timers(talk, line, purchases, game);
  }

  /**
   * Starts the mock, and launches the mod if there is a command.
   *
   * @param notices where to tell the user what is being waited for
   * @throws UsageException if the port or the command cannot be used
   */
  public static Bench open(
      Settings settings, Conversation talk, Consumer<String> notices, BufferedReader keyboard) {
    Bench bench = new Bench(settings, talk, notices, keyboard);
    try {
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
    if (talk.cancelled()) {
      throw Halt.blocked(Conversation.INTERRUPTED);
    }
    talk.note(Notes.SCENARIO, Notes.ID, next.id());
    scenario = next;
    purchases.forget(order -> true);
    game.beginScenario();
    outlastOverrun();
    keeper.ready();
    purchases.forget(order -> true);
    judge();
  }

  /** A mod that ran its own duration would refuse the next timed effect, or stack it. */
  private void outlastOverrun() {
    Duration left = overrun.minus(talk.now());
    if (requireNonNull(scenario).has("@timed") && Durations.exceeds(left, Duration.ZERO)) {
      overrun = Duration.ZERO;
      if (settings.launched()) {
        keeper.relaunch();
      } else {
        notices.accept("Waiting " + Durations.seconds(left) + " for the last timed effect to end.");
        talk.hold(left);
      }
    }
  }

  private void judge() {
    Scenario current = requireNonNull(scenario);
    talk.transcript()
        .note(Notes.INPUT, Map.of(Notes.LEVEL, current.level().name(), Notes.FIX, current.fix()));
  }

  /** Leaves the game as the scenario found it. */
  public void end(boolean halted) {
    if (scenario == null) {
      return;
    }
    try {
      line.appear();
      game.resume();
      purchases.settle(login::lacksPassword);
      overrun = Durations.max(overrun, timers.cleanUp().plus(talk.now()));
    } finally {
      if (halted || !purchases.allAnswered()) {
        keeper.distrust();
      }
      if (settings.launched() && halted && !line.connected() && !talk.findings().isEmpty()) {
        talk.await(() -> launches.exitCode().isPresent(), DYING);
      }
      talk.note(Notes.SCENARIO_END);
    }
  }

  /** Waits for the mod to come back after the app dropped it. */
  public void expectReturn() {
    keeper.expectReturn(this::judge);
  }

  /** Gets a connection on which the mod has asked for the password and the app has not answered. */
  public ModConnection freshConnection() {
    if (!login.expected()) {
      throw Halt.skipped(
          settings.password().isEmpty() ? Needs.PASSWORD : "The mod does not ask for a password.");
    }
    keeper.distrust();
    keeper.freshConnection();
    judge();
    return line.mod();
  }

  /** Returns the duration to buy, lengthened where the scenario has the game paused slowly. */
  public Duration lengthened(Duration duration) {
    return requireNonNull(scenario).has("@pause") ? duration.plus(game.allowance()) : duration;
  }

  public Settings settings() {
    return settings;
  }

  public Conversation talk() {
    return talk;
  }

  public Line line() {
    return line;
  }

  public Login login() {
    return login;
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
    line.close();
    launches.close();
  }
}
