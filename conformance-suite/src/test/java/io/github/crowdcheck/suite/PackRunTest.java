package io.github.crowdcheck.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.faultymods.Fault;
import io.github.crowdcheck.faultymods.FaultyMod;
import io.github.crowdcheck.faultymods.Json;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.samplemod.SampleMod;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.settings.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run honours its pack. */
class PackRunTest {
  private static final String TOY = "src/test/resources/packs/toy.json";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"SimpleTCPServerConnector", "PubSub", "HttpPolling"})
  void theSweepFindsAnEffectThatOnlyThePackHas(String connector) throws IOException {
    RunResult run =
        Trial.of(folder, SampleMod.class)
            .with(Option.PACK, TOY)
            .with(Option.CONNECTOR, connector)
            .with(Option.TAGS, "@every-effect")
            .with(Option.EXCLUDE_EFFECTS, "wipe*")
            .run();

    assertThat(Trial.trouble(run)).containsExactly("effect-levitate MUST pack-effect-known");
    assertThat(Trial.scenario(run, "effect-levitate").headline())
        .contains("expected the mod to know \"levitate\"", "No effect is called levitate");
    assertThat(run.effects())
        .extracting(
            row -> row.effect() + "|" + row.choices() + "|" + row.answer().equals("not bought"))
        .containsExactly(
            "heal|quantity 1, who=me|false",
            "heal|quantity 9, who=me|false",
            "heal|quantity 1, who=you|false",
            "slow||false",
            "levitate||false",
            "wipe_save||true",
            "retired||true",
            "odd||true");
    assertThat(folder.resolve("transcript.jsonl"))
        .content(UTF_8)
        .contains("\\\"quantity\\\":9")
        .doesNotContain("\"effect\":\"wipe_save", "\\\"code\\\":\\\"wipe_save");
  }

  @Test
  void aMisspeltExclusionStopsTheRun() {
    assertThatThrownBy(
            () ->
                Trial.of(folder, SampleMod.class)
                    .with(Option.PACK, TOY)
                    .with(Option.EXCLUDE_EFFECTS, "heal, wipe_sav")
                    .run())
        .hasMessageContaining("Did you mean wipe_save?");
  }

  @Test
  void whatThePackRulesOutIsSkippedAndNeverSent() throws IOException {
    RunResult run =
        Trial.of(folder, SampleMod.class)
            .with(Option.ALLOWED_REQUEST_TYPES, "Start,KeepAlive")
            .with(Option.ALLOWED_FIELDS, "code", "viewer", "parameters")
            .with(Option.OMITTED_FIELDS, "Viewer")
            .with(Option.MESSAGE_FORMAT, "CrowdControlLegacy")
            .with(Option.TAGS, "not @reconnect and not @pause")
            .run();

    assertThat(Trial.trouble(run)).isEmpty();
    assertThat(
            Stream.of(
                    "tcp-test-instant",
                    "tcp-message-unknown-type",
                    "tcp-text-emoji",
                    "tcp-timed-sequence",
                    "tcp-parameters-object",
                    "tcp-parameters-array")
                .map(id -> Trial.scenario(run, id).reason()))
        .containsExactly(
            "The pack's AllowedRequestTypes rule out Test.",
            "The pack's AllowedRequestTypes rule out unknown types.",
            "The pack's AllowedFields or OmittedFields rule out \"viewer\".",
            "The pack's AllowedFields or OmittedFields rule out \"duration\".",
            "The pack's MessageFormat is CrowdControlLegacy, which rules this form out.",
            "");
    assertThat(
            Files.readAllLines(folder.resolve("transcript.jsonl")).stream()
                .map(Body::orMissing)
                .filter(
                    entry ->
                        entry.path("kind").asText().equals("message")
                            && entry.path("from").asText().equals("app"))
                .map(entry -> Body.orMissing(entry.get("text").asText()))
                .filter(JsonNode::isObject))
        .isNotEmpty()
        .allSatisfy(
            request -> {
              assertThat(request.get("type").asInt()).isIn(1, 255);
              assertThat(request.fieldNames())
                  .toIterable()
                  .isSubsetOf("id", "type", "code", "parameters");
            });
  }

  @ParameterizedTest
  @CsvSource({"IgnoreNonJSON, 0", "DirtyChannel, 0", "'IgnoreBadJSON, DelayAfterConnect', 1"})
  void aQuirkExcusesItsKindOfGarbage(String quirks, int findings) {
    assertThat(
            Trial.trouble(
                Trial.of(folder, Chatty.class)
                    .with(Option.QUIRKS, quirks)
                    .with(Option.SCENARIO, "tcp-answer-instant")
                    .run()))
        .hasSize(findings);
  }

  /** Logs to the app's socket. */
  public static final class Chatty {
    public static void main(String[] args) throws IOException {
      FaultyMod.run(
          new Fault("chatty", "logs to the socket")
              .responses(
                  Json.ANSWER,
                  (answer, wire) -> {
                    wire.toApp("answering now");
                    wire.toApp(answer);
                  }));
    }
  }
}
