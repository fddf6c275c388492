package io.github.crowdcheck.suite.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.suite.Trial;
import io.github.crowdcheck.suite.catalog.Catalog;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.result.Selection;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.OptionValue;
import io.github.crowdcheck.suite.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only the whole suite may say that the mod conforms. */
class PartialRunTest {
  @TempDir Path folder;

  private static Summary passing(Selection selection) {
    return Trial.summary(
        MadeCauses.run(
            selection,
            Stream.of("tcp-answer-instant", "tcp-size-512")
                .map(
                    id ->
                        ScenarioResult.untimed(MadeCauses.bundled(id), List.of(), Optional.empty()))
                .toList()));
  }

  private List<String> outputs(Summary summary) throws IOException {
    StepSummary.append(summary, folder.resolve("step.md"));
    JunitXml.write(summary, folder.resolve("junit.xml"));
    return List.of(
        new TextSummary(20).of(summary),
        Files.readString(folder.resolve("step.md")),
        Files.readString(folder.resolve("junit.xml")),
        new Overview(summary, Map.of()).html());
  }

  @Test
  void everyOutputOfASelectionSaysWhatWasLeftOutAndTheVerdictKeyStays() throws IOException {
    Summary summary = passing(new Selection(true, 93));
    SummaryJson.write(summary.run, folder.resolve("summary.json"));

    assertThat(outputs(summary))
        .allSatisfy(
            output ->
                assertThat(output)
                    .contains("The 2 selected scenarios pass. 93 other scenarios were not run")
                    .doesNotContain("conforms"));
    assertThat(summary.run.heading()).isEqualTo("passes in part, 93 not run");
    JsonNode json = Body.orMissing(Files.readString(folder.resolve("summary.json")));
    assertThat(json.get("verdict").asText() + " " + json.get("complete"))
        .isEqualTo("conforms false");
  }

  @Test
  void aConversationIsNoVerdictOnTheMod() throws IOException {
    assertThat(outputs(passing(Selection.NO_SUITE)))
        .allSatisfy(
            output ->
                assertThat(output)
                    .contains("This conversation passes. The suite was not run")
                    .doesNotContain("conforms"));
  }

  @Test
  void theWholeSuiteSaysThatTheModConforms() {
    assertThat(passing(new Selection(true, 0)).verdict()).isEqualTo("The mod conforms.");
  }

  @ParameterizedTest
  @CsvSource({"not @nothing, true", "not @drops-connection, false", "@smoke, false"})
  void tagsSelectTheWholeSuiteOnlyIfTheyLeaveNothingOut(String tags, boolean whole) {
    Settings settings =
        Settings.of(Map.of(Option.TAGS, OptionValue.flag(Option.TAGS, List.of(tags))));
    Catalog catalog = Catalog.load(settings);

    assertThat(catalog.unselected(settings, catalog.select(settings)).isEmpty()).isEqualTo(whole);
  }
}
