package io.github.crowdcheck.suite;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.faultymods.Fault;
import io.github.crowdcheck.faultymods.FaultyMod;
import io.github.crowdcheck.faultymods.Json;
import io.github.crowdcheck.samplemod.Protocol;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.settings.Option;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run does not wait for timers that could only show a known fault again. */
class LongTimersTest {
  @TempDir Path folder;

  /** Runs every timed effect for five minutes. With an argument, it also ignores "type". */
  public static final class FiveMinutes {
    public static void main(String[] args) throws IOException {
      FaultyMod.run(
          new Fault("", "")
              .requests(
                  Json.code("slow").and(args.length > 0 ? request -> true : Json.START),
                  (request, wire) ->
                      wire.toMod(
                          Json.with(
                              Json.with(request, "duration", 300_000), "type", Protocol.START))));
    }
  }

  @Test
  void aScenarioThatNeedsTheEffectToEndIsSkippedForTheCause() {
    RunResult run =
        Trial.of(folder, FiveMinutes.class)
            .with(Option.SCENARIO, "tcp-timed-sequence", "tcp-timed-durations", "tcp-stop-running")
            .run();

    assertThat(Trial.trouble(run))
        .containsExactly("tcp-timed-sequence SHOULD timed-duration-honoured");
    assertThat(Trial.scenario(run, "tcp-timed-durations").skippedFor())
        .contains("timed-duration-honoured");
    assertThat(run.tally()).startsWith("1 passed, 1 warned, 1 skipped");
  }

  @Test
  void aFaultWithTestsIsStillFoundInAModThatIgnoresDurations() {
    RunResult run =
        Trial.of(folder, FiveMinutes.class, "ignores-type")
            .with(Option.SCENARIO, "tcp-timed-sequence", "tcp-test-timed")
            .run();

    assertThat(Trial.trouble(run))
        .contains(
            "tcp-timed-sequence SHOULD timed-duration-honoured",
            "tcp-test-timed MUST test-starts-nothing");
    // A slow launch gets a Stop instead of a relaunch, and that shows the same fault once more.
    assertThat(run.causes()).hasSize(2);
  }

  @Test
  void anUnreportedPauseIsWaitedForInOneScenarioOnly() {
    RunResult run =
        Trial.ofFault(folder, "pause-not-reported")
            .with(Option.SCENARIO, "tcp-pause-once", "tcp-pause-overlap")
            .run();

    assertThat(Trial.trouble(run)).containsExactly("tcp-pause-once SHOULD pause-reported");
    assertThat(Trial.scenario(run, "tcp-pause-overlap").skippedFor()).contains("pause-reported");
  }
}
