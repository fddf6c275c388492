package io.github.crowdcheck.suite.scenario;

import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.conversation.Stopwatch;
import io.github.crowdcheck.suite.mod.ModSupervisor;
import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.List;

/**
 * Ends the timed effects that a scenario left running. A mod whose last effect still runs would
 * refuse the next one, or add the two together.
 */
final class LeftoverEffects {
  private final RunContext context;
  private final JudgedConversation conversation;
  private final ModSupervisor supervisor;

  /** When the last effect ends that could not be stopped, such as one that a Test started. */
  private Duration lastEnd = Duration.ZERO;

  LeftoverEffects(RunContext context, ModSupervisor supervisor) {
    this.context = context;
    this.supervisor = supervisor;
    conversation = context.conversation();
  }

  /** Ends a scenario's effects, and remembers how long any of them will run on. */
  void cleanUp() {
    lastEnd = Durations.max(lastEnd, context.timers().cleanUp().plus(conversation.now()));
  }

  /** Launches the mod again, or waits for the effects to end, whichever is quicker. */
  void end() {
    Duration left = lastEnd.minus(conversation.now());
    lastEnd = Duration.ZERO;
    if ((supervisor.relaunchIsQuick() && !context.purchases().longTimers().running().isEmpty())
        || supervisor.relaunchIsQuickerThan(left)) {
      conversation
          .stopwatch()
          .during(
              Stopwatch.Purpose.MEETING,
              () -> supervisor.relaunch("a timed effect ran for longer than it was bought", false));
    } else if (Durations.exceeds(left, Duration.ZERO)) {
      if (Durations.exceeds(left, Duration.ofSeconds(3))) {
        context.notice("Waiting " + Durations.seconds(left) + " for the last timed effect to end.");
      }
      conversation.hold(left);
    }
  }

  /**
   * Tries a Stop on the effects that still run, and returns whether there were any. The scenario
   * did not ask for this input, so it can only warn.
   */
  boolean stop() {
    List<Order> running = context.timers().stoppable();
    if (running.isEmpty() || !supervisor.working()) {
      return false;
    }
    conversation.note(new RunNote.Input(Level.SHOULD, "", false));
    running.forEach(context.timers()::stop);
    context.purchases().forget(order -> true);
    return true;
  }
}
