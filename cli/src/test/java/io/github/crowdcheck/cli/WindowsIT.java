package io.github.crowdcheck.cli;

import static io.github.crowdcheck.cli.Wine.EXE;
import static io.github.crowdcheck.cli.Wine.PYTHON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.crowdcheck.suite.text.Release;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The Windows download, and the code that only Windows runs, under Wine. */
@Tag("thorough")
@Execution(ExecutionMode.SAME_THREAD)
class WindowsIT {
  private static final List<String> ONE_PURCHASE =
      List.of("run", "--instant-effect", "heal", "--scenario", "tcp-answer-instant");
  private static final String[] AWKWARD = {
    "*.py", "?od.py", "Привет мир", "a \"b\" c", "ends with\\", "", "@mod.py", "a&b"
  };

  @TempDir static Path home;
  private static Wine wine;

  @BeforeAll
  static void install() throws Exception {
    wine = new Wine(home);
  }

  @AfterAll
  static void remove() throws IOException {
    if (wine != null) {
      wine.close();
    }
  }

  private static String[] words(Object... parts) {
    return Stream.of(parts)
        .flatMap(part -> part instanceof List<?> list ? list.stream() : Stream.of(part))
        .map(Object::toString)
        .toArray(String[]::new);
  }

  private static String[] arguments(Path game) throws IOException {
    return new ObjectMapper().readValue(game.resolve("arguments.json").toFile(), String[].class);
  }

  @Test
  void theDemoPassesFromACyrillicFolderWithASpace() throws Exception {
    Path game = wine.game("demo");

    assertThat(wine.run(game, EXE, "demo").exits(0))
        .contains("The mod conforms.", "Report: " + Wine.FOLDER + "\\demo\\reports\\index.html");
    assertThat(game.resolve("reports/index.html"))
        .content()
        .contains("CrowdCheck " + Release.VERSION);
    assertThat(
            wine.run(
                    game,
                    EXE,
                    "demo",
                    "--connector",
                    "PubSub",
                    "--tls",
                    "--scenario",
                    "cloud-answer-instant")
                .exits(0))
        .contains("1 passed");
  }

  @Test
  void aGameThatABatchFileLeftRunningIsEnded() throws Exception {
    Path game = wine.game("batch");
    Files.writeString(
        game.resolve("my launcher.bat"), "@start \"\" /b " + PYTHON + " game.py %*\r\n");

    wine.run(game, words(EXE, ONE_PURCHASE, "--", "my launcher", "left behind", "a&b")).exits(0);

    assertThat(arguments(game)).containsExactly("left behind", "a&b");
    assertThat(wine.run(game, "wmic", "process", "get", "name").exits(0).replace("\0", ""))
        .contains("wmic.exe")
        .doesNotContain("python.exe", "crowdcontrol-mock");
  }

  @Test
  void aModMayPrintAnyName() throws Exception {
    Path game = wine.game("names");

    wine.run(
            game,
            EXE,
            "run",
            "--instant-effect",
            "heal",
            "--scenario",
            "tcp-text-cjk",
            "--",
            PYTHON,
            "game.py",
            "greets")
        .exits(0);

    try (Stream<Path> results = Files.list(game.resolve("reports/allure-results"))) {
      assertThat(results.toList())
          .anySatisfy(file -> assertThat(file).content(UTF_8).contains("Hello 視聴者ゆうき시청자"));
    }
  }

  @Test
  void argumentsArriveAsTyped() throws Exception {
    Path game = wine.game("arguments");

    assertThat(
            wine.run(
                    game,
                    words(
                        EXE,
                        ONE_PURCHASE,
                        "--out",
                        "отчёт",
                        "--",
                        PYTHON,
                        "game.py",
                        List.of(AWKWARD)))
                .exits(0))
        .contains("\\arguments\\отчёт\\index.html");
    assertThat(arguments(game)).containsExactly(AWKWARD);
  }

  @Test
  void argumentsArriveAsTypedThroughJavaExe() throws Exception {
    Path game = wine.game("jar");

    wine.run(
            game,
            words(
                "C:\\jdk\\bin\\java.exe",
                "-jar",
                "..\\crowdcheck\\crowdcheck.jar",
                ONE_PURCHASE,
                "--",
                PYTHON,
                "game.py",
                "*.py",
                "Привет мир"))
        .exits(0);

    assertThat(arguments(game)).containsExactly("*.py", "Привет мир");
  }

