package io.github.crowdcheck.suite.mod;

import io.github.crowdcheck.suite.backend.Backend;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.profile.ModProfile;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * Finds out why the first purchase of a run got no answer in time. The game may have been loading,
 * or the mod may be deaf for a while after each connection. The run then waits for that long.
 *
 * @param recover gets back a mod that has not reconnected
 */
record SlowStart(
    Settings settings,
    JudgedConversation conversation,
    Backend backend,
    ModProfile profile,
    ConnectionProbe probe,
    Runnable recover,
    Consumer<String> notices) {
  /** Returns whether the mod is deaf after each connection, and answers now. */
  boolean isDeafness(Order first) {
    Backend.Contact mod = backend.contact().orElse(null);
    if (mod == null || settings.connector().cloud() || !isAnsweredLate(first, mod)) {
      return false;
    }
    Duration delay = conversation.read(first::latency);
    conversation.note(Mark.RECOVERY);
    if (!probe.answersInTime(mod, settings.responseTimeout())) {
      return false; // It is slow with every request.
    }
    profile.recordStartUp(conversation.now());
    profile.recordFirstAnswerDelay(delay);
    if (settings.tags().filter(tags -> tags.contains("not @drops-connection")).isPresent()) {
      return false;
    }
    notices.accept(
        "The mod's first answer took "
            + Durations.seconds(delay)
            + ". Dropping the connection, to see whether it does so on each new one.");
    backend.reset();
    if (!probe.awaitWorking(settings.reconnectTimeout(), settings.responseTimeout())) {
      recover.run();
      return false;
    }
    Duration again = backend.contact().flatMap(Backend.Contact::age).orElse(Duration.ZERO);
    boolean deaf = Durations.exceeds(again, settings.responseTimeout());
    if (deaf) {
      backend.waitAfterConnecting(Durations.max(delay, again));
    }
    return deaf;
  }

  /** Sends nothing meanwhile, because a mod may not cope with two requests in one read. */
  private boolean isAnsweredLate(Order first, Backend.Contact mod) {
    if (conversation.read(() -> !first.overdue() || first.excused() || first.last().isPresent())) {
      return false;
    }
    conversation.awaitUntil(
        () -> first.last().isPresent() || first.spoiled() || !mod.isOpen() || mod.replaced(),
        first.sent().time().plus(probe.longestPatience()));
    return conversation.read(() -> first.last().isPresent());
  }
}
