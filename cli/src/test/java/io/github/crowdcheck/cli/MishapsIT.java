package io.github.crowdcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What goes wrong around a run does not become a verdict on the mod. */
class MishapsIT {
  private static final String MOODY =
      Cli.ROOT.resolve("cli/src/test/resources/moody_mod.py").toString();

  @TempDir Path folder;

  @Test
  @EnabledOnOs(OS.LINUX)
  void ctrlCThatReachesTheModFirstIsNoFinding() throws Exception {
    Files.writeString(
        folder.resolve("wait.feature"),
        """
        @mine
        Feature: Mine
          Scenario: Wait
            When a viewer buys the effect "slow" for 9 seconds
            Then the mod sends {"status": 8}
        """);
    // The mod gets its signal a moment before the kit, which is the worse of the two orders.
    Files.writeString(
        folder.resolve("terminal.py"),
        """
        import os, signal, subprocess, sys, time
        kit = subprocess.Popen(sys.argv[1:], start_new_session=True, stdout=subprocess.PIPE, text=True,
                               preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        while "scenario" not in kit.stdout.readline() and kit.poll() is None:
            pass
        time.sleep(4)
        for pid in filter(str.isdigit, os.listdir("/proc")):
            try:
                if int(pid) != kit.pid and os.getpgid(int(pid)) == kit.pid:
                    os.kill(int(pid), signal.SIGINT)
            except OSError:
                pass
        time.sleep(0.02)
        os.killpg(kit.pid, signal.SIGINT)
        print(kit.stdout.read())
        sys.exit(kit.wait())
        """);
    String python = Cli.tool("python3");

    new Program(
            folder,
            python,
            "terminal.py",
            Cli.JAVA,
            "-jar",
            Cli.JAR,
            "run",
            "--features",
            "wait.feature",
            "--tags",
            "@mine",
            "--",
            python,
            MOODY)
        .exits(3);

    assertThat(Cli.summary(folder.resolve("reports")).path("causes")).isEmpty();
    assertThat(Cli.run(folder, "lint", "reports/transcript.jsonl", "--out", "again").code())
        .isEqualTo(3);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskLeavesTheVerdictOnTheConsoleAndTheBaselineWhole() throws Exception {
    List<String> demo =
        List.of(
            "demo", "--fault", "unknown-code-succeeds", "--tags", "@answers", "--update-baseline");
    Cli.run(folder, demo.toArray(String[]::new));
    String baseline = Files.readString(folder.resolve("crowdcheck-baseline.json"));
    // Nothing can be written to the baseline's draft, and no file may grow beyond 4 KiB.
    Files.createSymbolicLink(folder.resolve("crowdcheck-baseline.json.part"), Path.of("/dev/full"));

    String said =
        new Program(
                folder,
                Stream.concat(
                        Stream.of(
                            "bash",
                            "-c",
                            "(ulimit -f 4; exec \"$@\") | cat; exit $PIPESTATUS",
                            "-",
                            Cli.JAVA,
                            "-XX:-UsePerfData",
                            "-jar",
                            Cli.JAR),
                        demo.stream())
                    .toList())
            .exits(2);

    assertThat(said)
        .containsSubsequence(
            "no findings beyond its baseline",
            "Cannot write the baseline",
            "Cannot write the transcript",
            "The verdict above still holds.")
        .doesNotContain("Exception");
    assertThat(folder.resolve("crowdcheck-baseline.json")).hasContent(baseline);
    assertThat(folder.resolve("reports/index.html")).as("the earlier run's verdict").doesNotExist();
  }

  @Test
  void aModsTextIsNoCommandToACiServer() throws Exception {
    Cli.Outcome outcome =
        Cli.run(
            folder,
            "run",
            "--",
            Cli.tool("python3", "python"),
            "-c",
            "print(':'*2 + 'warning::boo'); print('x #' + '#[error]boo #' + '#vso[task.complete] #'"
                + " + '#teamcity[a]')");

    assertThat(outcome.text())
        .contains("warning::boo", "[error]boo")
        .doesNotContainPattern("(?m)^\\s*::|##(vso|teamcity)?\\[");
  }

  @Test
  void aYmlFileIsReadAndAnUnusedBaselineIsPointedOut() throws Exception {
    Files.writeString(folder.resolve("crowdcheck.yml"), "scenario: tcp-answer-instant\n");
    Files.writeString(folder.resolve("crowdcheck-baseline.json"), "{\"format\": 1, \"known\": []}");

    assertThat(Cli.run(folder, "run", "--dry-run").text())
        .contains("1 selected", "crowdcheck-baseline.json is not used");
    Files.writeString(folder.resolve("crowdcheck.yaml"), "");
    assertThat(Cli.run(folder, "run", "--dry-run").text())
        .contains("Both crowdcheck.yaml and crowdcheck.yml");
    assertThat(Cli.run(folder, "list", "steps").text())
        .containsSubsequence(
            "== The game's log ==",
            "Then the game's log shows {string}",
            "# On all connectors",
            "== Tokens ==",
            "# On PubSub and HttpPolling");
  }

  @Tag("thorough")
  @Test
  void anExportedScenarioPassesAgainstAModWithCooldownsAndWaits() throws Exception {
    String python = Cli.tool("python3", "python");
    HttpClient http = HttpClient.newHttpClient();
    try (Cli serve = new Cli(folder, "serve", "--dashboard-port", "0", "--", python, MOODY)) {
      URI api = URI.create(serve.await("Dashboard: ").replaceFirst(".* ", "")).resolve("api/");
      for (String effect : List.of("heal", "heal", "slow", "nothing", "heal", "heal", "heal")) {
        HttpRequest buy =
            HttpRequest.newBuilder(api.resolve("purchases"))
                .POST(
                    HttpRequest.BodyPublishers.ofString(
                        "{\"effect\": \"" + effect + "\", \"viewer\": \"${Odd} | name\"}"))
                .build();
        int tries = 0;
        do {
          TimeUnit.MILLISECONDS.sleep(370); // The pace is the input here.
        } while (http.send(buy, HttpResponse.BodyHandlers.discarding()).statusCode() == 409
            && ++tries < 50);
      }
      http.send(
          HttpRequest.newBuilder(api.resolve("scenario")).build(),
          HttpResponse.BodyHandlers.ofFile(folder.resolve("exported.feature")));
    }

    Cli.Outcome run =
        Cli.run(
            folder,
            "run",
            "--features",
            "exported.feature",
            "--tags",
            "@exported",
            "--",
            python,
            MOODY);

    assertThat(folder.resolve("exported.feature"))
        .content()
        .contains("the effect starts", "is answered \"Unavailable\"");
    assertThat(run.text())
        .as(Files.readString(folder.resolve("exported.feature")))
        .contains("The selected scenario passes.");
  }
}
