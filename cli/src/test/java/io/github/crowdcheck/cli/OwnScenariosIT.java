package io.github.crowdcheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OwnScenariosIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"remote-pad", "waypoint-relay"})
  void theSideChannelExamplePasses(String example) throws Exception {
    Cli.node(folder);

    Cli.Outcome outcome =
        Cli.run(
            folder,
            "run",
            "--strict",
            "--config",
            Cli.ROOT.resolve("examples/side-channels/" + example + "/crowdcheck.yaml").toString());

    assertThat(outcome.text()).contains("The 3 selected scenarios pass.", " 3 passed in");
    assertThat(folder.resolve("reports/transcript.jsonl"))
        .content(UTF_8)
        .contains("\"name\":\"side-channel\"");
  }

  @Test
  void ownJavaStepsAreCheckedAndRun() throws Exception {
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    Cli.JAR,
                    "-d",
                    folder.resolve("classes").toString(),
                    Cli.ROOT.resolve("examples/steps/GreetingSteps.java").toString()))
        .isZero();
    Files.writeString(
        folder.resolve("own.feature"),
"""
@own
Feature: Own
Scenario Outline: Names
When a viewer named "Ada" buys the effect "heal"
Then the answer names "<who>"
Examples:
| who |
| Ada |
| Bo |
""");

    Cli.Outcome without = Cli.run(folder, "run", "--dry-run", "--features", "own.feature");
    Cli.Outcome dry =
        Cli.run(
            folder,
            "run",
            "--dry-run",
            "--features",
            "own.feature",
            "--steps",
            "classes",
            "--tags",
            "@own");
    assertThat(folder.resolve("reports")).doesNotExist();
    Cli.Outcome run =
        Cli.run(
            folder,
            "demo",
            "--verbose",
            "--features",
            "own.feature",
            "--steps",
            "classes",
            "--tags",
            "@own");

    assertThat(List.of(without.code(), dry.code(), run.code())).containsExactly(2, 0, 1);
    assertThat(without.text()).contains("own.feature, line 5: there is no step");
    assertThat(run.text())
        .containsPattern("passed .*own-names-ada")
        .contains("the answer was \"Healed by Ada\"");
  }
}