  @Test
  void pauseCommandsMayHaveQuotes() throws Exception {
    Path game = wine.game("pause");
    Files.writeString(game.resolve("press key.bat"), "@echo %~1>>keys.txt\r\n");
    Files.writeString(
        game.resolve("crowdcheck.yaml"),
        """
        instant-effect: heal
        scenario: tcp-test-paused
        pause-command: '"press key.bat" "My Game pause"'
        resume-command: '"press key.bat" "My Game resume"'
        """);

    wine.run(game, EXE, "run", "--", PYTHON, "game.py").exits(0);

    assertThat(Files.readAllLines(game.resolve("keys.txt")))
        .containsExactly("My Game pause", "My Game resume");
  }

  @Test
  void aLauncherThatCannotStartJavaGivesNoVerdict() throws Exception {
    Path game = wine.game("broken");
    Files.copy(game.resolveSibling("crowdcheck/crowdcheck.exe"), game.resolve("crowdcheck.exe"));

    assertThat(wine.run(game, "crowdcheck.exe", "demo").exits(3)).contains("Unpack the whole zip");
    for (String option : List.of("-XX:+NoSuchOption", "-Xmx1k")) {
      assertThat(wine.run(game, EXE, "demo").with("JAVA_TOOL_OPTIONS", option).exits(3))
          .contains("says nothing about the mod");
    }
  }

  @Test
  void thePlainZipsScriptRunsFromThatFolderOrGivesNoVerdict() throws Exception {
    Path game = wine.game("script");
    Files.copy(Cli.ROOT.resolve("crowdcheck.cmd"), game.resolve("crowdcheck.cmd"));
    Files.copy(Path.of(Cli.JAR), game.resolve("crowdcheck.jar"));
    String[] version = {"cmd", "/c", "crowdcheck.cmd", "--version"};

    assertThat(wine.run(game, version).with("JAVA_HOME", "C:\\jdk").exits(0))
        .contains(Release.VERSION);
    assertThat(
            wine.run(game, version)
                .with("JAVA_HOME", "C:\\jdk")
                .with("JAVA_TOOL_OPTIONS", "-Xmx1k")
                .exits(3))
        .contains("could not start Java");
  }

  @Test
  void aReservedPortIsNotReportedAsInUse() throws Exception {
    Path game = wine.game("ports");
    try (ServerSocket holder = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      int port = holder.getLocalPort();
      Program run = wine.run(game, words(EXE, ONE_PURCHASE, "--port", port));
      assertThat(run.exits(2)).contains("is already in use");

      // Wine reserves no ports, so this stands in for Windows' own netsh.
      Files.writeString(
          game.resolve("netsh.bat"), "@echo      " + (port - 5) + "       " + port + "\r\n");
      assertThat(run.exits(2)).contains("Windows has reserved port " + port, "net stop winnat");
    }
  }

  @Test
  void anAppThatListensOnEveryAddressIsNoticed() throws Exception {
    Path game = wine.game("wildcard");
    // Under Wine the bind itself would fail, so this stands in for Windows' own netstat.
    Files.writeString(
        game.resolve("netstat.bat"), "@echo   TCP    0.0.0.0:4711    0.0.0.0:0    LISTENING\r\n");

    assertThat(wine.run(game, words(EXE, ONE_PURCHASE, "--port", 4711)).exits(2))
        .contains("Close the Crowd Control app");
  }

  @Test
  void aConsoleGetsUnicodeAndNoSymbolThatItsFontLacks() throws Exception {
    Path game = wine.game("console");
    Files.writeString(
        game.resolve("codepage.py"),
        """
        import os
        os.dup2(os.open("CONOUT$", os.O_RDWR), 2)
        open("page.txt", "w").write(os.device_encoding(2))
        import mod
        """);

    assertThat(
            wine.inConsole(
                    game,
                    EXE,
                    "demo",
                    "--fault",
                    "one-read-one-message",
                    "--scenario",
                    "tcp-framing-coalesced",
                    "--response-timeout",
                    "1s")
                .exits(1))
        .contains("<NUL>", "Мои")
        .doesNotContain("␀", "\\u04", "←[");
    wine.inConsole(game, words(EXE, ONE_PURCHASE, "--", PYTHON, "codepage.py")).exits(0);
    assertThat(game.resolve("page.txt"))
        .as("what .NET would encode its output for")
        .content()
        .contains("65001");
  }

  @Test
  void aDoubleClickLeadsToAVerdict() throws Exception {
    Path game = wine.game("click");
    Files.writeString(
        game.resolve("crowdcheck.yaml"),
        "pack: ToyGame.cs\nport: 0\nscenario: tcp-answer-instant\ncommand: ['"
            + PYTHON
            + "', game.py]\n");

    assertThat(wine.run(game, EXE).with("BROWSER", "hostname").typing("\r\n").exits(0))
        .containsSubsequence("The selected scenario passes.", "Press Enter to close.");
  }
}
