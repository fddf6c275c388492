package io.github.crowdcheck.suite;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.faultymods.Fault;
import io.github.crowdcheck.faultymods.FaultyMod;
import io.github.crowdcheck.suite.catalog.Catalog;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.judge.Rulebook;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.settings.Option;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * Forty mods with three faults each: nearly every fault is a cause of its own, and few causes are
 * spare.
 */
@Tag("sweep")
@Isolated
class CombinedFaultsTest {
  private static final int MODS = 40;
  private static final int AT_ONCE = 6;

  private record Score(int found, int spare, String text) {}

  @Test
  @Timeout(value = 30, unit = TimeUnit.MINUTES)
  void eachFaultIsItsOwnCause() throws Exception {
    Random random = new Random(Long.getLong("seed", 1));
    List<Callable<Score>> mods = new ArrayList<>();
    for (int number = 0; number < MODS; number++) {
      String connector =
          number % 4 < 3 ? "SimpleTCPServerConnector" : number % 8 == 3 ? "PubSub" : "HttpPolling";
      List<FaultyModsTest.Case> faults = pick(connector, random);
      Path out = Path.of("target", "combined", String.valueOf(number));
      mods.add(
          () ->
              score(
                  faults,
                  Trial.ofFault(
                          out,
                          faults.stream().map(FaultyModsTest.Case::fault).toArray(String[]::new))
                      .without(Option.SHRINK_TIMEOUT)
                      .with(Option.CONNECTOR, connector)
                      .run()));
    }
    ExecutorService runs = Executors.newFixedThreadPool(AT_ONCE);
    List<Score> scores = new ArrayList<>();
    try {
      for (Future<Score> score : runs.invokeAll(mods)) {
        scores.add(score.get());
      }
    } finally {
      runs.shutdownNow();
    }

    int found = scores.stream().mapToInt(Score::found).sum();
    scores.forEach(score -> System.out.println(score.text()));
    System.out.println(
        found
            + " of "
            + 3 * MODS
            + " faults found, and "
            + scores.stream().mapToInt(Score::spare).sum()
            + " spare causes");
    assertThat(found).isGreaterThanOrEqualTo(3 * MODS * 95 / 100);
    assertThat(scores).allMatch(score -> score.spare() <= 1);
  }

  /**
   * Picks three faults of a mod that can be used at all. They need different fixes or show in
   * different features, with at most one about timers, as two in one piece of code hide each other.
   */
  private static List<FaultyModsTest.Case> pick(String connector, Random random)
      throws IOException {
    Map<String, Scenario> scenarios =
        Catalog.load(List.of()).scenarios().stream()
            .collect(Collectors.toMap(Scenario::id, scenario -> scenario));
    List<FaultyModsTest.Case> rows = new ArrayList<>(FaultyModsTest.cases());
    Collections.shuffle(rows, random);
    Set<String> taken = new HashSet<>();
    List<FaultyModsTest.Case> picked = new ArrayList<>();
    for (FaultyModsTest.Case row : rows) {
      Fault fault = FaultyMod.fault(row.fault()).orElseThrow();
      Scenario scenario = scenarios.get(row.scenario());
      if (picked.size() < 3
          && scenario != null
          && !FaultSweepTest.UNUSABLE.contains(row.fault())
          && !fault.needsPassword()
          && !fault.needsPlayers()
          && (row.connector().isEmpty()
                  ? fault.connector().orElse("SimpleTCPServerConnector")
                  : row.connector())
              .equals(connector)) {
        List<String> marks =
            List.of(
                row.fault(),
                scenario.has("@timed") ? "timers" : scenario.topic(),
                Rulebook.rule(row.rule()).symptom()
                    ? row.scenario()
                    : Rulebook.rule(row.rule()).fixId());
        if (Collections.disjoint(taken, marks)) {
          taken.addAll(marks);
          picked.add(row);
        }
      }
    }
    return picked;
  }

  private static Score score(List<FaultyModsTest.Case> faults, RunResult run) {
    List<Cause> spare = new ArrayList<>(run.causes());
    List<String> missed = new ArrayList<>();
    for (FaultyModsTest.Case fault : faults) {
      spare.stream()
          .filter(
              cause ->
                  cause.rules().contains(fault.rule())
                      && (!Rulebook.rule(fault.rule()).symptom()
                          || cause.scenarios().contains(fault.scenario())))
          .findFirst()
          .ifPresentOrElse(spare::remove, () -> missed.add(fault.fault()));
    }
    return new Score(
        faults.size() - missed.size(),
        spare.size(),
        faults.stream().map(FaultyModsTest.Case::fault).toList()
            + ": missed "
            + missed
            + ", spare "
            + spare.stream().map(Cause::id).toList());
  }
}
