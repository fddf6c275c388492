package io.github.crowdcheck.suite.diagnosis;

import static io.github.crowdcheck.suite.rules.Rule.Flag.EXPLAINS_SYMPTOMS;
import static io.github.crowdcheck.suite.rules.Rule.Flag.GRAVE;
import static io.github.crowdcheck.suite.rules.Rule.Flag.STOPPED;

import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.result.Aftermath;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.Confidence;
import io.github.crowdcheck.suite.result.ReportedFinding;
import io.github.crowdcheck.suite.result.Reproducer;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.result.Trigger;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Groups findings by the change that fixes them, and ranks the groups by harm. */
public final class Causes {

  /** One finding, and the scenario that it is in. */
  private record Seen(ScenarioResult scenario, ReportedFinding reported) {
    Finding finding() {
      return reported.finding();
    }

    /** Whether another rule, if the mod broke it, would explain this finding. */
    boolean mayFollow() {
      return finding().rule().followsFrom().isPresent() || unexplained();
    }

    boolean followsFrom(Seen other) {
      Rule rule = other.finding().rule();
      return unexplained()
          ? rule.has(EXPLAINS_SYMPTOMS)
          : finding().rule().followsFrom().filter(rule.id()::equals).isPresent();
    }

    /**
     * Returns the game's own error line, if the finding may mean that the mod failed on its input.
     */
    String error() {
      return finding().rule().has(STOPPED)
          ? ErrorLine.of(scenario.output(), finding().rule().has(GRAVE))
          : "";
    }

    /** Whether the change that fixes the other finding would fix this one too. */
    boolean isCuredWith(Seen other) {
      Trigger own = reported.explaining().orElse(null);
      Trigger others = other.reported().explaining().orElse(null);
      if (own == null || others == null) {
        return false;
      }
      return own.curedBy().filter(others.id()::equals).isPresent()
          || (own.aftermath() == others.aftermath()
              && own.aftermath() != Aftermath.NOT_OBSERVED
              && !error().isEmpty()
              && ErrorLine.signature(error()).equals(ErrorLine.signature(other.error())));
    }

    /** Whether no input explains it: its trigger is not known, or the answer only came late. */
    private boolean unexplained() {
      return !finding().rule().has(GRAVE)
          && reported
              .explaining()
              .filter(
                  found ->
                      found.id().equals(Trigger.UNKNOWN)
                          || found.aftermath() == Aftermath.COMES_BACK_LATE)
              .isPresent();
    }
  }

  private Causes() {}

  /**
   * Returns the results with each habit left only where it first showed, with the whole run's
   * count.
   */
  public static List<ScenarioResult> withHabitsOnce(List<ScenarioResult> results) {
    Map<String, Integer> counts =
        results.stream()
            .flatMap(result -> result.findings().stream())
            .filter(ReportedFinding::habit)
            .collect(
                Collectors.toMap(
                    reported -> reported.finding().rule().id(),
                    reported -> reported.finding().count(),
                    Integer::sum));
    List<ScenarioResult> once = new ArrayList<>();
    for (ScenarioResult result : results) {
      List<ReportedFinding> kept = new ArrayList<>();
      for (ReportedFinding reported : result.findings()) {
        Integer count =
            reported.habit()
                ? counts.remove(reported.finding().rule().id())
                : Integer.valueOf(reported.finding().count());
        if (count != null) {
          kept.add(reported.counted(count));
        }
      }
      once.add(result.regraded(result.result(), kept));
    }
    return once;
  }

