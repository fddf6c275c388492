package io.github.crowdcheck.suite;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.faultymods.Fault;
import io.github.crowdcheck.faultymods.FaultyMod;
import io.github.crowdcheck.faultymods.Json;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.settings.Option;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mods whose first answer is late. */
class SlowStartTest {
  @TempDir Path folder;

  @Test
  void theRunGoesOnToFindTheOtherFaultsOfADeafMod() {
    RunResult run =
        Trial.ofFault(folder, "deaf-after-connecting", "unknown-code-succeeds")
            .with(
                Option.SCENARIO,
                "tcp-answer-instant",
                "tcp-answer-unknown-code",
                "tcp-reconnect-closed")
            .run();

    assertThat(Trial.trouble(run))
        .as(Trial.explained(run))
        .containsExactly(
            "tcp-answer-instant MUST answers-after-connecting",
            "tcp-answer-unknown-code MUST unknown-effect-refused");
    assertThat(run.restarts()).isZero();
  }

  /** The sample mod in a game that is still loading when the first purchase comes. */
  public static final class LoadingGame {
    public static void main(String[] args) throws IOException {
      AtomicBoolean loaded = new AtomicBoolean();
      FaultyMod.run(
          new Fault("", "")
              .requests(
                  Json.START.and(request -> !loaded.getAndSet(true)),
                  (request, wire) -> wire.later(4000, () -> wire.toMod(request))));
    }
  }

  @Test
  void aGameThatWasOnlyLoadingPasses() {
    RunResult run =
        Trial.of(folder, LoadingGame.class)
            .with(Option.RESPONSE_TIMEOUT, "2s")
            .with(Option.SCENARIO, "tcp-answer-instant", "tcp-reconnect-closed")
            .run();

    assertThat(run.tally()).as(Trial.explained(run)).isEqualTo("2 passed");
    assertThat(run.restarts()).isZero();
  }
}
