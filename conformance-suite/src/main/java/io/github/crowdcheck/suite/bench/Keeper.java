package io.github.crowdcheck.suite.bench;

import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.rules.Notes;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Meets the mod, and gets it back when a scenario has broken it. */
final class Keeper {
  /**
   * A mod that took this much longer to come back than to start is quicker to relaunch than to drop
   * again.
   */
  private static final Duration BACKED_OFF = Duration.ofSeconds(2);

  private static final Duration MOMENT = Duration.ofMillis(500);

  /**
   * What a mod gets for each further try when it has let a whole time-out pass and never answered.
   */
  private static final Duration LAST_CHANCE = Duration.ofSeconds(5);

  private static final Duration HINT_AFTER = Duration.ofSeconds(10);

  private final Settings settings;
  private final Conversation talk;
  private final Service service;

  private final Purchases purchases;
  private final Launches launches;
  private final Consumer<String> notices;
  private boolean met;
  private Duration lastReturn = Duration.ZERO;
  private boolean suspect;
  private boolean writtenOff;
  private Duration startUp = Duration.ZERO;

  /** Why the mod is out of reach for good, once it is. */
  private @Nullable String gone;

  Keeper(
      Settings settings,
      Conversation talk,
      Service service,
      Purchases purchases,
      Launches launches,
      Consumer<String> notices) {
    this.settings = settings;
    this.talk = talk;
    this.service = service;

    this.purchases = purchases;
    this.launches = launches;
    this.notices = notices;
  }

  /** Has the mod checked before the next scenario. */
  void distrust() {
    suspect = true;
  }

  /** Has a launched mod relaunched without delay, if the next scenario finds it gone. */
  void writeOff() {
    suspect = true;
    writtenOff = settings.launched();
  }

