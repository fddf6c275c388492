package io.github.crowdcheck.suite.review;

import io.github.crowdcheck.suite.bench.Bench;
import io.github.crowdcheck.suite.bench.Service;
import io.github.crowdcheck.suite.replay.Recording;
import io.github.crowdcheck.suite.replay.Replay;
import io.github.crowdcheck.suite.report.ConsoleReport;
import io.github.crowdcheck.suite.result.Halt;
import java.time.Duration;
import java.util.Optional;

/**
 * Welcomes each mod that comes to a mock left running: logs in, and plays a recording to the first.
 */
public final class Host {
  private static final Duration FOR_EVER = Duration.ofDays(365);

  private final Bench bench;
  private final ConsoleReport console;
  private Optional<Recording> recording;

  public Host(Bench bench, Optional<Recording> recording, ConsoleReport console) {
    this.bench = bench;
    this.recording = recording;
    this.console = console;
  }

  /** Returns once the conversation is cancelled. */
  public void run() {
    while (!bench.talk().cancelled()) {
      try {
        bench.talk().await(bench.service()::connected, FOR_EVER);
        bench.service().contact().ifPresent(this::welcome);
      } catch (Halt halt) {
        if (!bench.talk().cancelled()) {
          bench.notice(halt.reason());
        }
      }
    }
  }

  private void welcome(Service.Contact mod) {
    if (mod.admit(bench.settings().responseTimeout())) {
      bench.notice("The mod is connected.");
      Optional<Recording> toPlay = recording;
      recording = Optional.empty();
      toPlay.ifPresent(
          fixture -> {
            console.showDifferences(Replay.play(bench, fixture));
            bench.notice("The recording has been played.");
          });
    }
    bench.talk().await(() -> !mod.isOpen(), FOR_EVER);
    bench.notice("The mod has gone.");
  }
}
