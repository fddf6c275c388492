package io.github.crowdcheck.dashboard;

import io.github.crowdcheck.suite.backend.Backend;
import io.github.crowdcheck.suite.replay.Recording;
import io.github.crowdcheck.suite.replay.Replay;
import io.github.crowdcheck.suite.report.ConsoleReport;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.scenario.RunContext;
import java.time.Duration;
import java.util.Optional;

/**
 * Serves each mod that comes to a mock left running: logs in, and plays a recording to the first.
 */
public final class ServeLoop {
  private static final Duration FOR_EVER = Duration.ofDays(365);

  private final RunContext context;
  private final ConsoleReport console;
  private Optional<Recording> recording;

  public ServeLoop(RunContext context, Optional<Recording> recording, ConsoleReport console) {
    this.context = context;
    this.recording = recording;
    this.console = console;
  }

  /** Returns once the conversation is cancelled. */
  public void run() {
    useFullShape(recording.isEmpty());
    while (!context.conversation().cancelled()) {
      try {
        context.conversation().await(context.backend()::connected, FOR_EVER);
        context.backend().contact().ifPresent(this::serve);
      } catch (ScenarioAborted abort) {
        if (!context.conversation().cancelled()) {
          context.notice(abort.reason());
        }
      }
    }
  }

  private void serve(Backend.Contact mod) {
    if (mod.admit(context.settings().responseTimeout())) {
      context.notice("The mod is connected.");
      Optional<Recording> toPlay = recording;
      recording = Optional.empty();
      toPlay.ifPresent(
          fixture -> {
            console.showDifferences(Replay.play(context, fixture));
            useFullShape(true);
            context.notice("The recording has been played.");
          });
    }
    context.conversation().await(() -> !mod.isOpen(), FOR_EVER);
    context.notice("The mod has gone.");
  }

  /** Purchases have all the keys that the real app sends. Only a recording is played as it is. */
  private void useFullShape(boolean full) {
    if (!context.settings().connector().cloud()) {
      context.simpleTcp().requests().useFullShape(full);
    }
  }
}
