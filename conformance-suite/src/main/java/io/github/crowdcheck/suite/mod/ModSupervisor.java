package io.github.crowdcheck.suite.mod;

import io.github.crowdcheck.suite.backend.Backend;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.profile.ModProfile;
import io.github.crowdcheck.suite.purchase.Buyer;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.function.Consumer;

/** Gets the mod ready for each scenario, and recovers it when a scenario has broken it. */
public final class ModSupervisor {
  /** A mod is relaunched if reconnecting takes this much longer than starting up. */
  private static final Duration RELAUNCH_MARGIN = Duration.ofSeconds(2);

  /** The time limit for each further try, if the mod has never answered. */
  static final Duration SHORT_LIMIT = Duration.ofSeconds(5);

  /** How long a launched mod that has closed its connection is given to reconnect. */
  private static final Duration RECONNECT_LIMIT = Duration.ofSeconds(8);

  private static final Duration QUICK_START = Duration.ofSeconds(4);

  private static final String FOR_EXPERIMENT = "an experiment needed a fresh start";

  private final Settings settings;
  private final JudgedConversation conversation;
  private final Backend backend;
  private final ConnectionAdvice advice;
  private final ModProfile profile;
  private final FirstContact firstContact;
  private final ModLauncher launcher;
  private final ConnectionProbe probe;
  private final RestartByHand byHand;
  private ModState state = ModState.NEW;
  private boolean mayReconnect = true;
  private String whyEnded = "";

  /** Why the run gave up on the mod, or an empty string. */
  private String whyGone = "";

  public ModSupervisor(
      Settings settings,
      JudgedConversation conversation,
      Backend backend,
      ConnectionAdvice advice,
      Buyer purchases,
      ModLauncher launcher,
      ModProfile profile,
      Consumer<String> notices) {
    this.settings = settings;
    this.conversation = conversation;
    this.backend = backend;
    this.advice = advice;
    this.profile = profile;
    this.launcher = launcher;
    probe =
        new ConnectionProbe(
            settings, conversation, backend, advice, purchases, launcher, profile, this::giveUp);
    byHand = new RestartByHand(settings, conversation, backend, profile, probe, notices);
    SlowStart slowStart =
        new SlowStart(settings, conversation, backend, profile, probe, this::restart, notices);
    firstContact =
        new FirstContact(
            settings,
            conversation,
            backend,
            advice,
            purchases,
            launcher,
            profile,
            probe,
            slowStart,
            notices);
  }

  /** Has the mod checked before the next scenario. */
  public void markSuspect() {
    state = state.after(ModState.Event.DOUBT);
  }

  /** Whether the mod answered when it was last asked. */
  public boolean working() {
    return state == ModState.READY;
  }

  /** Whether ending the game and launching it again is quicker than waiting this long. */
  public boolean relaunchIsQuickerThan(Duration wait) {
    return settings.launched()
        && Durations.exceeds(wait, profile.startUp().multipliedBy(2).plus(RELAUNCH_MARGIN));
  }

  /** Whether the game starts quickly enough to be relaunched before each of many scenarios. */
  public boolean relaunchIsQuick() {
    return settings.launched() && Durations.exceeds(QUICK_START, profile.launchTime());
  }

  /** Has a launched mod relaunched without delay, if the next scenario finds it gone. */
  public void requireRelaunch() {
    whyEnded = "a scenario had ended its session";
    state = state.after(settings.launched() ? ModState.Event.ENDED : ModState.Event.DOUBT);
  }

  /** Ends a launched mod that an experiment has broken, without waiting to see if it recovers. */
  public void discard() {
    whyEnded = FOR_EXPERIMENT;
    launcher.end();
    state = state.after(ModState.Event.ENDED);
  }

  /**
   * Launches the mod again for an experiment.
   *
   * @param afterScenario whether a scenario came last. If that broke the mod, this is a restart.
   */
  public void relaunchForExperiment(boolean afterScenario) {
    if (afterScenario && state == ModState.BROKEN) {
      restart();
    } else {
      relaunch(FOR_EXPERIMENT, false);
    }
    state = state.after(ModState.Event.WORKING);
  }

  /** Whether the mod has been met, and not given up since. */
  public boolean reachable() {
    return state != ModState.NEW && state != ModState.GONE;
  }

  /**
   * Returns once the mod is connected, logged in and answering, and ends the scenario otherwise.
   */
  public void ready() {
    boolean backedOff =
        settings.launched()
            && Durations.exceeds(profile.lastReconnect(), profile.startUp().plus(RELAUNCH_MARGIN));
    switch (state.next(backend.connected(), backedOff)) {
      case MEET -> meetOrRecover();
      case NOTHING -> {
        if (!probe.admitNewest()) {
          recover();
        }
      }
      case CHECK -> recover();
      case RESTART -> restart();
      case RELAUNCH ->
          relaunch(
              state == ModState.ENDED ? whyEnded : "it had begun to wait long before reconnecting",
              false);
      case GIVE_UP -> throw ScenarioAborted.blocked(whyGone);
    }
    state = state.after(ModState.Event.WORKING);
  }

