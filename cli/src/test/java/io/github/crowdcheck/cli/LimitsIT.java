package io.github.crowdcheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The kit outlives a mod that misbehaves, in the 256 MB heap that {@link Cli} gives it. */
class LimitsIT {
  @TempDir Path folder;

  /** A habit that ends the connection gets a long time-out, so that a slow machine gets there. */
  @ParameterizedTest
  @Tag("thorough")
  @CsvSource({
    "streams, 60s, message-size",
    "floods, 60s, message-rate",
    "floods-large, 60s, message-rate",
    "prints, 2s, response-deadline"
  })
  void aFloodIsNamedAndTheReportIsWritten(String habit, String timeout, String rule)
      throws Exception {
    theFaultIsNamedAndTheReportIsWritten(habit, timeout, rule);
  }

  @ParameterizedTest
  @CsvSource({
    "never-reads, 2s, response-deadline",
    "nests, 5s, message-is-json",
    "hoards, 5s, connection-count",
    "dies, 60s, mod-stays-running"
  })
  void theFaultIsNamedAndTheReportIsWritten(String habit, String timeout, String rule)
      throws Exception {
    Cli.Outcome outcome =
        Cli.run(
            folder,
            UnrulyMod.run(
                habit,
                timeout,
                "--scenario",
                "tcp-answer-instant",
                "--scenario",
                "tcp-size-16384"));

    assertThat(outcome.code()).as(outcome.text()).isOne();
    assertThat(outcome.text()).doesNotContain("Exception", "OutOfMemory");
    assertThat(Cli.summary(folder.resolve("reports")).findValuesAsText("rule"))
        .as(outcome.text())
        .contains(rule);
    assertThat(folder.resolve("reports/index.html")).isNotEmptyFile();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aModThatIsKilledIsNotAccusedAndNothingStaysBehind() throws Exception {
    try (Cli cli =
        new Cli(
            folder,
            "demo",
            "--verbose",
            "--scenario",
            "tcp-answer-instant",
            "--scenario",
            "tcp-timed-durations",
            "--scenario",
            "tcp-pause-twice")) {
      cli.await("tcp-answer-instant");
      cli.process.children().forEach(ProcessHandle::destroyForcibly);
      Cli.Outcome outcome = cli.finish();

      JsonNode summary = Cli.summary(folder.resolve("reports"));
      assertThat(outcome.code()).as(outcome.text()).isEqualTo(3);
      assertThat(outcome.text()).contains("The mod was killed from outside");
      assertThat(summary.findValuesAsText("result"))
          .containsExactly("passed", "blocked", "blocked");
      assertThat(summary.get("verdict").asText()).isEqualTo("incomplete");
      assertThat(summary.get("incomplete").asBoolean()).isTrue();
      assertThat(Cli.run(folder, "lint", "reports/transcript.jsonl").code()).isEqualTo(3);
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anInterruptionEndsEveryCopyOfTheModAndFreesItsPort() throws Exception {
    try (Cli cli =
        new Cli(
            folder,
            "demo",
            "--verbose",
            "--jobs",
            "3",
            "--connector",
            "SimpleTCPClientConnector",
            "--tags",
            "@answers or @slow or @timed")) {
      String ports = cli.await("127.0.0.1:").replaceAll(".*:|, seed.*", "");
      cli.await("tcp-answer-instant");
      // The other children are the shells that would end the copies if CrowdCheck were killed.
      List<ProcessHandle> copies =
          cli.process
              .children()
              .filter(child -> child.info().command().orElse("").contains("java"))
              .toList();
      cli.process.toHandle().destroy();

      assertThat(cli.finish().code()).isEqualTo(3);
      assertThat(copies).hasSize(3).noneMatch(ProcessHandle::isAlive);
      assertThat(Cli.summary(folder.resolve("reports")).get("interrupted").asBoolean()).isTrue();
      for (String port : ports.split(", ", -1)) {
        new ServerSocket(Integer.parseInt(port), 1, InetAddress.getLoopbackAddress()).close();
      }
    }
  }

  @Test
  void runsSideBySideInOneFolderLeaveOneWholeReport() throws Exception {
    try (Cli first = new Cli(folder, "demo", "--tags", "@answers");
        Cli second = new Cli(folder, "demo", "--tags", "@text")) {
      assertThat(List.of(first.finish(), second.finish()))
          .allSatisfy(outcome -> assertThat(outcome.code()).as(outcome.text()).isZero());
    }

    Path out = folder.resolve("reports");
    JsonNode scenarios = Cli.summary(out).get("scenarios");
    assertThat(out.toFile().list()).hasSize(5);
    assertThat(
            out.resolve("allure-results")
                .toFile()
                .list((parent, name) -> name.endsWith("-result.json")))
        .hasSize(scenarios.size());
    assertThat(out.resolve("transcript.jsonl"))
        .content(UTF_8)
        .contains(scenarios.findValuesAsText("id"));
  }
}
