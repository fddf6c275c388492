package io.github.crowdcheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CloudIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"PubSub", "HttpPolling"})
  void theSampleModPassesWithNoWarning(String connector) throws Exception {
    Cli.Outcome demo = Cli.run(folder, "demo", "--strict", "--connector", connector);

    assertThat(demo.code()).as(demo.text()).isZero();
    assertThat(Cli.summary(folder.resolve("reports")).findValuesAsText("reason"))
        .allMatch(reason -> reason.startsWith("Applies only"));
    assertThat(folder.resolve(Cli.HOME)).doesNotExist();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void curlFollowsTheWalkThroughUnderTheProductionName() throws Exception {
    Cli.tool("curl");
    String page = Files.readString(Cli.ROOT.resolve("docs/cloud.md"));
    String script =
        Pattern.compile("(?s)```sh\n(.*?)```")
            .matcher(page.substring(page.indexOf("## Walk-through with curl")))
            .results()
            .map(block -> block.group(1))
            .collect(joining());
    assertThat(Cli.run(folder, "cert").text())
        .contains(
            folder.resolve(Cli.HOME).resolve("ca.pem").toString(), "certutil -user -delstore");

    for (boolean secure : List.of(false, true)) {
      try (Cli cli =
          new Cli(
              folder,
              "run",
              "--connector",
              "HttpPolling",
              "--instant-effect",
              "heal",
              "--scenario",
              "cloud-answer-instant",
              "--port",
              "0",
              "--strict")) {
        String address = cli.await("  proxy  ").replace("proxy", "").strip();
        String adapted =
            secure
                ? script
                    .replace("http://127.0.0.1:58440", "https://openapi.crowdcontrol.live")
                    .replace(
                        "curl ",
                        "curl --noproxy '' -x " + address + " --cacert " + Cli.HOME + "/ca.pem ")
                : script.replace("127.0.0.1:58440", address);
        new ProcessBuilder("sh", "-c", adapted)
            .directory(folder.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor();

        Cli.Outcome outcome = cli.finish();
        assertThat(outcome.code()).as(outcome.text()).isZero();
      }
    }
  }

  @Test
  void theNodeExampleConforms() throws Exception {
    Cli.Outcome outcome =
        Cli.run(
            folder,
            "run",
            "--strict",
            "--config",
            Cli.ROOT.resolve("examples/node/crowdcheck.yaml").toString(),
            "--",
            node(),
            Cli.ROOT.resolve("examples/node/mod.js").toString());

    assertThat(outcome.code()).as(outcome.text()).isZero();
  }

  @Test
  void aNodeModWithProductionUrlsIsLedToTheMock() throws Exception {
    Files.writeString(
        folder.resolve("fixed.js"),
        """
        require('node:dns').lookup = host => { throw new Error(`looked up ${host}`); };
        process.env.CROWDCHECK_PUBSUB_URL = 'wss://pubsub.crowdcontrol.live/';
        process.env.CROWDCHECK_API_URL = 'https://openapi.crowdcontrol.live';
        require(process.argv[2]);
        """);

    Cli.Outcome outcome =
        Cli.run(
            folder,
            "run",
            "--connector",
            "PubSub",
            "--timed-effect",
            "slow",
            "--scenario",
            "cloud-timed-sequence",
            "--",
            node(),
            "fixed.js",
            Cli.ROOT.resolve("examples/node/mod.js").toString());

    assertThat(outcome.code()).as(outcome.text()).isZero();
    assertThat(folder.resolve("reports/transcript.jsonl"))
        .content(UTF_8)
        .contains("Host: pubsub.crowdcontrol.live");
  }

  private String node() throws IOException, InterruptedException {
    return Cli.node(folder);
  }
}
