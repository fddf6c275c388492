package io.github.crowdcheck.suite;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.faultymods.FaultyMod;
import io.github.crowdcheck.mock.wire.Sockets;
import io.github.crowdcheck.samplemod.SampleMod;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.settings.Connector;
import io.github.crowdcheck.suite.settings.Option;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The whole suite, a hundred times across the connectors, each time in another order and the second
 * fifty with every core kept busy. Every fifth run is of a faulty mod, and every second on
 * SimpleTCP of a game with one of the lawful styles. CrowdCheck itself is stalled now and then, for
 * 1 to 20 seconds. {@code -Druns=2} makes only two runs.
 */
@Tag("flakes")
@Isolated
class FlakeSweepTest {
  private static final int RUNS = Integer.getInteger("runs", 100);
  private static final int AT_ONCE = 8;
  private static final int SECONDS_BETWEEN_STALLS = Integer.getInteger("stalls.every", 45);
  private static final List<Integer> STALL_SECONDS = List.of(12, 1, 20, 3, 6);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Timeout(value = 1, unit = TimeUnit.HOURS)
  void everyRunGivesTheSameVerdict(boolean busy) throws Exception {
    AtomicBoolean spinning = new AtomicBoolean(busy);
    for (int core = 0; core < Runtime.getRuntime().availableProcessors(); core++) {
      Sockets.daemon(
          "busy",
          () -> {
            while (spinning.get()) {
              Thread.onSpinWait();
            }
          });
    }
    ExecutorService runs = Executors.newFixedThreadPool(AT_ONCE);
    ExecutorService stalls = Executors.newSingleThreadExecutor();
    try {
      Future<?> stalling = stalls.submit(FlakeSweepTest::stallAgainAndAgain);
      List<String> deviations = new ArrayList<>();
      for (Future<List<String>> run :
          runs.invokeAll(
              IntStream.range(0, RUNS / 2)
                  .<Callable<List<String>>>mapToObj(
                      index -> () -> deviations(index + (busy ? RUNS / 2 : 0)))
                  .toList())) {
        deviations.addAll(run.get());
      }
      assertThat(deviations).isEmpty();
      assertThat(stalling).as("the stalls go on to the end").isNotDone();
    } finally {
      spinning.set(false);
      stalls.shutdownNow();
      runs.shutdownNow();
    }
  }

  /** Goes on until it is interrupted. Windows has no signal that stops a process. */
  private static Object stallAgainAndAgain() throws IOException, InterruptedException {
    for (int count = 0; ; count++) {
      TimeUnit.SECONDS.sleep(SECONDS_BETWEEN_STALLS);
      if (!OS.WINDOWS.isCurrentOs()) {
        OwnStall.lasting(STALL_SECONDS.get(count % STALL_SECONDS.size()));
      }
    }
  }

  private List<String> deviations(int seed) {
    Connector connector = List.of(Connector.values()).get(seed % Connector.values().length);
    boolean faulty = seed % 5 == 4;
    Path out = Path.of("target", "flakes", String.valueOf(seed));
    String style =
        faulty || connector.cloud() || seed / Connector.values().length % 2 == 1
            ? ""
            : GameStyle.all().get((seed / 12 + seed % 6 * 2) % GameStyle.all().size()).name();
    Trial trial =
        !style.isEmpty()
            ? Trial.of(out, GameStyle.class, style)
            : faulty
                ? Trial.of(
                    out,
                    FaultyMod.class,
                    connector.cloud() ? "cloud-invented-status" : "unknown-code-succeeds")
                : Trial.of(out, SampleMod.class);
    if (!connector.cloud() && !connector.mode().appListens()) {
      trial.with(Option.PASSWORD, Trial.PASSWORD);
    }
    RunResult run =
        trial
            .without(Option.RECONNECT_TIMEOUT)
            .without(Option.EFFECT_TIMEOUT)
            .with(Option.CONNECTOR, connector.vendorName())
            .with(Option.SHUFFLE, "true")
            .with(Option.SEED, String.valueOf(seed))
            .run();

    List<String> seen =
        Stream.concat(
                Trial.trouble(run).stream(),
                run.scenarios().stream()
                    .filter(
                        result ->
                            result.result() == Result.SKIPPED
                                && style.isEmpty()
                                && !result.reason().matches("(Applies only|There is no login).*"))
                    .map(result -> result.scenario().id() + " skipped: " + result.reason()))
            .sorted()
            .toList();
    List<String> expected =
        !faulty
            ? List.of()
            : connector.cloud()
                ? Stream.of("cloud-answer-unknown", "pubsub-busy-writes")
                    .limit(connector.webSocket() ? 2 : 1)
                    .map(id -> id + " MUST rpc-status-defined")
                    .toList()
                : List.of(
                    "tcp-answer-unknown-code MUST unknown-effect-refused",
                    "tcp-busy-writes MUST unknown-effect-refused",
                    "tcp-test-unknown SHOULD unknown-effect-refused");
    System.out.println(
        "Seed "
            + seed
            + ", "
            + connector.vendorName()
            + " "
            + style
            + ": "
            + run.tally()
            + " "
            + seen);
    return seen.equals(expected)
        ? List.of()
        : List.of(out + ": " + seen + "\n" + Trial.explained(run));
  }
}