  /** A bad first answer ends the run's first scenario. Other copies of the mod just recover. */
  private void meetOrRecover() {
    state = state.after(ModState.Event.MET);
    try {
      firstContact.meet();
    } catch (ScenarioAborted abort) {
      if (!conversation.laterCopy() || !reachable() || conversation.cancelled()) {
        throw abort;
      }
      recover();
    }
  }

  private Duration shortIfSilent(Duration usual) {
    return profile.hasAnswered() ? usual : Durations.min(usual, SHORT_LIMIT);
  }

  /** Checks whether a suspect mod still answers or reconnects. Only an exit is a finding here. */
  public void check() {
    if (state == ModState.SUSPECT) {
      state = state.after(answersAgain() ? ModState.Event.WORKING : ModState.Event.BROKEN);
    }
  }

  private boolean answersAgain() {
    conversation.note(Mark.RECOVERY);
    if (probe.awaitWorking(usualAnswerTime(), usualAnswerTime())) {
      return true;
    }
    if (backend.connected()
        || launcher.dead()
        || !mayReconnect
        || !profile.hasAnswered()
        || state == ModState.ENDED) {
      return false;
    }
    mayReconnect =
        probe.awaitWorking(
            settings.launched()
                ? Durations.min(RECONNECT_LIMIT, settings.reconnectTimeout())
                : settings.reconnectTimeout(),
            shortIfSilent(settings.responseTimeout()));
    return mayReconnect;
  }

  /** Returns how long a working mod needs to answer. */
  private Duration usualAnswerTime() {
    return Durations.min(
        settings.reconnectTimeout(),
        Durations.max(Duration.ofSeconds(1), Durations.min(profile.startUp(), RELAUNCH_MARGIN))
            .plus(profile.slowestAnswer().multipliedBy(2)));
  }

  private void recover() {
    if (!answersAgain()) {
      restart();
    }
  }

  private void restart() {
    conversation.note(Mark.RECOVERY);
    String why =
        launcher.dead()
            ? "it had exited"
            : backend.connected() ? "it had stopped answering" : "it had not come back";
    if (settings.launched()) {
      relaunch(why, state != ModState.ENDED);
    } else if (!backend.connected()
        || !probe.awaitWorking(usualAnswerTime(), shortIfSilent(settings.responseTimeout()))) {
      byHand.recover(why);
    }
  }

  /** Starts the mod again. It counts as a restart only if the mod was broken. */
  public void relaunch(String why, boolean broken) {

    conversation.note(new RunNote.Relaunch(why, broken));
    profile.recordReconnect(Duration.ZERO);
    conversation.note(Mark.RECOVERY);
    launcher.launch();
    Duration limit =
        profile.hasAnswered()
            ? settings.connectTimeout()
            : Durations.min(
                settings.connectTimeout(), profile.startUp().multipliedBy(2).plus(SHORT_LIMIT));
    if (!probe.awaitWorking(limit, shortIfSilent(settings.responseTimeout()))) {
      throw giveUp(
          "The mod gives no usable answer to a plain purchase, even after a relaunch."
              + launcher.lastOutput());
    }
  }

  /** Waits for the mod to return after the app dropped it, and reports it if it does not. */
  public void expectReturn(Runnable resumeJudging) {
    // A mod that backs off may wait at least twice as long as it did after the last drop.
    expectReturn(
        resumeJudging,
        Durations.max(settings.reconnectTimeout(), profile.lastReconnect().multipliedBy(3)));
  }

  /** The same, with a time limit of the caller's. */
  public void expectReturn(Runnable resumeJudging, Duration limit) {
    Duration began = conversation.now();
    boolean back = probe.awaitConnection(began.plus(limit));
    profile.recordReconnect(back ? conversation.now().minus(began) : Duration.ZERO);
    if (back) {
      // A listening mod may lose a connection or two while it reopens its port.
      conversation.note(Mark.RECOVERY);
      Duration left =
          Durations.max(settings.responseTimeout(), began.plus(limit).minus(conversation.now()));
      back = probe.awaitWorking(left, left);
      resumeJudging.run();
      if (back) {
        return;
      }
      conversation.note(
          advice.noReturn(
              Durations.seconds(conversation.now().minus(began)) + " on which the mod answers"));
    } else if (!launcher.dead()) {
      conversation.note(advice.noReturn(Durations.seconds(limit)));
    }
    state = state.after(ModState.Event.BROKEN);
    throw conversation.unmet("The mod did not come back.");
  }

  /** Replaces the connection with one on which the mod has asked for the password. */
  public void freshConnection() {
    conversation.note(Mark.RECOVERY);
    backend.hangUp();
    if (probe.awaitPrompt(settings.reconnectTimeout())) {
      return;
    }
    if (settings.launched()) {
      conversation.note(
          new RunNote.Relaunch("a login needed a new connection, and it made none", false));
      launcher.launch();
      if (probe.awaitPrompt(settings.connectTimeout())) {
        return;
      }
    }
    throw ScenarioAborted.blocked(
        "The login needs a new connection, and the mod did not offer one.");
  }

  private ScenarioAborted giveUp(String reason) {
    state = state.after(ModState.Event.LOST);
    whyGone = reason;
    return ScenarioAborted.blocked(reason);
  }
}
