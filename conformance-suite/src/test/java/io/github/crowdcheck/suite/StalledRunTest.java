package io.github.crowdcheck.suite;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.faultymods.Fault;
import io.github.crowdcheck.faultymods.FaultyMod;
import io.github.crowdcheck.faultymods.Json;
import io.github.crowdcheck.samplemod.Protocol;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.settings.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** A run in which CrowdCheck itself is stopped for longer than the response time-out. */
@Isolated
@DisabledOnOs(OS.WINDOWS)
class StalledRunTest {
  @TempDir Path folder;

  /** The sample mod, which makes a file when it begins a timed effect. */
  public static final class TellingMod {
    public static void main(String[] args) throws IOException {
      FaultyMod.run(
          new Fault("", "")
              .responses(
                  Json.status(Protocol.SUCCESS).and(answer -> answer.has("timeRemaining")),
                  (answer, wire) -> {
                    wire.toApp(answer);
                    boolean unused = Path.of(args[0]).toFile().mkdir();
                  }));
    }
  }

  @Test
  void aCorrectModPassesAndLintAgrees() throws Exception {
    Path began = folder.resolve("began");
    Path out = folder.resolve("out");
    CompletableFuture<RunResult> running =
        CompletableFuture.supplyAsync(
            Trial.of(out, TellingMod.class, began.toString())
                    .with(Option.RESPONSE_TIMEOUT, "2s")
                    .with(Option.SCENARIO, "tcp-timed-sequence")
                ::run);
    while (!Files.exists(began) && !running.isDone()) {
      Thread.sleep(10);
    }
    OwnStall.lasting(3);
    RunResult run = running.get();

    Path transcript = out.resolve("transcript.jsonl");
    assertThat(run.tally()).as(Trial.explained(run)).isEqualTo("1 passed");
    assertThat(Files.readString(transcript)).contains("\"stall\"");
    assertThat(Trial.lint(transcript, folder.resolve("lint")).tally()).isEqualTo("1 passed");
  }
}
