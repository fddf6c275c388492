package io.github.crowdcheck.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/**
 * Times whole runs of the built jar, with its default time-outs. A faulty mod may take the correct
 * mod's time and 15 s for each cause, or 25 s for one about reconnecting, with one restart for
 * each. A cloud mod that goes deaf may take 150 s. It exits with 1 if a bound is missed.
 */
public final class DiagnosisTimes {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final int AT_ONCE = 3;
  private static final double DEAF = 150;
  private static final List<String> SIMPLE_TCP =
      List.of(
          "one-read-one-message",
          "needs-code",
          "fixed-buffer",
          "hangs-up-on-other-types",
          "unknown-code-silent",
          "ignores-type",
          "pause-not-reported",
          "connects-once",
          "one-read-one-message needs-code connects-once no-type");
  private static final List<String> PUBSUB = List.of("pubsub-no-resubscribe", "pubsub-pong-kills");

  private record Timed(String faults, double seconds, JsonNode summary) {}

  private DiagnosisTimes() {}

  public static void main(String[] args)
      throws InterruptedException, ExecutionException, IOException {
    Path jar = Path.of("cli", "target", "crowdcheck.jar").toAbsolutePath();
    if (!Files.exists(jar)) {
      throw new IOException(
          jar
              + " is missing. Run \"./crowdcheck --version\" first, and this from the checkout's"
              + " root.");
    }
    double correct = run(jar, "SimpleTCPServerConnector", "").seconds();
    System.out.printf(Locale.ROOT, "The correct mod takes %.1f s.%n", correct);
    ExecutorService runs = Executors.newFixedThreadPool(AT_ONCE);
    boolean met = true;
    for (Future<Timed> done :
        runs.invokeAll(
            Stream.concat(PUBSUB.stream(), SIMPLE_TCP.stream())
                .<Callable<Timed>>map(
                    faults ->
                        () ->
                            run(
                                jar,
                                PUBSUB.contains(faults) ? "PubSub" : "SimpleTCPServerConnector",
                                faults))
                .toList())) {
      Timed timed = done.get();
      JsonNode causes = timed.summary().path("causes");
      double bound =
          PUBSUB.contains(timed.faults())
              ? DEAF
              : correct
                  + causes
                      .valueStream()
                      .mapToInt(cause -> cause.path("id").asText().equals("reconnect") ? 25 : 15)
                      .sum();
      int restarts = timed.summary().path("restarts").asInt();
      boolean within = !causes.isEmpty() && timed.seconds() <= bound && restarts <= causes.size();
      met &= within;
      System.out.printf(
          Locale.ROOT,
          "%-55s %5.1f s of %5.1f, %d causes, %d restarts%s%n",
          timed.faults(),
          timed.seconds(),
          bound,
          causes.size(),
          restarts,
          within ? "" : "  MISSED");
    }
    System.exit(met ? 0 : 1);
  }

  private static Timed run(Path jar, String connector, String faults)
      throws IOException, InterruptedException {
    Path out =
        Files.createDirectories(
            Path.of(
                "benchmarks",
                "target",
                "diagnosis",
                faults.isEmpty() ? "correct" : faults.replace(' ', '+')));
    List<String> java = List.of(JAVA, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
    List<String> command =
        Stream.of(
                java,
                List.of(
                    "-jar",
                    jar.toString(),
                    "run",
                    "--connector",
                    connector,
                    "--instant-effect",
                    "heal",
                    "--timed-effect",
                    "slow",
                    "--game-control",
                    "stdin",
                    "--out",
                    out.toString(),
                    "--"),
                java,
                List.of("-cp", jar.toString(), "io.github.crowdcheck.faultymods.FaultyMod"),
                faults.isEmpty() ? List.<String>of() : List.of(faults.split(" ")))
            .flatMap(List::stream)
            .toList();
    long began = System.nanoTime();
    new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(out.resolve("console.txt").toFile())
        .start()
        .waitFor();
    return new Timed(
        faults,
        (System.nanoTime() - began) / 1e9,
        new ObjectMapper().readTree(out.resolve("summary.json").toFile()));
  }
}
