package io.github.crowdcheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.faultymods.FaultyMod;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.AppSettings;
import io.github.crowdcheck.mock.simpletcp.Digest;
import io.github.crowdcheck.mock.simpletcp.ModConnection;
import io.github.crowdcheck.mock.simpletcp.Mode;
import io.github.crowdcheck.mock.simpletcp.SimpleTcpApp;
import io.github.crowdcheck.mock.transcript.Transcript;
import io.github.crowdcheck.mock.wire.Delivery;
import java.io.Writer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordIT {
  @TempDir Path folder;

  @Test
  void aKilledRecorderLeavesAFileThatCanBeSharedAndJudged() throws Exception {
    recordKillLintAndReplay(Mode.TCP_SERVER);
  }

  @ParameterizedTest
  @Tag("thorough")
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "TCP_SERVER")
  void aKilledRecorderLeavesAUsableFileOnTheOtherConnectors(Mode mode) throws Exception {
    recordKillLintAndReplay(mode);
  }

  /** The mock stands in for the real app here. */
  private void recordKillLintAndReplay(Mode mode) throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    try (Cli recorder =
        new Cli(
            folder,
            "record",
            "--connector",
            mode.vendorName(),
            "--port",
            "0",
            "--forward",
            String.valueOf(port),
            "--anonymize")) {
      int recorderPort =
          Integer.parseInt(recorder.await("forwards to").replaceAll(".*:(\\d+) forwards.*", "$1"));
      ProcessBuilder launcher =
          new ProcessBuilder(
                  Cli.JAVA, "-cp", Cli.JAR, FaultyMod.class.getName(), "unknown-code-succeeds")
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD);
      launcher
          .environment()
          .putAll(
              Map.of(
                  "CROWDCHECK_CONNECTOR",
                  mode.vendorName(),
                  "CROWDCHECK_PASSWORD",
                  "open sesame",
                  "CROWDCHECK_PORT",
                  String.valueOf(mode.appListens() ? recorderPort : port)));
      Process mod = launcher.start();
      try (SimpleTcpApp app =
          SimpleTcpApp.start(
              AppSettings.of(mode, mode.appListens() ? port : recorderPort)
                  .withPassword("open sesame", Digest.SHA_512),
              new Transcript())) {
        ModConnection connection = app.awaitMod(Duration.ofSeconds(30)).orElseThrow();
        connection.sendTexts(
            List.of(
                "{\"code\":\"heal\",\"viewer\":\"Quillon\",\"viewers\":[{\"id\":\"8812345\",\"name\":\"Quillon\"}],\"id\":900,\"type\":1}"),
            Delivery.splitAt(Duration.ofMillis(100), 28));
        assertThat(app.buy(Effect.of("heal").boughtBy("Zenobië \"Z\"")).nextResponse().message())
            .isEqualTo("Healed by Zenobië \"Z\"");
        app.buy(Effect.of("crowdcheck_unknown"));
        recorder.await("unknown-effect-refused");
        recorder.process.destroyForcibly().waitFor();
      } finally {
        mod.destroyForcibly();
      }
    }

    assertThat(folder.resolve("recording.jsonl"))
        .content(UTF_8)
        .contains("heal", "Healed by viewer")
        .doesNotContain(
            "Quil", "llon", "8812345", "Zenobi", Digest.SHA_512.of("open sesame").substring(0, 12));
    Cli.Outcome lint = Cli.run(folder, "lint", "recording.jsonl");
    assertThat(lint.code()).as(lint.text()).isOne();
    assertThat(Cli.summary(folder.resolve("reports")).findValuesAsText("rule"))
        .containsExactly("unknown-effect-refused");
    Cli.Outcome replay =
        Cli.run(
            folder,
            "replay",
            "recording.jsonl",
            "--speed",
            "5",
            "--",
            Cli.JAVA,
            "-cp",
            Cli.JAR,
            "io.github.crowdcheck.samplemod.SampleMod");
    assertThat(replay.code()).as(replay.text()).isZero();
    assertThat(replay.text()).containsPattern("crowdcheck_unknown, id \\d+ +Success +Unavailable");
    assertThat(Cli.run(folder, "record", "--port", "0", "--forward", "1").text())
        .contains("recording.jsonl is already there");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sample-SimpleTCPClientConnector", "sample-PubSub"})
  @DisabledOnOs(OS.WINDOWS)
  void servePlaysAFixtureAndRecords(String fixture) throws Exception {
    try (Cli serve =
        new Cli(
            folder,
            "serve",
            "--fixture",
            fixture,
            "--record",
            "again.jsonl",
            "--game-control",
            "stdin",
            "--",
            Cli.JAVA,
            "-cp",
            Cli.JAR,
            "io.github.crowdcheck.samplemod.SampleMod")) {
      serve.await("The recording has been played");
      serve.process.toHandle().destroy();

      Cli.Outcome outcome = serve.finish();
      assertThat(outcome.code()).as(outcome.text()).isZero();
      assertThat(outcome.text()).doesNotContain("Answered otherwise");
    }
    assertThat(folder.resolve("again.jsonl")).content(UTF_8).contains("tiktok-gift");
    assertThat(Cli.run(folder, "lint", "again.jsonl", "--strict").code()).isZero();
  }

  @Test
  @Tag("thorough")
  void lintTakesAMillionMessagesInASmallHeap() throws Exception {
    try (Writer out = Files.newBufferedWriter(folder.resolve("long.jsonl"))) {
      out.write("{\"format\":1,\"kind\":\"transcript\"}\n");
      String line =
          "{\"time\":%d.%03d,\"connection\":1,\"kind\":\"message\",\"from\":\"%s\",\"text\":\"{\\\"id\\\":%d,%s}\"}\n";
      for (int id = 1; id <= 500_001; id++) {
        out.write(
            String.format(
                Locale.ROOT,
                line,
                id / 1000,
                id % 1000,
                "app",
                id,
                "\\\"type\\\":1,\\\"code\\\":\\\"heal\\\""));
        out.write(
            id == 250_000
                ? ""
                : String.format(
                    Locale.ROOT,
                    line,
                    id / 1000,
                    id % 1000,
                    "mod",
                    id,
                    "\\\"type\\\":0,\\\"status\\\":0"));
      }
    }

    Process lint =
        new ProcessBuilder(Cli.JAVA, "-Xmx256m", "-jar", Cli.JAR, "lint", "long.jsonl")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();

    assertThat(new String(lint.getInputStream().readAllBytes(), UTF_8))
        .contains("1 thing to fix", "an answer with id 250000");
    assertThat(lint.waitFor()).isOne();
  }
}
