package io.github.crowdcheck.suite.run;

import io.github.crowdcheck.suite.catalog.Preconditions;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.settings.Settings;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Divides the scenarios among copies of the mod, in the same way every time. */
final class Schedule {

  private Schedule() {}

  /**
   * Returns each copy's scenarios, in their given order. The first copy gets the first scenario
   * that applies, because that one is judged on the mod's start-up. It also gets the skipped ones.
   */
  static List<List<Scenario>> of(List<Scenario> chosen, Settings settings) {
    List<Scenario> applying =
        chosen.stream()
            .filter(scenario -> Preconditions.missing(scenario, settings).isEmpty())
            .toList();
    double[] load = new double[Math.max(1, Math.min(settings.jobs().copies(), applying.size()))];
    Map<String, Integer> copyOf = new HashMap<>();
    Stream.concat(
            applying.stream().limit(1),
            applying.stream()
                .skip(1)
                .sorted(Comparator.comparingDouble(Schedule::seconds).reversed()))
        .forEach(
            scenario -> {
              int idlest =
                  IntStream.range(0, load.length)
                      .boxed()
                      .min(Comparator.comparingDouble(copy -> load[copy]))
                      .orElseThrow();
              load[idlest] += seconds(scenario);
              copyOf.put(scenario.id(), idlest);
            });
    return IntStream.range(0, load.length)
        .mapToObj(
            copy ->
                chosen.stream()
                    .filter(scenario -> copyOf.getOrDefault(scenario.id(), 0) == copy)
                    .toList())
        .toList();
  }

  private static double seconds(Scenario scenario) {
    return scenario.expectedTime().toMillis() / 1000.0;
  }
}
