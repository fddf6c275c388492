package io.github.crowdcheck.suite.mod;

import io.github.crowdcheck.suite.backend.Backend;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.profile.ModProfile;
import io.github.crowdcheck.suite.purchase.Buyer;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** Waits for the mod's first connection and first answer, and says why if they do not come. */
record FirstContact(
    Settings settings,
    JudgedConversation conversation,
    Backend backend,
    ConnectionAdvice advice,
    Buyer purchases,
    ModLauncher launcher,
    ModProfile profile,
    ConnectionProbe probe,
    SlowStart slowStart,
    Consumer<String> notices) {
  private static final Duration HINT_AFTER = Duration.ofSeconds(10);

  /** Returns once the mod has answered a plain purchase, and ends the scenario otherwise. */
  void meet() {
    Duration end = conversation.now().plus(settings.connectTimeout());
    if (!settings.launched()) {
      notices.accept(
          "Waiting up to "
              + Durations.seconds(settings.connectTimeout())
              + " for the mod to "
              + backend.expectation()
              + ". Start the game now.");
      if (!probe.awaitConnection(Durations.min(end, conversation.now().plus(HINT_AFTER)))
          && Durations.exceeds(end, conversation.now())
          && advice.wrongConnector().isEmpty()) {
        notices.accept("Still waiting. " + advice.hint());
      }
    }
    boolean connected = false;
    do {
      if (!probe.awaitConnection(end)) {
        checkTransport(connected);
        throw probe
            .giveUp()
            .apply(
                connected
                    ? "The mod hung up during the login and did not come back."
                        + launcher.lastOutput()
                    : neverConnected(
                        conversation.now().minus(end).plus(settings.connectTimeout())));
      }
      connected = true;
      profile.recordStartUp(conversation.now());
    } while (!probe.admitNewest());
    // A plain purchase comes first, so that a basic fault is not blamed on unusual input.
    Order first;
    try {
      first = purchases.probe();
      purchases.settle(() -> lacksPassword() || advice.wrongConnector().isPresent());
    } catch (ScenarioAborted hungUp) {
      checkTransport(true);
      throw hungUp;
    }
    checkTransport(true);
    if (lacksPassword()) {
      throw probe
          .giveUp()
          .apply("The mod asks the app to log in. Give its password with --password.");
    }
    if (!slowStart.isDeafness(first)) {
      purchases.expectAnswers();
    }
  }

  private void checkTransport(boolean connected) {
    if (connected) {
      advice.probeTransport();
    }
    advice
        .wrongConnector()
        .ifPresent(
            reason -> {
              conversation.note(Mark.WRONG_CONNECTOR);
              throw probe.giveUp().apply(reason);
            });
  }

  private boolean lacksPassword() {
    return backend.contact().filter(Backend.Contact::lacksPassword).isPresent();
  }

  private String neverConnected(Duration waited) {
    backend.disappear();
    String output = launcher.lastOutput();
    OptionalInt code = launcher.exitCode();
    if (launcher.dead()) {
      return "The mod's command exited with code "
          + code.orElseThrow()
          + " before it connected."
          + advice.explainExit(output)
          + (code.orElseThrow() == 0
              ? " If it only asks a launcher to start the game, leave it out and start the game by"
                  + " hand."
              : "")
          + output;
    }
    return "The mod did not "
        + backend.expectation()
        + " within "
        + Durations.seconds(Durations.min(waited, settings.connectTimeout()))
        + ". "
        + advice.explainAbsence(waited)
        + output;
  }
}
