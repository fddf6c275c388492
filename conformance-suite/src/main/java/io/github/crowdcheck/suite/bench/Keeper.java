package io.github.crowdcheck.suite.bench;

import io.github.crowdcheck.mock.simpletcp.ModConnection;
import io.github.crowdcheck.mock.simpletcp.Mode;
import io.github.crowdcheck.mock.simpletcp.message.Request;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.suite.rules.Notes;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Meets the mod, and gets it back when a scenario has broken it. */
final class Keeper {
  private static final Duration MOMENT = Duration.ofMillis(500);
  private static final Duration HINT_AFTER = Duration.ofSeconds(10);

  private final Settings settings;
  private final Conversation talk;
  private final Line line;
  private final Login login;
  private final Purchases purchases;
  private final Launches launches;
  private final Consumer<String> notices;
  private boolean met;
  private boolean suspect;
  private Duration startUp = Duration.ZERO;

  /** Why the mod is out of reach for good, once it is. */
  private @Nullable String gone;

  Keeper(
      Settings settings,
      Conversation talk,
      Line line,
      Login login,
      Purchases purchases,
      Launches launches,
      Consumer<String> notices) {
    this.settings = settings;
    this.talk = talk;
    this.line = line;
    this.login = login;
    this.purchases = purchases;
    this.launches = launches;
    this.notices = notices;
  }

  /** Has the mod checked before the next scenario. */
  void distrust() {
    suspect = true;
  }

  /**
   * Returns once the mod is connected, logged in and answering, and ends the scenario otherwise.
   */
  void ready() {
    if (gone != null) {
      throw Halt.blocked(gone);
    }
    if (!met) {
      met = true;
      meet();
    } else if (suspect || !line.connected()) {
      recover();
    } else if (!admit(line.mod(), settings.responseTimeout())) {
      recover();
    }
    suspect = false;
  }

  private void meet() {
    Duration end = talk.now().plus(settings.connectTimeout());
    if (!settings.launched()) {
      notices.accept(
          "Waiting up to "
              + Durations.seconds(settings.connectTimeout())
              + " for the mod to "
              + line.expectation()
              + ". Start the game now.");
      if (!awaitConnection(Durations.min(end, talk.now().plus(HINT_AFTER)))
          && Durations.exceeds(end, talk.now())
          && line.advice().wrongTransport().isEmpty()) {
        notices.accept("Still waiting. Is --port the pack's port? " + line.advice().roleHint());
      }
    }
    boolean connected = false;
    do {
      if (!awaitConnection(end)) {
        checkTransport(connected);
        throw giveUp(
            connected
                ? "The mod hung up during the login and did not come back." + launches.lastWords()
                : neverConnected());
      }
      connected = true;
      startUp = talk.now();
    } while (!line.newest().map(mod -> admit(mod, settings.responseTimeout())).orElse(false));
    // A plain purchase first, so that no fault of the basics is blamed on a scenario's unusual
    // input.
    try {
      purchases.probe();
      purchases.settle(() -> login.lacksPassword() || line.advice().wrongTransport().isPresent());
    } catch (Halt hungUp) {
      checkTransport(true);
      throw hungUp;
    }
    checkTransport(true);
    if (login.lacksPassword()) {
      throw giveUp("The mod asks the app to log in. Give its password with --password.");
    }
    purchases.expectAnswers();
  }

  private void checkTransport(boolean connected) {
    if (connected
        && settings.connector() == Mode.TCP_CLIENT
        && talk.read(line.advice()::heardNothing)) {
      line.advice().tryHandshake(line.address());
    }
    Optional<String> advice = line.advice().wrongTransport();
    if (advice.isPresent()) {
      talk.note(Notes.WRONG_CONNECTOR);
      throw giveUp(advice.get());
    }
  }

  private String neverConnected() {
    line.app().disappear();
    String words = launches.lastWords();
    OptionalInt code = launches.exitCode();
    boolean listens = settings.connector().appListens();
    if (launches.dead()) {
      String lower = words.toLowerCase(Locale.ROOT);
      boolean otherRole =
          listens
              ? lower.contains("in use") || lower.contains("eaddrinuse")
              : lower.contains("refused");
      return "The mod's command exited with code "
          + code.orElseThrow()
          + " before it connected."
          + (otherRole ? " " + line.advice().roleHint() : "")
          + (code.orElseThrow() == 0
              ? " If it only asks a launcher to start the game, leave it out and start the game by"
                  + " hand."
              : "")
          + words;
    }
    return "The mod did not "
        + line.expectation()
        + " within "
        + Durations.seconds(settings.connectTimeout())
        + ". "
        + (settings.launched()
            ? "It must take the port from CROWDCHECK_PORT, or --port must be the one it uses. "
            : "Check that the game is running with the mod, and that --port is the pack's. ")
        + (listens ? line.advice().roleHint() : line.advice().afterDiallingInVain(line.address()))
        + words;
  }

