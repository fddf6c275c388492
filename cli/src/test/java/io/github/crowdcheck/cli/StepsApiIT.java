package io.github.crowdcheck.cli;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.samplemod.SampleMod;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A user's steps call each method of the steps API, in the built jar. */
class StepsApiIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"SimpleTCPServerConnector, passed, skipped", "PubSub, skipped, passed"})
  void eachMethodOfTheStepsApiWorks(String connector, String app, String cloud) throws Exception {
    Cli.Outcome outcome =
        UserCode.run(
            folder,
            List.of(
                "--connector=" + connector,
                "--features=" + UserCode.RESOURCES.resolve("usercode/steps-api.feature"),
                "--pack=" + UserCode.RESOURCES.resolve("usercode/pack.json"),
                "--tags=@api",
                "--instant-effect=heal",
                "--timed-effect=slow",
                "--game-control=stdin",
                "--response-timeout=2s"),
            SampleMod.class.getName());

    assertThat(outcome.code()).as(outcome.text()).isEqualTo(1);
    JsonNode summary = Cli.summary(folder.resolve("reports"));
    assertThat(UserCode.results(summary))
        .as(outcome.text())
        .contains(
            entry("api-buy", "passed"),
            entry("api-shared", "passed"),
            entry("api-timed", "passed"),
            entry("api-retry", app),
            entry("api-log", "passed"),
            entry("api-app", app),
            entry("api-cloud", cloud),
            entry("api-skip", "skipped"),
            entry("api-no-purchase", "blocked"),
            entry("api-no-value", "blocked"),
            entry("api-assertion", "failed"),
            entry("api-matches-once", "failed"));
    assertThat(summary.findValuesAsText("reason")).contains("the moon is not full");
    assertThat(outcome.text()).contains("HEARD FROM A STEP");
  }
}