  public static List<Cause> of(List<ScenarioResult> results) {
    List<Seen> all =
        results.stream()
            .flatMap(
                result -> result.findings().stream().map(reported -> new Seen(result, reported)))
            .toList();

    return all.stream()
        .collect(
            Collectors.groupingBy(
                seen -> change(root(seen, all)), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(group -> cause(group, results))
        .sorted(
            Comparator.comparing(Cause::known)
                .thenComparing(Cause::level)
                .thenComparing(Cause::inferred)
                .thenComparing(Cause::habit)
                .thenComparing(cause -> harm(cause.first())))
        .toList();
  }

  /** Returns the earliest finding whose fix cures this one, which may be this one itself. */
  private static Seen root(Seen seen, List<Seen> all) {
    return all.stream()
        .filter(seen::followsFrom)
        .findFirst()
        .or(() -> all.stream().filter(seen::isCuredWith).findFirst())
        .orElse(seen);
  }

  /** Returns an id that is the same for findings with the same trigger, or the same fix. */
  private static String change(Seen seen) {
    Rule rule = seen.finding().rule();
    // Without a trigger, a symptom that did not stop the mod is known only by its scenario's topic.
    String withoutTrigger =
        rule.symptom() && !rule.has(STOPPED)
            ? rule.id() + " " + seen.scenario().scenario().topic()
            : rule.fixId();
    return seen.reported().explaining().map(Trigger::id).orElse(withoutTrigger);
  }

  /** Exits come first, then what needs a restart, then lost effects, then the rest. */
  private static int harm(ReportedFinding reported) {
    Rule rule = reported.finding().rule();
    if (rule.symptom() && rule.has(GRAVE)) {
      return 0;
    }
    // A mod that stays away after a drop has lost no effect yet, so it ranks with the silences.
    boolean stopsForGood =
        reported
            .trigger()
            .filter(
                found -> found.aftermath().needsRestart() && !found.example().breaks().isEmpty())
            .isPresent();
    return stopsForGood ? 1 : rule.symptom() || rule.has(GRAVE) ? 2 : 3;
  }

  private static Cause cause(List<Seen> group, List<ScenarioResult> results) {
    Seen best =
        Collections.min(
            group,
            Comparator.comparing((Seen seen) -> seen.reported().known())
                .thenComparing(seen -> seen.finding().level())
                .thenComparing(Seen::mayFollow)
                .thenComparing(seen -> !change(seen).equals(change(root(seen, group))))
                .thenComparing(
                    seen ->
                        seen.reported()
                            .explaining()
                            .map(Trigger::confidence)
                            .orElse(Confidence.CONFIRMED))
                .thenComparing(seen -> harm(seen.reported())));
    Finding finding = best.finding();
    Rule rule = finding.rule();
    Scenario scenario = best.scenario().scenario();
    Optional<Trigger> trigger = best.reported().explaining();
    // Without a trigger, all that is known of a symptom is what its scenario did.
    boolean ofScenario =
        rule.symptom() && trigger.isEmpty() && (!rule.has(STOPPED) || finding.advised());
    Trigger.Example example =
        trigger
            .map(Trigger::example)
            .orElse(new Trigger.Example("", "", finding.expected(), finding.actual()));
    boolean provoked = !scenario.steps().isEmpty() && !best.reported().habit();
    return new Cause(
        trigger.map(Trigger::id).orElse(ofScenario ? scenario.id() : rule.id()),
        finding.level(),
        rule.title()
            + trigger
                .map(found -> " " + found.occasion())
                .orElse(ofScenario ? " in \"" + scenario.name() + "\"" : ""),
        trigger.map(Trigger::subject).orElse(finding.actual()),
        trigger
            .map(Trigger::confidence)
            .orElse(
                rule.has(STOPPED) && rule.symptom() ? Confidence.SUSPECTED : Confidence.CONFIRMED),
        trigger.map(Trigger::suspects).orElse(List.of()),
        example.works(),
        example.breaks(),
        example.expected(),
        example.actual(),
        trigger.map(Trigger::aftermath).orElse(Aftermath.NOT_OBSERVED),
        best.error(),
        best.reported().fix(),
        trigger
            .flatMap(Trigger::reproducer)
            .or(() -> provoked ? Optional.of(Reproducer.of(scenario)) : Optional.empty()),
        best.reported(),
        group.stream().map(seen -> seen.finding().rule().id()).distinct().toList(),
        scenarios(best, group, results),
        group.stream()
            .filter(seen -> seen.finding().level() == finding.level())
            .allMatch(seen -> seen.scenario().isInferred(seen.reported())),
        group.stream().allMatch(seen -> seen.reported().known()));
  }

  /** Returns the ids of the scenarios that showed the cause, and then of those skipped for it. */
  private static List<String> scenarios(Seen best, List<Seen> group, List<ScenarioResult> results) {
    Set<String> ids = new HashSet<>();
    for (Seen seen : group) {
      ids.add(seen.reported().trigger().map(Trigger::id).orElse(seen.finding().rule().id()));
    }
    return Stream.of(
            Stream.of(best.scenario()),
            group.stream().map(Seen::scenario),
            results.stream()
                .filter(result -> result.skippedFor().filter(ids::contains).isPresent()))
        .flatMap(scenarios -> scenarios)
        .map(result -> result.scenario().id())
        .distinct()
        .toList();
  }
}
