package io.github.crowdcheck.suite.result;

import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.suite.catalog.EffectSweep;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.pack.Offer;
import io.github.crowdcheck.suite.pack.Pack;
import io.github.crowdcheck.suite.settings.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Says what a run did not test, and how to test it. */
public final class Untested {
  private static final int TOPICS = 3;

  private Untested() {}

  /**
   * Returns a line for each reason why scenarios were blocked or skipped. Scenarios for another
   * kind of mod are left out.
   */
  public static List<String> of(List<ScenarioResult> results, List<Cause> causes) {
    Map<String, List<Scenario>> byReason = new LinkedHashMap<>();
    results.stream()
        .filter(
            result ->
                result
                    .why()
                    .filter(why -> !why.forAnotherMod() && !why.text().isEmpty())
                    .isPresent())
        .sorted(
            Comparator.comparing((ScenarioResult result) -> result.result() != Result.BLOCKED)
                .thenComparing(result -> result.skippedFor().isPresent()))
        .forEach(
            result ->
                byReason
                    .computeIfAbsent(reason(result, causes), key -> new ArrayList<>())
                    .add(result.scenario()));
    return byReason.entrySet().stream()
        .map(group -> subject(group.getValue()) + ": " + group.getKey())
        .toList();
  }

  private static String reason(ScenarioResult result, List<Cause> causes) {
    if (result.skippedOnAGuess(causes)) {
      return "skipped on a guess, for a cause above that is only suspected. Fix it, or use"
          + " --exhaustive.";
    }
    return result.skippedFor().isPresent()
        ? "skipped for the causes above. Fix those, or use --exhaustive."
        : result.reason();
  }

  /**
   * Returns the lines about the pack's effects, and about the scenarios that were left out.
   *
   * @param bought the codes of the effects that any scenario bought
   */
  public static List<String> ofRun(
      Settings settings,
      Set<String> bought,
      List<EffectTrial> trials,
      List<Scenario> slow,
      Selection selection) {
    List<String> lines = new ArrayList<>();
    if (!selection.whole()) {
      lines.add(
          selection.leftOut()
              + " of the suite's scenarios: not selected. Use \"crowdcheck run\" without --tags,"
              + " --scenario and --failed.");
    }
    List<Offer> offers = settings.pack().map(Pack::offers).orElse(List.of());
    long left = offers.stream().filter(offer -> !bought.contains(offer.code())).count();
    if (left > 0 && !settings.selects(EffectSweep.TAG)) {
      lines.add(
          "%s of the pack's %s effects %s never bought: --tags %s"
              .formatted(left, offers.size(), left == 1 ? "was" : "were", EffectSweep.TAG));
    }
    Set<String> refused = new LinkedHashSet<>();
    trials.stream().filter(EffectTrial::bought).map(EffectTrial::effect).forEach(refused::add);
    trials.stream()
        .filter(EffectTrial::succeeded)
        .map(EffectTrial::effect)
        .forEach(refused::remove);
    if (!refused.isEmpty()) {
      lines.add(
          "These effects never succeeded, so their code did not run: "
              + String.join(", ", refused)
              + ". Get the game to a place where they can run. Then try each again, as in"
              + " --scenario "
              + EffectSweep.ID
              + refused.iterator().next());
    }
    if (!slow.isEmpty()) {
      lines.add(subject(slow) + ": too slow for the usual run. Use --tags @slow.");
    }
    return lines;
  }

  private static String subject(List<Scenario> scenarios) {
    if (scenarios.size() == 1) {
      return scenarios.get(0).name();
    }
    List<String> topics = scenarios.stream().map(Scenario::topic).distinct().toList();
    return topics.stream().limit(TOPICS).collect(joining("; "))
        + (topics.size() > TOPICS ? "; and more" : "")
        + " ("
        + scenarios.size()
        + " scenarios)";
  }
}
