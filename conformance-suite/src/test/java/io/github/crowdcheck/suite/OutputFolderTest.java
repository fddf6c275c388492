package io.github.crowdcheck.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.crowdcheck.suite.lint.Lint;
import io.github.crowdcheck.suite.replay.Fixtures;
import io.github.crowdcheck.suite.report.OutputFolder;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run replaces what runs wrote, and nothing else. */
class OutputFolderTest {
  private static final Path RECORDING =
      Path.of("../fixtures/sample-SimpleTCPServerConnector.jsonl");

  @TempDir Path folder;

  private List<String> publish() {
    try (OutputFolder out = new OutputFolder(folder)) {
      out.publish(
          Trial.summary(
              Lint.of(
                  RECORDING.toString(), Fixtures.settings(RECORDING.toString(), Map.of()), out)));
      return out.notices();
    }
  }

  private List<String> names(Path in) throws IOException {
    try (Stream<Path> files = Files.list(in)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  @Test
  void aReportGetsAnotherNameIfAUsersFileHasItsName() throws IOException {
    List<String> own =
        List.of(
            "index.html",
            "junit.xml",
            "summary.json",
            "transcript.jsonl",
            "allure-results/history/history.json",
            "allure-results/other-result.json",
            "allure-results/categories.json");
    Files.createDirectories(folder.resolve("allure-results/history"));
    for (String name : own) {
      Files.writeString(folder.resolve(name), "{\"mine\": true}");
    }

    assertThat(publish()).hasSize(4).anyMatch(notice -> notice.endsWith("crowdcheck-index.html."));
    int results = names(folder.resolve("allure-results")).size();
    publish();

    assertThat(own)
        .allSatisfy(name -> assertThat(folder.resolve(name)).hasContent("{\"mine\": true}"));
    assertThat(names(folder)).hasSize(9);
    assertThat(names(folder.resolve("allure-results"))).hasSize(results).hasSizeGreaterThan(5);

    Files.delete(folder.resolve("index.html"));
    publish();
    assertThat(names(folder)).contains("index.html").doesNotContain("crowdcheck-index.html");
  }

  @Test
  void theOutputsOfAnEarlierReleaseAreReplaced() throws IOException {
    Path released = Path.of("../cli/src/test/resources/released/format-1");
    Files.copy(released.resolve("summary.json"), folder.resolve("summary.json"));
    Files.copy(released.resolve("tcp.jsonl"), folder.resolve("transcript.jsonl"));

    assertThat(publish()).isEmpty();
    assertThat(folder.resolve("summary.json")).content().contains("\"conforms\"");
  }

  @Test
  void aUsersRecordingIsNotReplacedByTheTranscript() throws IOException {
    String recording =
        "{\"format\":1,\"kind\":\"transcript\",\"about\":{\"made\":\"crowdcheck record\"}}\n";
    Files.writeString(folder.resolve("transcript.jsonl"), recording);

    publish();
    publish();

    assertThat(folder.resolve("transcript.jsonl")).hasContent(recording);
  }

  @Test
  void whatCannotBeWrittenIsNamedAndTheRestIsWritten() throws IOException {
    Files.writeString(folder.resolve("allure-results"), "in the way");

    assertThatThrownBy(this::publish)
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("allure-results is a file", "The verdict above still holds.");
    assertThat(names(folder))
        .containsExactlyInAnyOrder(
            "allure-results", "index.html", "junit.xml", "summary.json", "transcript.jsonl");
  }

  @Test
  void lintJudgesEveryScenarioOfALongRecording() throws IOException {
    StringBuilder lines =
        new StringBuilder(
            """
            {'format':1,'kind':'transcript'}
            {'time':0,'connection':1,'kind':'connection','change':'opened','detail':''}
            """);
    for (int id = 1; id <= 5100; id++) {
      lines.append(
          """
          {'time':ID,'kind':'note','name':'scenario','values':{'id':'sID'}}
          {'time':ID,'connection':1,'kind':'message','from':'app','text':'{`code`:`heal`,`id`:ID,`type`:1}'}
          {'time':ID,'connection':1,'kind':'message','from':'mod','text':'{`id`:ID,`type`:0,`status`:STATUS}'}
          """
              .replace("ID", String.valueOf(id))
              .replace("STATUS", id == 5050 ? "77" : "0"));
    }
    Path file =
        Files.writeString(
            folder.resolve("long.jsonl"), lines.toString().replace('\'', '"').replace("`", "\\\""));

    RunResult result = Trial.lint(file, folder.resolve("out"));

    assertThat(result.scenarios()).hasSize(5100);
    assertThat(Trial.trouble(result)).containsExactly("s5050 MUST status-defined");
  }
}
