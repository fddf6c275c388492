package io.github.crowdcheck.suite.mod;

import io.github.crowdcheck.suite.backend.Backend;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.profile.ModProfile;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * Gets back a mod that has stopped answering, in a game that was started by hand. CrowdCheck cannot
 * see that game's process. It counts a restart only if the mod did not come back by itself, and
 * then answers on a connection that opened after the user was asked.
 */
record RestartByHand(
    Settings settings,
    JudgedConversation conversation,
    Backend backend,
    ModProfile profile,
    ConnectionProbe probe,
    Consumer<String> notices) {
  /** Returns once the mod answers, and gives it up otherwise. */
  void recover(String why) {
    if (!profile.hasAnswered()) {
      backend.hangUp();
      Duration limit = Durations.min(settings.connectTimeout(), ModSupervisor.SHORT_LIMIT);
      if (!probe.awaitWorking(limit, Durations.min(limit, settings.responseTimeout()))) {
        throw probe.giveUp().apply("The mod gives no usable answer to a plain purchase.");
      }
    } else if (!backend.connected() || !answersOnANewConnection()) {
      askForRestart(why);
    }
  }

  /** A mod that misses an orderly close still notices a reset. */
  private boolean answersOnANewConnection() {
    notices.accept(
        "The mod is not answering. Dropping the connection, and waiting up to "
            + Durations.seconds(settings.reconnectTimeout())
            + " for a new one.");
    backend.reset();
    return probe.awaitWorking(settings.reconnectTimeout(), settings.responseTimeout());
  }

  private void askForRestart(String why) {
    Duration asked = conversation.now();
    notices.accept(
        "The mod is not answering, so please restart the game. Waiting up to "
            + Durations.seconds(settings.connectTimeout())
            + " for the mod to "
            + backend.expectation()
            + " again.");
    if (!probe.awaitStarted(settings.connectTimeout())) {
      throw probe.giveUp().apply("The mod stopped answering and did not come back.");
    }
    boolean oldConnection =
        backend
            .contact()
            .flatMap(Backend.Contact::age)
            .filter(age -> Durations.exceeds(age, conversation.now().minus(asked)))
            .isPresent();
    if (!oldConnection) {
      conversation.note(new RunNote.Relaunch(why, true));
    }
  }
}
