package io.github.crowdcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run --connector SimpleTcp | is not a connector.",
        "run --tags @smok | No scenario matches the tags \"@smok\". Did you mean @smoke?",
        "run --tags (@smoke | could not be parsed",
        "run --scenario tcp-framing-coalesce | Did you mean tcp-framing-coalesced?",
        "run --pasword=hunter2 | Unknown option --pasword. Did you mean --password?",
        "run --port | Missing required parameter",
        "run --config missing.yaml | Cannot read missing.yaml: there is no such file",
        "run --features missing | Cannot read the features in missing",
        "run python mod.py | Put the mod's command after --",
        "run -- no-such-program | Cannot start the mod's command \"no-such-program\"",
        "run --out reports/summary.json | is a file, not a folder",
        "demo --fault no-terminater | Did you mean no-terminator?",
        "explain nul | No rule is called",
        "demmo | Did you mean demo?"
      })
  void badUsageGetsOneLineAndKeepsTheLastReport(String args, String message) throws Exception {
    Path last =
        Files.writeString(
            Files.createDirectory(folder.resolve("reports")).resolve("summary.json"), "last");

    Cli.Outcome outcome = Cli.run(folder, args.split(" "));

    assertThat(outcome.text())
        .contains(message)
        .hasLineCount(1)
        .doesNotContain("Exception", "hunter2");
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(last).hasContent("last");
    assertThat(last.getParent().toFile().list()).hasSize(1);
  }

  @Test
  void aPortInUseIsNamed() throws Exception {
    try (ServerSocket taken = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      Cli.Outcome outcome = Cli.run(folder, "run", "--port", String.valueOf(taken.getLocalPort()));

      assertThat(outcome.text())
          .contains(
              "Port " + taken.getLocalPort() + " on 127.0.0.1 is already in use",
              "SimpleTCPClientConnector")
          .hasLineCount(1);
      assertThat(outcome.code()).isEqualTo(2);
    }
  }

  @Test
  void aModThatNeverConnectsGivesNoVerdict() throws Exception {
    Cli.Outcome outcome = Cli.run(folder, "run", "--port", "0", "--connect-timeout", "500ms");

    assertThat(outcome.text())
        .containsOnlyOnce("The mod did not connect to 127.0.0.1:")
        .contains("Start the game now", "No verdict.")
        .doesNotContain("Exception");
    assertThat(outcome.code()).isEqualTo(3);
    assertThat(Cli.summary(folder.resolve("reports")).get("verdict").asText())
        .isEqualTo("incomplete");
  }

  @Test
  void anUndefinedStepIsCaughtBeforeTheModIsLaunched() throws Exception {
    Files.writeString(
        folder.resolve("own.feature"),
        "Feature: Own\n  Scenario: Typo\n    When the game is pased\n");

    Cli.Outcome outcome = Cli.run(folder, "run", "--features", ".", "--", "no-such-program");

    assertThat(outcome.text())
        .contains(
            "own.feature, line 3: there is no step \"the game is pased\". Did you mean \"the game"
                + " is paused\"?");
    assertThat(outcome.code()).isEqualTo(2);
  }
}
