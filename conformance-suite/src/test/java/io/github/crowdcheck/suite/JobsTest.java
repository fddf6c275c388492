package io.github.crowdcheck.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.crowdcheck.samplemod.SampleMod;
import io.github.crowdcheck.suite.catalog.Catalog;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.result.Difference;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.assertj.core.data.Offset;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several copies of a mod get the verdict that one gets. */
class JobsTest {
  @TempDir Path folder;

  private static List<String> passed(RunResult run) {
    return run.scenarios().stream()
        .filter(result -> result.result() == Result.PASSED)
        .map(result -> result.scenario().id())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "invented-status, @answers or @ids",
    "needs-code, @messages and @smoke or @test-stop and not @timed",
    "silent, @answers or @ids",
    "no-login-prompt, @answers",
    "cloud-invented-status, @answers"
  })
  void aParallelRunFindsTheSameCausesAsASerialRunAndAsLint(String fault, String tags) {
    RunResult serial = Trial.ofFault(folder.resolve("serial"), fault).with(Option.TAGS, tags).run();
    RunResult parallel =
        Trial.ofFault(folder, fault).with(Option.TAGS, tags).with(Option.JOBS, "3").run();
    RunResult lint = Trial.lint(folder.resolve("transcript.jsonl"), folder.resolve("lint"));

    assertThat(Trial.trouble(serial)).isNotEmpty();
    assertThat(parallel.settings().get("port").split(", ")).hasSize(3).doesNotHaveDuplicates();
    // Copies can meet a trigger at the same time, where a serial run skips the later scenario.
    assertThat(Trial.causes(parallel)).isEqualTo(Trial.causes(serial));
    assertThat(passed(parallel)).isEqualTo(passed(serial));
    assertThat(Trial.trouble(lint)).containsExactlyInAnyOrderElementsOf(Trial.trouble(parallel));
  }

  @Test
  void theTranscriptOfSeveralCopiesReplaysToOne() throws IOException {
    Trial.ofFault(folder.resolve("run"), "unknown-code-succeeds")
        .with(Option.TAGS, "@answers")
        .with(Option.JOBS, "3")
        .run();
    Path feature =
        Files.writeString(
            folder.resolve("again.feature"),
"""
Feature: Again
Scenario: Replay
When the recording "run/transcript.jsonl" is replayed
""");

    RunResult replay =
        Trial.of(folder.resolve("replay"), SampleMod.class)
            .with(Option.FEATURES, feature.toString())
            .with(Option.SCENARIO, "again-replay")
            .run();

    assertThat(replay.tally()).isEqualTo("1 passed");
    assertThat(replay.differences())
        .extracting(Difference::recorded, Difference::replayed)
        .containsExactly(Tuple.tuple("Success", "Unavailable"));
  }

  @Test
  void optionsThatCopiesCannotShareAreRefused() {
    Supplier<Trial> trial = () -> Trial.of(folder, SampleMod.class).with(Option.JOBS, "2");

    Map.of(
            "needs the mod's command",
                trial.get().without(Option.COMMAND).without(Option.GAME_CONTROL),
            "Leave out the port (--port)", trial.get().with(Option.PORT, "41000"),
            "--game-control prompt", trial.get().with(Option.GAME_CONTROL, "prompt"),
            "map=host:0", trial.get().with(Option.CHANNEL, "map=host:41000"),
            "from 1 to 32", trial.get().with(Option.JOBS, "0"))
        .forEach(
            (message, wrong) ->
                assertThatThrownBy(wrong::run)
                    .isInstanceOf(UsageException.class)
                    .hasMessageContaining(message));
  }

  @Test
  void aSeedFixesTheShuffledOrderAndDisconnectingScenariosStayLast() {
    Function<String, List<Scenario>> order =
        seed ->
            Catalog.load(List.of())
                .select(
                    Trial.of(folder, SampleMod.class)
                        .with(Option.SHUFFLE, "true")
                        .with(Option.SEED, seed)
                        .settings());

    assertThat(order.apply("1"))
        .isEqualTo(order.apply("1"))
        .isNotEqualTo(order.apply("2"))
        .containsExactlyInAnyOrderElementsOf(order.apply("2"));
    assertThat(order.apply("1").stream().map(scenario -> scenario.has("@drops-connection")))
        .isSorted();
  }

  @Test
  void theSummarySaysWhereTheTimeWent() throws IOException {
    RunResult run =
        Trial.of(folder, SampleMod.class)
            .with(Option.SCENARIO, "tcp-reconnect-absent-briefly")
            .run();

    JsonNode time =
        new ObjectMapper().readTree(folder.resolve("summary.json").toFile()).get("time");
    assertThat(time.get("scripted").asDouble()).isGreaterThanOrEqualTo(2);
    assertThat(time.valueStream().mapToDouble(JsonNode::asDouble).sum())
        .isCloseTo(run.time().toMillis() / 1000.0, Offset.offset(0.01));
  }
}
