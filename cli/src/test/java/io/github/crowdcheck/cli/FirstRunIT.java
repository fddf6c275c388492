package io.github.crowdcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.suite.text.Release;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What a modder meets first: the guided start, slips on the command line, and code to copy. */
class FirstRunIT {
  @TempDir Path folder;

  @Test
  @EnabledOnOs(OS.LINUX)
  void aGuidedStartAsksForThePackWaitsForTheGameAndOpensTheReport() throws Exception {
    Path game = Files.createDirectory(folder.resolve("my game"));
    Path empty = Files.createDirectory(folder.resolve("empty"));
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Files.writeString(
        game.resolve("ToyGame.cs"),
        Files.readString(Cli.ROOT.resolve("examples/python/ToyGame.cs"))
            .replace("28432", String.valueOf(port)));
    Path browser =
        Files.writeString(folder.resolve("browser"), "#!/bin/sh\necho \"$1\" >\"$0.opened\"\n");
    Files.setPosixFilePermissions(browser, PosixFilePermissions.fromString("rwx------"));

    // The first go is left once it has written the settings, so that the second can be a short one.
    try (Cli first = new Cli(empty, "start")) {
      first.type("missing.cs\n\"" + game + "\"\n\nslow\n");
      first.await("Close the Crowd Control app");
    }
    assertThat(game.resolve("crowdcheck.yaml"))
        .content()
        .contains("instant-effect: heal", "timed-effect: slow");

    Files.writeString(
        game.resolve("crowdcheck.yaml"),
        "scenario: tcp-answer-instant\n",
        StandardOpenOption.APPEND);
    ProcessBuilder mod =
        new ProcessBuilder(
            Cli.tool("python3"), Cli.ROOT.resolve("examples/python/mod.py").toString());
    mod.environment().put("CROWDCHECK_PORT", String.valueOf(port));
    Process started = mod.start();
    try {
      assertThat(
              new Program(empty, Cli.JAVA, "-jar", Cli.JAR, game.resolve("ToyGame.cs").toString())
                  .with("BROWSER", browser)
                  .typing("\n\n")
                  .exits(0))
          .containsSubsequence(
              "Start the game now.", "The selected scenario passes.", "Press Enter to close.");
    } finally {
      started.destroyForcibly();
    }
    assertThat(folder.resolve("browser.opened"))
        .hasContent(game.resolve("reports/index.html").toString());
  }

  @Test
  void aLostDoubleDashOrTagIsExplained() throws Exception {
    assertThat(Cli.run(folder, "run", "--strict", "python", "-u", "mod.py").text())
        .contains("Unexpected \"python\"", "PowerShell", "'--'");
    assertThat(Cli.run(folder, "run", "--tags").text()).contains("PowerShell", "\"@smoke\"");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aLauncherThatCannotStartJavaGivesNoVerdict() throws Exception {
    Files.copy(Cli.ROOT.resolve("crowdcheck"), folder.resolve("crowdcheck"));
    Files.writeString(folder.resolve("crowdcheck.jar"), "half a download");

    assertThat(new Program(folder, "sh", "crowdcheck", "demo").exits(3))
        .contains("says nothing about the mod");
  }

  @Test
  void aCommonCauseComesWithCodeInCSharpAndLua() throws Exception {
    Cli.Outcome run =
        Cli.run(
            folder,
            "demo",
            "--fault",
            "one-read-one-message",
            "--scenario",
            "tcp-framing-coalesced",
            "--response-timeout",
            "1s");

    assertThat(run.text()).contains("crowdcheck explain one-read-one-message");
    assertThat(folder.resolve("reports/index.html"))
        .content()
        .contains(
            "Reading messages in C#", "function Client:read()", "CrowdCheck " + Release.VERSION);
    assertThat(Cli.run(folder, "explain", "one-read-one-message").text())
        .contains("void Read(Socket connection)", "function Client:read()");
    assertThat(Cli.run(folder, "explain", "reconnects").text())
        .contains("SHOULD reconnects", "void StayConnected()");
  }

  @Test
  @Tag("thorough")
  void theOutageOutlastsWindowsOwnRetries() throws Exception {
    Files.copy(Cli.ROOT.resolve("examples/python/mod.py"), folder.resolve("mod.py"));
    Files.copy(
        Cli.ROOT.resolve("cli/src/test/resources/windows/game.py"), folder.resolve("game.py"));

    Cli.run(
        folder,
        "run",
        "--instant-effect",
        "heal",
        "--scenario",
        "tcp-reconnect-absent-briefly",
        "--reconnect-timeout",
        "3s",
        "--",
        Cli.tool("python3"),
        "game.py",
        "dials-once");

    assertThat(Cli.summary(folder.resolve("reports")).at("/scenarios/0/findings/0/rule").asText())
        .isEqualTo("reconnects");
  }
}