  private void recover() {
    talk.note(Notes.RECOVERY);
    // Waiting longer than a relaunch takes would gain nothing.
    Duration brief =
        Durations.min(
            settings.reconnectTimeout(),
            Durations.max(MOMENT.multipliedBy(2), startUp)
                .plus(purchases.slowest().multipliedBy(2)));
    if (awaitWorking(brief, brief)) {
      return;
    }
    if (settings.launched()) {
      relaunch();
    } else if (!line.connected() || !awaitWorking(brief, settings.responseTimeout())) {
      line.hangUp();
      notices.accept(
          "The mod is not answering. Waiting up to "
              + Durations.seconds(settings.connectTimeout())
              + " for it to "
              + line.expectation()
              + " again; restart the game if need be.");
      if (!awaitWorking(settings.connectTimeout(), settings.responseTimeout())) {
        throw giveUp("The mod stopped answering and did not come back.");
      }
    }
  }

  /** Starts the mod afresh. */
  void relaunch() {
    talk.note(Notes.RECOVERY);
    launches.launch();
    if (!awaitWorking(settings.connectTimeout(), settings.responseTimeout())) {
      throw giveUp(
          "The mod gives no usable answer to a plain purchase, even after a relaunch."
              + launches.lastWords());
    }
  }

  /** Waits for the mod to return after the app dropped it, and reports it if it does not. */
  void expectReturn(Runnable resumeJudging) {
    Duration began = talk.now();
    Duration limit = settings.reconnectTimeout();
    boolean back = awaitConnection(began.plus(limit));
    if (back) {
      // A listening mod may lose a connection or two while it reopens its port.
      talk.note(Notes.RECOVERY);
      Duration left =
          Durations.max(settings.responseTimeout(), began.plus(limit).minus(talk.now()));
      back = awaitWorking(left, left);
      resumeJudging.run();
      if (back) {
        return;
      }
      talk.note(
          Notes.NO_RECONNECT,
          Notes.WAITED,
          Durations.seconds(talk.now().minus(began)) + " on which the mod answers");
    } else if (!launches.dead()) {
      talk.note(Notes.NO_RECONNECT, Notes.WAITED, Durations.seconds(limit));
    }
    throw talk.unmet("The mod did not come back.");
  }

  /** Replaces the connection by one on which the mod has asked for the password. */
  void freshConnection() {
    talk.note(Notes.RECOVERY);
    line.hangUp();
    if (awaitPrompt(settings.reconnectTimeout())) {
      return;
    }
    if (settings.launched()) {
      launches.launch();
      if (awaitPrompt(settings.connectTimeout())) {
        return;
      }
    }
    throw Halt.blocked("The login needs a new connection, and the mod did not offer one.");
  }

  private boolean awaitPrompt(Duration limit) {
    return tryConnections(limit, mod -> login.awaitPrompt(mod, settings.responseTimeout()));
  }

  private boolean awaitWorking(Duration limit, Duration answerLimit) {
    return tryConnections(limit, mod -> admit(mod, answerLimit) && answers(mod, answerLimit));
  }

  /** Tries each new connection, until one passes the test or stays open and fails it. */
  private boolean tryConnections(Duration limit, Predicate<ModConnection> test) {
    Duration end = talk.now().plus(limit);
    while (awaitConnection(end)) {
      Optional<ModConnection> mod = line.newest();
      if (mod.filter(test).isPresent()) {
        return true;
      }
      if (mod.filter(tried -> tried.link().isOpen()).isPresent()
          || Durations.exceeds(talk.now(), end)) {
        return false;
      }
    }
    return false;
  }

  private boolean answers(ModConnection mod, Duration limit) {
    Request probe = line.request(RequestType.START, purchases.instant());
    mod.send(probe);
    Optional<Order> order = talk.read(() -> talk.orders().find(String.valueOf(probe.id())));
    BooleanSupplier heard =
        () -> order.filter(sent -> sent.last().isPresent() || sent.spoiled()).isPresent();
    talk.await(() -> heard.getAsBoolean() || !mod.link().isOpen(), limit);
    if (talk.read(heard::getAsBoolean)) {
      purchases.settle(); // A Wait counts only if an outcome follows.
    }
    purchases.forget(other -> order.equals(Optional.of(other)));
    return talk.read(() -> order.filter(Order::acknowledged).isPresent());
  }

  private boolean admit(ModConnection mod, Duration patience) {
    try {
      return login.admit(mod, patience);
    } catch (Halt refused) {
      throw giveUp(refused.reason());
    }
  }

  private boolean awaitConnection(Duration end) {
    BooleanSupplier decided = () -> line.connected() || line.advice().wrongTransport().isPresent();
    talk.awaitUntil(() -> decided.getAsBoolean() || launches.exitCode().isPresent(), end);
    while (!talk.read(decided::getAsBoolean)
        && Durations.exceeds(end, talk.now())
        && !launches.dead()) {
      talk.awaitUntil(decided, Durations.min(end, talk.now().plus(MOMENT)));
    }
    return line.connected() && line.advice().wrongTransport().isEmpty();
  }

  private Halt giveUp(String reason) {
    gone = reason;
    return Halt.blocked(reason);
  }
}
