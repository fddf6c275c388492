package io.github.crowdcheck.suite.bench;

import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.rules.Notes;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Meets the mod, and gets it back when a scenario has broken it. */
final class Keeper {
  /**
   * A mod that took this much longer to come back than to start is quicker to relaunch than to drop
   * again.
   */
  private static final Duration BACKED_OFF = Duration.ofSeconds(2);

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
  private final Approach approach;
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
    approach = new Approach(settings, talk, service, purchases, launches, this::giveUp);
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
    return service
        .contact()
        .map(mod -> approach.admit(mod, settings.responseTimeout()))
        .orElse(false);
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
      if (!approach.awaitConnection(Durations.min(end, talk.now().plus(HINT_AFTER)))
          && Durations.exceeds(end, talk.now())
          && service.misfit().isEmpty()) {
        notices.accept("Still waiting. " + service.hint());
      }
    }
    boolean connected = false;
    do {
      if (!approach.awaitConnection(end)) {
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
            Durations.max(Duration.ofSeconds(1), startUp)
                .plus(purchases.slowest().multipliedBy(2)));
    if (approach.awaitWorking(brief, brief)) {
      return;
    }
    if (settings.launched()) {
      relaunch();
    } else if (!service.connected()
        || !approach.awaitWorking(brief, patience(settings.responseTimeout()))) {
      service.hangUp();
      Duration limit = patience(settings.connectTimeout());
      notices.accept(
          "The mod is not answering. Waiting up to "
              + Durations.seconds(limit)
              + " for it to "
              + service.expectation()
              + " again; restart the game if need be.");
      if (!approach.awaitWorking(limit, patience(settings.responseTimeout()))) {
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
    if (!approach.awaitWorking(limit, patience(settings.responseTimeout()))) {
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
    boolean back = approach.awaitConnection(began.plus(limit));
    lastReturn = back ? talk.now().minus(began) : Duration.ZERO;
    if (back) {
      // A listening mod may lose a connection or two while it reopens its port.
      talk.note(Notes.RECOVERY);
      Duration left =
          Durations.max(settings.responseTimeout(), began.plus(limit).minus(talk.now()));
      back = approach.awaitWorking(left, left);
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
    if (approach.awaitPrompt(settings.reconnectTimeout())) {
      return;
    }
    if (settings.launched()) {
      launches.launch();
      if (approach.awaitPrompt(settings.connectTimeout())) {
        return;
      }
    }
    throw Halt.blocked("The login needs a new connection, and the mod did not offer one.");
  }

  private Halt giveUp(String reason) {
    gone = reason;
    return Halt.blocked(reason);
  }
}
