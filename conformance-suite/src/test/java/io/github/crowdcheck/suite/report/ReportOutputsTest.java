package io.github.crowdcheck.suite.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.suite.Trial;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.rules.Finding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the outputs make of a transcript that is written here, so that its times are exact. */
class ReportOutputsTest {
  private static final String UNIT = "timeRemaining is in the wrong unit";
  private static final String CLOCK = "timeRemaining does not follow the clock";

  @TempDir Path folder;
  private final List<String> entries = new ArrayList<>();

  private void note(double time, String name, String values) {
    entries.add(
        "{'time':%s,'kind':'note','name':'%s','values':{%s}}"
            .formatted(time, name, values)
            .replace('\'', '"'));
  }

  private void send(double time, String from, String json) {
    String text = json.replace('\'', '"');
    for (String kind : List.of("bytes", "message")) {
      entries.add(
          Body.object()
              .put("time", time)
              .put("connection", 1)
              .put("kind", kind)
              .put("from", from)
              .put("text", kind.equals("bytes") ? text + "\0" : text)
              .toString());
    }
  }

  private void buy(double time, int id, String code) {
    send(time, "app", "{'code':'" + code + "','duration':4000,'id':" + id + ",'type':1}");
  }

  private void answer(double time, int id, int status, int remaining) {
    send(
        time,
        "mod",
        "{'id':" + id + ",'type':0,'status':" + status + ",'timeRemaining':" + remaining + "}");
  }

  private RunResult lint() throws IOException {
    String opening =
        """
        {"format":1,"kind":"transcript","started":"2025-01-01T00:00:00Z","about":{"connector":"SimpleTCPServerConnector"}}
        {"time":0,"connection":1,"kind":"connection","change":"opened","detail":""}
        """;
    Path file =
        Files.writeString(folder.resolve("in.jsonl"), opening + String.join("\n", entries) + "\n");
    return Trial.lint(file, folder.resolve("out"));
  }

  private String picture() throws IOException {
    return TimelineSvg.of(lint().causes().get(0).first().timeline().orElseThrow());
  }

  /** The warning comes first in time, and the failure first in rank. */
  private void twoFaults() {
    note(1, "scenario", "'id':'tcp-pause-once'");
    buy(1, 1, "<b>slow");
    answer(1, 1, 0, 4000);
    note(3, "pause", "");
    answer(3, 1, 6, 4000);
    note(4, "resume", "");
    answer(4, 1, 7, 4000);
    answer(6, 1, 8, 0);
    note(7, "scenario", "'id':'tcp-timed-sequence'");
    buy(7, 2, "slow");
    answer(7, 2, 0, 4);
    answer(11, 2, 8, 0);
  }

  @Test
  void aWrongTimeIsDrawnBesideTheExpectedOneAndHtmlInACodeIsEscaped() throws IOException {
    twoFaults();

    assertThat(new Overview(Trial.summary(lint()), Map.of()).html())
        .containsSubsequence(
            "Success says 4 ms, expected about 4000",
            "game paused",
            "&lt;b&gt;slow",
            ">Paused says 4000 ms, expected about 2000<",
            "Finished at 5.0 s")
        .doesNotContain("<b>slow");
  }

  @Test
  void anEarlyEndIsDrawnAgainstAnEndThatAllowsForThePause() throws IOException {
    buy(1, 1, "slow");
    answer(1, 1, 0, 4000);
    note(2, "pause", "");
    answer(2, 1, 6, 3000);
    note(4, "resume", "");
    answer(4, 1, 7, 3000);
    answer(4.5, 1, 8, 0);

    assertThat(picture()).contains("Finished at 3.5 s, expected at 6.0 s");
  }

  @Test
  void onlyTheMissingResumeReportIsMarkedInThePicture() throws IOException {
    buy(1, 1, "slow");
    answer(1, 1, 0, 4000);
    note(2, "pause", "");
    answer(2, 1, 6, 3000);
    note(4, "resume", "");
    answer(7, 1, 8, 0);

    assertThat(picture()).contains("resume not reported").doesNotContain("pause not reported");
  }

