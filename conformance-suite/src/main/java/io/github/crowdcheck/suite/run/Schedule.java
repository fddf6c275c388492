package io.github.crowdcheck.suite.run;

import io.github.crowdcheck.suite.bench.Bench;
import io.github.crowdcheck.suite.bench.Needs;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.settings.Settings;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shares the scenarios out among copies of the mod, in the same way every time. */
final class Schedule {
  private static final Pattern SECONDS =
      Pattern.compile("(?<!within )\\b(\\d{1,6}(?:\\.\\d+)?) seconds?");

  private Schedule() {}

  /**
   * Returns each copy's scenarios, in their given order. The first copy has the first that applies,
   * which answers for the mod's start-up as it does in a serial run, and those that do not apply.
   */
  static List<List<Scenario>> of(List<Scenario> chosen, Settings settings) {
    List<Scenario> applying =
        chosen.stream().filter(scenario -> Needs.missing(scenario, settings).isEmpty()).toList();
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

  /**
   * Estimates a scenario's length from the times that it names. Effects run while it waits, and may
   * be cut short.
   */
  private static double seconds(Scenario scenario) {
    double held = sum(scenario, step -> !step.contains(" buys "));
    double bought = sum(scenario, step -> step.contains(" buys ") || step.contains(" paused for "));
    double silence =
        mentions(scenario, "no timer starts") || scenario.has(Bench.RELAUNCH) ? 1.4 : 0;
    return Math.max(held, mentions(scenario, "runs its course") ? bought : 0)
        + silence
        + (scenario.has("@timed") ? 0.2 : 0.05);
  }

  private static boolean mentions(Scenario scenario, String words) {
    return scenario.steps().stream().anyMatch(step -> step.contains(words));
  }

  private static double sum(Scenario scenario, Predicate<String> which) {
    return scenario.steps().stream()
        .filter(which)
        .flatMap(step -> SECONDS.matcher(step).results())
        .mapToDouble(time -> Double.parseDouble(time.group(1)))
        .sum();
  }
}
