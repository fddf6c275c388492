package io.github.crowdcheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.simpletcp.Digest;
import io.github.crowdcheck.mock.simpletcp.Mode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DemoIT {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void theSampleModPassesWithNoWarning(Mode connector) throws Exception {
    Cli.Outcome demo = Cli.run(folder, "demo", "--strict", "--connector", connector.vendorName());

    assertThat(demo.code()).as(demo.text()).isZero();
    assertThat(demo.text()).contains("The mod conforms.").doesNotContain("\u001B");
    Path out = folder.resolve("reports");
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder(
            "index.html", "allure-results", "junit.xml", "transcript.jsonl", "summary.json");
    JsonNode summary = Cli.summary(out);
    assertThat(summary.get("connector").asText()).isEqualTo(connector.vendorName());
    assertThat(summary.get("verdict").asText()).isEqualTo("conforms");
    assertThat(summary.get("complete").asBoolean()).isTrue();
    assertThat(summary.findValuesAsText("reason"))
        .allMatch(
            reason ->
                reason.startsWith("Applies only")
                    || (connector.appListens() && reason.startsWith("There is no login")));
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file) + demo.text())
            .as("%s", file)
            .doesNotContain("quiet-otter-56", Digest.SHA_512.of("quiet-otter-56").substring(1, 20));
      }
    }
  }

  @Test
  void aFailureExplainsItself() throws Exception {
    Cli.Outcome demo =
        Cli.run(folder, "demo", "--fault", "one-read-one-message", "--tags", "@smoke and @framing");

    assertThat(demo.code()).isOne();
    assertThat(demo.text())
        .containsSubsequence(
            "1 thing to fix\n",
            "1  FAILS  The mod stays silent on a second message in one read  (confirmed",
            "   steps     Given a connected mod",
            "   works     {\"code\":\"heal\"",
            "   breaks    {\"code\":\"heal\"",
            "}␀{",
            "}␀\n",
            "   expected  an answer with id ",
            "   actual    none after ",
            "   then      the mod answered the next purchase",
            "   game      Ignoring a message that is not JSON",
            "   fix       keep a buffer across reads",
            "   check     crowdcheck demo --features"
                + " reports/reproducers/one-read-one-message.feature --tags \"@reproducer\" --out"
                + " reports/check --fault one-read-one-message\n",
            "Not tested",
            "--exhaustive",
            "The mod does not conform.");
    assertThat(demo.text())
        .as("the id that is missing is one of those that were sent")
        .containsPattern("breaks .*\"id\":(\\d+),.*\\R +expected  an answer with id \\1\\b");
    JsonNode failed = Cli.summary(folder.resolve("reports")).at("/scenarios/0");
    assertThat(
            List.of(
                failed.get("result").asText(),
                failed.at("/findings/0/rule").asText(),
                failed.at("/findings/0/level").asText()))
        .containsExactly("failed", "response-deadline", "MUST");
  }

  @Test
  void aWarningFailsOnlyAStrictRunAndARunReplacesOnlyItsOwnOutputs() throws Exception {
    Path out = Files.createDirectories(folder.resolve("my reports"));
    Files.writeString(out.resolve("notes.txt"), "mine");

    assertThat(
            Cli.run(
                    folder,
                    "demo",
                    "--fault",
                    "no-type",
                    "--tags",
                    "@answers",
                    "--out",
                    "my reports")
                .code())
        .isZero();
    assertThat(out.resolve("junit.xml")).content(UTF_8).contains("failures=\"0\"", "HABIT");
    assertThat(
            Cli.run(
                    folder,
                    "demo",
                    "--fault",
                    "no-type",
                    "--scenario",
                    "tcp-answer-instant",
                    "--out",
                    "my reports",
                    "--strict")
                .code())
        .isOne();

    assertThat(out.resolve("junit.xml")).content(UTF_8).contains("failures=\"1\"");
    assertThat(
            out.resolve("allure-results")
                .toFile()
                .list((parent, name) -> name.endsWith("-result.json")))
        .hasSize(1);
    assertThat(out.resolve("notes.txt")).hasContent("mine");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "list scenarios | tcp-framing-coalesced",
        "list rules | timed-remaining-in-ms",
        "list steps | a viewer buys {effect}",
        "list faults | no-terminator",
        "explain nul-terminator | source  SimpleTCP overview",
        "run --help | --instant-effect",
        "--version | CrowdCheck 0."
      })
  void theLookUpCommandsPrintTheirAnswers(String args, String expected) throws Exception {
    Cli.Outcome outcome = Cli.run(folder, args.split(" "));

    assertThat(outcome.code()).isZero();
    assertThat(outcome.text()).contains(expected);
  }
}
