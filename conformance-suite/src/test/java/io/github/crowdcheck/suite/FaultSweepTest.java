package io.github.crowdcheck.suite;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.samplemod.SampleMod;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.Reproducer;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.Verdict;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.text.Durations;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The whole suite against each faulty mod, on each of its connectors: the fault is found, the kit
 * recovers from it, and each reproducer fails that mod and not the sample mod.
 */
@Tag("sweep")
class FaultSweepTest {
  /**
   * With these not even a plain purchase works, or no session starts, so there is nothing to
   * recover to.
   */
  static final Set<String> UNUSABLE =
      Set.of(
          "silent",
          "late-answers",
          "waits-for-ever",
          "no-terminator",
          "newline-terminator",
          "endless-message",
          "floods",
          "own-ids",
          "no-id",
          "dials-every-frame",
          "no-login-prompt",
          "cloud-no-secret",
          "cloud-bearer",
          "cloud-no-pack-id",
          "pubsub-topic-not-a-list",
          "http-polls-with-user-token",
          "http-polls-for-nobody");

  @TempDir Path folder;

  static Collection<List<FaultyModsTest.Case>> faults() throws IOException {
    return FaultyModsTest.cases().stream()
        .filter(row -> row.fault().matches(System.getProperty("faults", ".*")))
        .collect(
            Collectors.groupingBy(
                row -> row.fault() + " " + row.connector(),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }

  @ParameterizedTest
  @MethodSource("faults")
  void theWholeSuiteFindsTheFault(List<FaultyModsTest.Case> rows) {
    FaultyModsTest.Case fault = rows.get(0);

    Trial trial =
        fault.trial(folder).withExperiments().with(Option.JOBS, System.getProperty("jobs", "1"));
    // The quick forms would find fault with any mod that keeps to the real limits.
    RunResult run =
        (fault.scenario().startsWith("quick-") ? trial : trial.without(Option.FEATURES)).run();

    System.out.println(
        fault.fault()
            + " on "
            + run.connector()
            + ": "
            + run.causes().stream()
                .map(cause -> cause.id() + " (" + cause.confidence().label() + ")")
                .toList()
            + ", "
            + run.restarts()
            + " restarts, "
            + Durations.seconds(run.time()));
    assertThat(run.causes().stream().flatMap(cause -> cause.rules().stream()))
        .as(fault.fault())
        .containsAll(rows.stream().map(FaultyModsTest.Case::rule).toList());
    List<String> blocked =
        run.scenarios().stream()
            .filter(result -> result.result() == Result.BLOCKED)
            .map(result -> result.scenario().id() + ": " + result.reason())
            .toList();
    if (UNUSABLE.contains(fault.fault())) {
      assertThat(blocked).as(fault.fault()).isNotEmpty();
      assertThat(run.verdict()).isEqualTo(Verdict.FAILS);
    } else {
      assertThat(blocked).as(fault.fault()).isEmpty();
    }
    for (Cause cause : run.causes()) {
      cause.reproducer().ifPresent(reproducer -> assertReproduces(fault, cause, reproducer));
    }
  }

  private void assertReproduces(FaultyModsTest.Case fault, Cause cause, Reproducer reproducer) {
    Trial trial =
        fault
            .trial(folder.resolve("check"))
            .with(Option.FEATURES, folder.resolve(reproducer.file()).toString())
            .with(Option.TAGS, "@reproducer")
            .with(Option.STRICT, "true");
    String steps = fault.fault() + ", " + cause.id() + "\n" + String.join("\n", reproducer.steps());

    RunResult faulty = trial.run();
    RunResult correct =
        trial
            .with(
                Option.COMMAND, Trial.of(folder, SampleMod.class).command().toArray(String[]::new))
            .run();

    assertThat(faulty.causes().stream().flatMap(again -> again.rules().stream()))
        .as("with the fault: %s", steps)
        .containsAnyElementsOf(cause.rules());
    assertThat(Trial.trouble(correct)).as("with the sample mod: %s", steps).isEmpty();
  }
}
