package io.github.crowdcheck.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import org.HdrHistogram.Histogram;

/**
 * Round trips a second with one request in flight, against one {@link EchoMod} in a process of its
 * own.
 */
public final class RoundTrips {
  /**
   * The contenders take turns, so that the machine's moods fall on all alike. The first two warm
   * up.
   */
  private static final int TURNS = 9;

  private static final int WARM_UP = 2;
  private static final Duration TURN = Duration.ofSeconds(2);

  private interface Start {
    Contender with(IntConsumer dial) throws IOException;
  }

  private record Score(String name, Start start, Histogram nanos) {
    Score(String name, Start start) {
      this(name, start, new Histogram(3));
    }

    double rate() {
      return 1e9 / nanos.getMean();
    }

    double millis(double percentile) {
      return nanos.getValueAtPercentile(percentile) / 1e6;
    }
  }

  private RoundTrips() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Score bare = new Score("Bare socket", Contender.BareSocket::new);
    Score mock = new Score("CrowdCheck, transcript on", Contender.Mock::new);
    List<Score> scores =
        List.of(bare, mock, new Score("SimulatedServer 3.9.2", Contender.Published::new));
    Process mod =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                EchoMod.class.getName())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (PrintStream ports = new PrintStream(mod.getOutputStream(), true, UTF_8)) {
      for (int turn = 0; turn < TURNS; turn++) {
        for (Score score : scores) {
          if (turn == WARM_UP) {
            score.nanos().reset();
          }
          play(score, ports::println);
        }
      }
    } finally {
      mod.destroy();
    }
    System.out.printf("%-28s %10s %10s %10s%n", "", "trips/s", "median ms", "p99 ms");
    scores.forEach(
        score ->
            System.out.printf(
                Locale.ROOT,
                "%-28s %,10.0f %10.3f %10.3f%n",
                score.name(),
                score.rate(),
                score.millis(50),
                score.millis(99)));
    double share = mock.rate() / bare.rate();
    double added = mock.millis(99) - bare.millis(99);
    System.out.printf(
        Locale.ROOT,
        "%.0f%% of the bare socket (target: 50%%), %.3f ms added at p99 (target: under 1)%n",
        share * 100,
        added);
    System.exit(share >= 0.5 && added < 1 ? 0 : 1);
  }

  private static void play(Score score, IntConsumer dial) throws IOException, InterruptedException {
    try (Contender app = score.start().with(dial)) {
      app.roundTrip(); // This one waits for the connection.
      long now = System.nanoTime();
      for (long end = now + TURN.toNanos(); now < end; ) {
        long began = now;
        app.roundTrip();
        now = System.nanoTime();
        score.nanos().recordValue(now - began);
      }
    }
  }
}
