package io.github.crowdcheck.suite.run;

import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.suite.catalog.Catalog;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.result.CauseChange;
import io.github.crowdcheck.suite.settings.EarlierCause;
import io.github.crowdcheck.suite.settings.LastRun;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A cause of the last run, and the scenarios of its reproducer, which {@code --failed} plays again.
 *
 * @param problem why its reproducer cannot be played, or an empty string
 */
record Recheck(EarlierCause cause, List<Scenario> reproducer, String problem) {
  /** Reads the cause's reproducer, as it is now. */
  static Recheck of(EarlierCause cause, Settings settings, List<Scenario> chosen, UserSteps steps) {
    if (cause.reproducer().isEmpty()) {
      return new Recheck(cause, List.of(), "");
    }
    if (settings.updateBaseline()) {
      return new Recheck(cause, List.of(), "--update-baseline plays no reproducer.");
    }
    boolean leftOut =
        cause.scenarios().stream().anyMatch(id -> !id.startsWith(LastRun.REPRODUCER_ID))
            && chosen.stream().map(Scenario::id).noneMatch(cause.scenarios()::contains);
    if (leftOut) {
      return new Recheck(cause, List.of(), "--tags or --scenario left it out.");
    }
    Path file = settings.out().resolve(cause.reproducer());
    String name = "Its reproducer, " + Visible.line(file.toString()) + ", ";
    if (!Files.exists(file)) {
      return new Recheck(cause, List.of(), name + "is missing. Run without --failed.");
    }
    try {
      List<Scenario> scenarios =
          Catalog.read(file).stream().filter(it -> settings.connector().fits(it.tags())).toList();
      DryRun.check(settings, scenarios, steps);
      return new Recheck(
          cause,
          scenarios,
          scenarios.isEmpty() ? name + "has no scenario for this connector." : "");
    } catch (UsageException e) {
      String error = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      return new Recheck(
          cause, List.of(), "Its reproducer cannot be played: " + Visible.line(error));
    }
  }

  /**
   * Returns the reproducers and then the chosen scenarios, each id once. The first reproducer so
   * meets a freshly started mod.
   *
   * @throws UsageException if there is nothing to run
   */
  static List<Scenario> before(List<Scenario> chosen, List<Recheck> rechecks) {
    Map<String, Scenario> all = new LinkedHashMap<>();
    Stream.concat(
            rechecks.stream().flatMap(recheck -> recheck.reproducer().stream()), chosen.stream())
        .forEach(scenario -> all.putIfAbsent(scenario.id(), scenario));
    if (all.isEmpty()) {
      throw new UsageException(
          rechecks.stream()
              .map(
                  recheck ->
                      "\n"
                          + CauseChange.of(
                                  CauseChange.Kind.UNCHECKED, recheck.cause(), recheck.problem())
                              .line())
              .collect(joining("", "--failed: there is nothing to run.", "")));
    }
    return List.copyOf(all.values());
  }

  List<String> reproducerIds() {
    return reproducer.stream().map(Scenario::id).toList();
  }
}
