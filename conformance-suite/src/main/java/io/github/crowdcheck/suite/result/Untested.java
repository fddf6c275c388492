package io.github.crowdcheck.suite.result;

import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.suite.catalog.EffectSweep;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.pack.Pack;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what a run did not test, and how to test it. */
public final class Untested {
  private static final int TOPICS = 3;

  private Untested() {}

  /**
   * Returns a line for each reason why scenarios were blocked or skipped, unless they are for
   * another kind of mod.
   */
  public static List<String> of(List<ScenarioResult> results) {
    List<Scenario> explained =
        results.stream()
            .filter(result -> result.skippedFor().isPresent())
            .map(ScenarioResult::scenario)
            .toList();
    return Stream.concat(
            byReason(results).stream(),
            explained.isEmpty()
                ? Stream.empty()
                : Stream.of(
                    subject(explained)
                        + ": skipped for the causes above. Fix those, or use --exhaustive."))
        .toList();
  }

  private static List<String> byReason(List<ScenarioResult> results) {
    return results.stream()
        .filter(
            result ->
                result
                    .why()
                    .filter(why -> !why.forAnotherMod() && !why.hasKnownCause())
                    .isPresent())
        .sorted(Comparator.comparing(result -> result.result() != Result.BLOCKED))
        .collect(
            Collectors.groupingBy(
                ScenarioResult::reason,
                LinkedHashMap::new,
                Collectors.mapping(ScenarioResult::scenario, Collectors.toList())))
        .entrySet()
        .stream()
        .map(group -> subject(group.getValue()) + ": " + group.getKey())
        .toList();
  }

  /** Returns the line for the scenarios that run only when they are asked for, if there are any. */
  public static Optional<String> slow(List<Scenario> leftOut) {
    return leftOut.isEmpty()
        ? Optional.empty()
        : Optional.of(subject(leftOut) + ": too slow for the usual run. Use --tags @slow.");
  }

  /** Returns the line for the pack's effects that no scenario bought, if there are any. */
  public static Optional<String> effects(Pack pack, Set<String> bought, boolean swept) {
    long left = pack.offers().stream().filter(offer -> !bought.contains(offer.code())).count();
    return left == 0 || swept
        ? Optional.empty()
        : Optional.of(
            left
                + " of the pack's "
                + pack.offers().size()
                + " effects "
                + (left == 1 ? "was" : "were")
                + " never bought: --tags "
                + EffectSweep.TAG);
  }

  /**
   * Returns the line for the effects that the sweep of the pack bought in vain, if there are any.
   */
  public static Optional<String> neverSucceeded(List<EffectTrial> trials) {
    List<String> codes =
        trials.stream()
            .filter(EffectTrial::bought)
            .map(EffectTrial::effect)
            .distinct()
            .filter(
                code ->
                    trials.stream()
                        .noneMatch(trial -> trial.effect().equals(code) && trial.succeeded()))
            .toList();
    return codes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "These effects never succeeded, so their code did not run: "
                + String.join(", ", codes)
                + ". Put the game where they can, and run again with --scenario "
                + EffectSweep.ID
                + codes.get(0)
                + " and so on.");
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
