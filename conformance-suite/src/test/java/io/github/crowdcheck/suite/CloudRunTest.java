package io.github.crowdcheck.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.samplemod.SampleMod;
import io.github.crowdcheck.samplemod.cloud.CloudConfig;
import io.github.crowdcheck.samplemod.cloud.CloudMod;
import io.github.crowdcheck.samplemod.cloud.Inbox;
import io.github.crowdcheck.samplemod.cloud.JdkNetwork;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.Progress;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.settings.Option;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Correct cloud mods get no finding, however they reach the mock and whatever their lawful habits.
 */
class CloudRunTest {
  @TempDir Path folder;

  @ParameterizedTest
  @Tag("thorough")
  @CsvSource({
    "whoami-and-strings, PubSub, @ownership or @smoke",
    "success-after-begin, PubSub, @timed and not @reconnect",
    "session-by-trpc, PubSub, @id:cloud-session-start-error",
    "logs-out-early, PubSub, @id:cloud-token-expired",
    "watchdog, PubSub, @reconnect",
    "no-timed-end, PubSub, @timed and not @reconnect",
    "bare-and-slow, HttpPolling, (@timed or @cancel) and not @id:cloud-timed-queued"
  })
  void aLawfulHabitIsNoFinding(String habit, String connector, String tags) {
    RunResult run =
        Trial.of(folder, CloudVariant.class, habit)
            .with(Option.CONNECTOR, connector)
            .with(Option.TAGS, tags)
            .with(Option.RECONNECT_TIMEOUT, "15s")
            .run();

    assertThat(Trial.trouble(run)).as(Trial.explained(run)).isEmpty();
    assertThat(run.count(Result.SKIPPED)).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"PubSub", "HttpPolling"})
  void theSampleModServesThreePlayersOverTls(String connector) {
    RunResult run =
        Trial.of(folder, SampleMod.class)
            .with(Option.CONNECTOR, connector)
            .with(Option.PLAYERS, "3")
            .with(Option.TLS, "true")
            .with(Option.TAGS, "@multiplayer")
            .run();

    assertThat(run.scenarios())
        .as(Trial.explained(run))
        .hasSizeGreaterThan(4)
        .allMatch(result -> result.result() == Result.PASSED);
  }

  /**
   * The mod's JVM can look up only what its hosts file holds, so it cannot reach the real service.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void productionUrlsLeadToTheMock(boolean throughProxy) throws IOException {
    Path hosts =
        Files.writeString(
            folder.resolve("hosts"),
            throughProxy ? "" : "127.0.0.1 pubsub.crowdcontrol.live openapi.crowdcontrol.live\n");
    Trial trial =
        Trial.of(folder, CloudVariant.class, "production")
            .with(Option.CONNECTOR, "PubSub")
            .with(Option.SCENARIO, "cloud-session-start", "cloud-timed-sequence");
    List<String> command = new ArrayList<>(trial.command());
    command.addAll(
        1,
        throughProxy
            ? List.of("-Djdk.net.hosts.file=" + hosts)
            : List.of("-Djdk.net.hosts.file=" + hosts, "-Dhttps.proxyHost="));

    RunResult run = trial.with(Option.COMMAND, command.toArray(String[]::new)).run();

    assertThat(run.count(Result.PASSED)).as(Trial.explained(run)).isEqualTo(2);
    assertThat(folder.resolve("transcript.jsonl"))
        .content(UTF_8)
        .contains(
            "\"host\":\"openapi.crowdcontrol.live" + (throughProxy ? "\"" : ":"),
            "Host: pubsub.crowdcontrol.live",
            "timedEnd")
        .doesNotContain("eyJ", "hard-coded-secret");
    assertThat(run.scenarios().get(0).output()).contains("My secret is " + "*".repeat(22));
  }

  @Test
  @Tag("thorough")
  void aModThatSendsNoPingIsOnlyWarnedAboutPong() {
    RunResult run =
        Trial.of(folder, CloudVariant.class, "only-json")
            .with(Option.CONNECTOR, "PubSub")
            .with(Option.SCENARIO, "pubsub-event-pong")
            .run();

    assertThat(Trial.trouble(run)).containsExactly("pubsub-event-pong SHOULD mod-stays-running");
    assertThat(run.causes()).singleElement().matches(Cause::inferred);
  }

  @Test
  void aForeignTokenIsAHintAndNoFinding() {
    List<String> notices = new CopyOnWriteArrayList<>();
    RunResult run =
        Trial.of(folder, CloudVariant.class, "saved-production-token")
            .with(Option.CONNECTOR, "PubSub")
            .with(Option.SCENARIO, "cloud-session-start")
            .run(
                new Progress() {
                  @Override
                  public void notice(String text) {
                    notices.add(text);
                  }
                },
                new BufferedReader(new StringReader("")));

    assertThat(run.count(Result.PASSED)).isOne();
    assertThat(notices).singleElement().asString().contains("delete its saved token");
  }

  @Test
  void aModThatPollsIsToldItsConnector() {
    RunResult run =
        Trial.of(folder, Poller.class)
            .with(Option.CONNECTOR, "PubSub")
            .with(Option.SCENARIO, "cloud-session-start")
            .run();

    assertThat(Trial.trouble(run))
        .containsExactly(
            "cloud-session-start blocked: The mod polls for its effects. Try --connector"
                + " HttpPolling.");
  }

  /** Polls, whichever connector it is told. */
  public static final class Poller {
    public static void main(String[] args) throws IOException {
      CloudConfig config =
          new CloudConfig(
              true, "", System.getenv("CROWDCHECK_API_URL"), "app", "secret", "Pack", 1, null);
      new CloudMod(config, new JdkNetwork(config, Inbox::new)).start();
    }
  }
}