  @Test
  void everyOutputShowsTheSameVerdictDetailsAndLists() throws IOException {
    twoFaults();
    entries.add("{\"time\":");
    Summary summary = Trial.summary(lint());
    StepSummary.append(summary, folder.resolve("step.md"));

    assertThat(
            List.of(
                new TextSummary(20).of(summary),
                Files.readString(folder.resolve("step.md")),
                Files.readString(folder.resolve("out/junit.xml")),
                new Overview(summary, Map.of()).html()))
        .allSatisfy(
            output ->
                assertThat(output)
                    .contains(
                        "The mod does not conform. The run is incomplete.",
                        "2 things to fix",
                        "timed-remaining-in-ms",
                        "again tcp-timed-sequence",
                        "Not tested"));
  }

  @Test
  void lintReadsWhyAScenarioWasSkippedFromTheNoteAndNotFromItsText() throws IOException {
    note(1, "scenario", "'id':'other-mod'");
    note(1, "halted", "'level':'SKIPPED','actual':'One.','for-another-mod':'true'");
    note(2, "scenario", "'id':'same-cause'");
    note(2, "halted", "'level':'SKIPPED','actual':'Two.','cause-id':'cut-message'");
    note(3, "scenario", "'id':'untested'");
    note(3, "halted", "'level':'SKIPPED','actual':'Applies only here.'");

    RunResult run = lint();

    assertThat(run.scenarios().get(1).skippedFor()).contains("cut-message");
    assertThat(run.untested())
        .startsWith(
            "untested: Applies only here.",
            "same-cause: skipped for the causes above. Fix those, or use --exhaustive.")
        .noneMatch(line -> line.contains("other-mod"));
  }

  @Test
  void everyOutputGivesTheCausesByRankAndThenWhatWasNotTested() throws IOException {
    twoFaults();
    entries.add("{\"time\":");
    Summary summary = Trial.summary(lint());
    String untested = "what is missing";
    StepSummary.append(summary, folder.resolve("step.md"));

    assertThat(folder.resolve("step.md"))
        .content(UTF_8)
        .containsSubsequence(UNIT, CLOCK, "Not tested", untested);
    assertThat(new TextSummary(20).of(summary))
        .containsSubsequence(UNIT, "fix       read \"duration\"", CLOCK, "Not tested", untested);
    assertThat(new TextSummary(1).of(summary)).contains("   and 1 more, which are in the report");
    assertThat(folder.resolve("out/junit.xml"))
        .content(UTF_8)
        .contains("tests=\"3\" failures=\"1\" errors=\"1\" skipped=\"0\"")
        .containsSubsequence(
            UNIT,
            CLOCK,
            untested,
            "classname=\"SimpleTCPServerConnector.",
            "[tcp-timed-sequence]",
            "message=\"1. FAILS",
            "[tcp-pause-once]",
            "<error");
    try (Stream<Path> files = Files.list(folder.resolve("out/allure-results"))) {
      assertThat(files.map(file -> contentOf(file.toFile(), UTF_8)).collect(joining()))
          .contains("\"SimpleTCPServerConnector/tcp-pause-once\"");
    }
  }

  @Test
  void findingsThatWereEachSeenOnceAreAddedUpInOneLine() {
    Finding once = MadeCauses.finding("timed-remaining-in-ms").finding();
    List<ScenarioResult> results =
        Stream.of("tcp-pause-once", "tcp-timed-sequence", "tcp-timed-durations")
            .map(
                id ->
                    new ScenarioResult(
                        MadeCauses.bundled(id),
                        Result.PASSED,
                        Optional.empty(),
                        Instant.EPOCH,
                        Duration.ZERO,
                        List.of(),
                        List.of(once),
                        List.of(),
                        List.of(),
                        List.of()))
            .toList();

    assertThat(Trial.summary(MadeCauses.run(results)).lists())
        .flatMap(Summary.Section::lines)
        .containsExactly("In 3 scenarios: The mod's " + UNIT + " (3 times).");
  }
}
