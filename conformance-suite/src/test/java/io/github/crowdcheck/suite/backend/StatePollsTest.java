package io.github.crowdcheck.suite.backend;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.suite.Trial;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.settings.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Routine polls go on during a run, and get no mod a wrong cause. */
class StatePollsTest {
  @TempDir Path folder;

  @Test
  void aModThatTakesEachReadForOneMessageNeverGetsAPollJoinedToAPurchase() throws IOException {
    RunResult run =
        Trial.ofFault(folder, "one-read-one-message")
            .with(Option.STATE_POLL_INTERVAL, "20ms")
            .with(
                Option.SCENARIO,
                "tcp-answer-instant",
                "tcp-crowd",
                "tcp-timed-sequence",
                "tcp-test-running")
            .run();

    assertThat(Trial.trouble(run)).as(Trial.explained(run)).isEmpty();
    assertThat(Files.readAllLines(folder.resolve("transcript.jsonl")))
        .filteredOn(line -> line.contains("\"name\":\"poll\""))
        .hasSizeGreaterThan(3);
  }

  @Test
  void aFaultIsBlamedOnItsInputAndNotOnThePolls() {
    RunResult run =
        Trial.ofFault(folder, "unknown-code-silent")
            .with(Option.STATE_POLL_INTERVAL, "20ms")
            .with(
                Option.SCENARIO, "tcp-answer-instant", "tcp-state-poll", "tcp-answer-unknown-code")
            .run();

    assertThat(Trial.causes(run)).containsExactly("unknown-code");
  }
}