  /** Whether the mod has been met, and not given up since. */
  boolean inReach() {
    return met && gone == null;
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
      meetOrRecover();
    } else if ((writtenOff && !service.connected())
        || (settings.launched() && Durations.exceeds(lastReturn, startUp.plus(BACKED_OFF)))) {
      relaunch();
    } else if (suspect || !admitNewest()) {
      recover();
    }
    suspect = false;
    writtenOff = false;
  }

  /** A bad first answer ends the run's first scenario. On a later copy it must not end another. */
  private void meetOrRecover() {
    try {
      meet();
    } catch (Halt halt) {
      if (!talk.laterCopy() || gone != null || talk.cancelled()) {
        throw halt;
      }
      recover();
    }
  }

  private Duration patience(Duration usual) {
    return purchases.everAnswered() ? usual : Durations.min(usual, LAST_CHANCE);
  }

  private boolean admitNewest() {
    return service.contact().map(mod -> admit(mod, settings.responseTimeout())).orElse(false);
  }

  private void meet() {
    Duration end = talk.now().plus(settings.connectTimeout());
    if (!settings.launched()) {
      notices.accept(
          "Waiting up to "
              + Durations.seconds(settings.connectTimeout())
              + " for the mod to "
              + service.expectation()
              + ". Start the game now.");
      if (!awaitConnection(Durations.min(end, talk.now().plus(HINT_AFTER)))
          && Durations.exceeds(end, talk.now())
          && service.misfit().isEmpty()) {
        notices.accept("Still waiting. " + service.hint());
      }
    }
    boolean connected = false;
    do {
      if (!awaitConnection(end)) {
        checkTransport(connected);
        throw giveUp(
            connected
                ? "The mod hung up during the login and did not come back." + launches.lastWords()
                : neverConnected(talk.now().minus(end).plus(settings.connectTimeout())));
      }
      connected = true;
      startUp = talk.now();
    } while (!admitNewest());
    // A plain purchase first, so that no fault of the basics is blamed on a scenario's unusual
    // input.
    try {
      purchases.probe();
      purchases.settle(() -> service.lacksPassword() || service.misfit().isPresent());
    } catch (Halt hungUp) {
      checkTransport(true);
      throw hungUp;
    }
    checkTransport(true);
    if (service.lacksPassword()) {
      throw giveUp("The mod asks the app to log in. Give its password with --password.");
    }
    purchases.expectAnswers();
  }

  private void checkTransport(boolean connected) {
    if (connected) {
      service.lookCloser();
    }
    Optional<String> advice = service.misfit();
    if (advice.isPresent()) {
      talk.note(Notes.WRONG_CONNECTOR);
      throw giveUp(advice.get());
    }
  }

  private String neverConnected(Duration waited) {
    service.disappear();
    String words = launches.lastWords();
    OptionalInt code = launches.exitCode();
    if (launches.dead()) {
      return "The mod's command exited with code "
          + code.orElseThrow()
          + " before it connected."
          + service.explainExit(words)
          + (code.orElseThrow() == 0
              ? " If it only asks a launcher to start the game, leave it out and start the game by"
                  + " hand."
              : "")
          + words;
    }
    return "The mod did not "
        + service.expectation()
        + " within "
        + Durations.seconds(Durations.min(waited, settings.connectTimeout()))
        + ". "
        + service.explainAbsence(waited)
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
    } else if (!service.connected() || !awaitWorking(brief, patience(settings.responseTimeout()))) {
      service.hangUp();
      Duration limit = patience(settings.connectTimeout());
      notices.accept(
          "The mod is not answering. Waiting up to "
              + Durations.seconds(limit)
              + " for it to "
              + service.expectation()
              + " again; restart the game if need be.");
      if (!awaitWorking(limit, patience(settings.responseTimeout()))) {
        throw giveUp(
            purchases.everAnswered()
                ? "The mod stopped answering and did not come back."
                : "The mod gives no usable answer to a plain purchase.");
      }
    }
  }

  /** Starts the mod afresh. */
  void relaunch() {
    lastReturn = Duration.ZERO;
    talk.note(Notes.RECOVERY);
    launches.launch();
    Duration limit =
        purchases.everAnswered()
            ? settings.connectTimeout()
            : Durations.min(settings.connectTimeout(), startUp.multipliedBy(2).plus(LAST_CHANCE));
    if (!awaitWorking(limit, patience(settings.responseTimeout()))) {
      throw giveUp(
          "The mod gives no usable answer to a plain purchase, even after a relaunch."
              + launches.lastWords());
    }
  }

  /** Waits for the mod to return after the app dropped it, and reports it if it does not. */
  void expectReturn(Runnable resumeJudging) {
    Duration began = talk.now();
    // A mod that backs off may not have forgotten the last drop yet, and so waits twice as long or
    // more.
    Duration limit = Durations.max(settings.reconnectTimeout(), lastReturn.multipliedBy(3));
    boolean back = awaitConnection(began.plus(limit));
    lastReturn = back ? talk.now().minus(began) : Duration.ZERO;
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
      service.noteNoReturn(
          Durations.seconds(talk.now().minus(began)) + " on which the mod answers");
    } else if (!launches.dead()) {
      service.noteNoReturn(Durations.seconds(limit));
    }
    throw talk.unmet("The mod did not come back.");
  }

  /** Replaces the connection by one on which the mod has asked for the password. */
  void freshConnection() {
    talk.note(Notes.RECOVERY);
    service.hangUp();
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
    return tryConnections(limit, mod -> mod.awaitPrompt(settings.responseTimeout()));
  }

  private boolean awaitWorking(Duration limit, Duration answerLimit) {
    return tryConnections(limit, mod -> admit(mod, answerLimit) && answers(mod, answerLimit));
  }

  /** Tries each new connection, until one passes the test or stays open and fails it. */
  private boolean tryConnections(Duration limit, Predicate<Service.Contact> test) {
    Duration end = talk.now().plus(limit);
    while (awaitConnection(end)) {
      Optional<Service.Contact> mod = service.contact();
      if (mod.filter(test).isPresent()) {
        return true;
      }
      if (mod.filter(tried -> tried.isOpen()).isPresent() || Durations.exceeds(talk.now(), end)) {
        return false;
      }
    }
    return false;
  }

  private boolean answers(Service.Contact mod, Duration limit) {
    String id = mod.buy(purchases.instant());
    Optional<Order> order = talk.read(() -> talk.orders().find(id));
    BooleanSupplier heard =
        () -> order.filter(sent -> sent.last().isPresent() || sent.spoiled()).isPresent();
    talk.await(() -> heard.getAsBoolean() || !mod.isOpen(), limit);
    if (talk.read(heard::getAsBoolean)) {
      purchases.settle(); // A Wait counts only if an outcome follows.
    }
    purchases.forget(other -> order.equals(Optional.of(other)));
    return talk.read(() -> order.filter(Order::acknowledged).isPresent());
  }

  private boolean admit(Service.Contact mod, Duration patience) {
    try {
      return mod.admit(patience);
    } catch (Halt refused) {
      throw giveUp(refused.reason());
    }
  }

  private boolean awaitConnection(Duration end) {
    BooleanSupplier decided = () -> service.connected() || service.misfit().isPresent();
    while (!talk.read(decided::getAsBoolean)
        && Durations.exceeds(end, talk.now())
        && !launches.dead()
        && !service.stuck()) {
      OptionalInt code = launches.exitCode();
      talk.awaitUntil(
          () -> decided.getAsBoolean() || !launches.exitCode().equals(code),
          Durations.min(end, talk.now().plus(MOMENT)));
    }
    return service.connected() && service.misfit().isEmpty();
  }

  private Halt giveUp(String reason) {
    gone = reason;
    return Halt.blocked(reason);
  }
}
