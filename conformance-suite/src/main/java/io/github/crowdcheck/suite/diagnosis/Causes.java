package io.github.crowdcheck.suite.diagnosis;

import static io.github.crowdcheck.suite.rules.Rule.Flag.EXPLAINS_SYMPTOMS;
import static io.github.crowdcheck.suite.rules.Rule.Flag.GRAVE;
import static io.github.crowdcheck.suite.rules.Rule.Flag.STOPPED;

import io.github.crowdcheck.suite.result.Aftermath;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.Confidence;
import io.github.crowdcheck.suite.result.ReportedFinding;
import io.github.crowdcheck.suite.result.Reproducer;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.result.Trigger;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.text.Visible;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Groups findings by the change that mends them, and ranks the groups by harm. */
public final class Causes {
  private static final Pattern ERROR =
      Pattern.compile(
          "(?i)^(?!traceback|\\s).*(error|exception|fatal|panic|unexpected|invalid|fail|cannot|attempt"
              + " to|not found).*");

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

    private boolean unexplained() {
      return !finding().rule().has(GRAVE)
          && reported.explaining().map(Trigger::id).filter(Trigger.UNKNOWN::equals).isPresent();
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
                seen -> change(all.stream().filter(seen::followsFrom).findFirst().orElse(seen)),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .map(group -> cause(group, results))
        .sorted(
            Comparator.comparing(Cause::known)
                .thenComparing(Cause::level)
                .thenComparing(Cause::habit)
                .thenComparing(cause -> harm(cause.first().finding())))
        .toList();
  }

  /**
   * Findings with the same trigger, or the same fix, are one thing to change. So are the silences
   * that there was no working input to compare with.
   */
  private static String change(Seen seen) {
    Rule rule = seen.finding().rule();
    if (rule.symptom()
        && rule.has(STOPPED)
        && !rule.has(GRAVE)
        && seen.reported().trigger().isEmpty()) {
      return rule.id();
    }
    return seen.reported()
        .explaining()
        .map(Trigger::id)
        .orElse(seen.finding().advised() ? seen.finding().fix() : rule.fixId());
  }

  /** Crashes come first, then lost effects, then the rest. */
  private static int harm(Finding finding) {
    return !finding.rule().symptom()
        ? (finding.rule().has(GRAVE) ? 1 : 2)
        : finding.rule().has(GRAVE) ? 0 : 1;
  }

  private static Cause cause(List<Seen> group, List<ScenarioResult> results) {
    Seen best =
        Collections.min(
            group,
            Comparator.comparing((Seen seen) -> seen.reported().known())
                .thenComparing(seen -> seen.finding().level())
                .thenComparing(Seen::mayFollow)
                .thenComparing(seen -> harm(seen.finding())));
    Rule rule = best.finding().rule();
    Optional<Trigger> trigger = best.reported().explaining();
    Set<String> triggers =
        group.stream()
            .flatMap(seen -> seen.reported().trigger().stream())
            .map(Trigger::id)
            .collect(Collectors.toSet());
    // Without a trigger, all that is known of a symptom is what its scenario did.
    boolean ofScenario =
        rule.symptom() && trigger.isEmpty() && (!rule.has(STOPPED) || best.finding().advised());
    return new Cause(
        trigger.map(Trigger::id).orElse(ofScenario ? best.scenario().scenario().id() : rule.id()),
        best.finding().level(),
        rule.title()
            + trigger
                .map(found -> " " + found.occasion())
                .orElse(ofScenario ? " in \"" + best.scenario().scenario().name() + "\"" : ""),
        trigger
            .map(found -> found.occasion().replaceFirst("^on ", ""))
            .orElse(best.finding().actual()),
        trigger.isEmpty() ? Confidence.CONFIRMED : Confidence.SUSPECTED,
        List.of(),
        trigger.map(Trigger::works).orElse(""),
        trigger.map(Trigger::breaks).orElse(""),
        best.finding().expected(),
        best.finding().actual(),
        Aftermath.NOT_OBSERVED,
        rule.has(STOPPED) ? errorLine(best.scenario().output(), rule.has(GRAVE)) : "",
        best.reported().fix(),
        best.reported().unprompted() || best.scenario().scenario().steps().isEmpty()
            ? Optional.empty()
            : Optional.of(Reproducer.of(best.scenario().scenario())),
        best.reported(),
        group.stream().map(seen -> seen.finding().rule().id()).distinct().toList(),
        Stream.of(
                Stream.of(best.scenario()),
                group.stream().map(Seen::scenario),
                results.stream()
                    .filter(result -> result.skippedFor().filter(triggers::contains).isPresent()))
            .flatMap(scenarios -> scenarios)
            .map(result -> result.scenario().id())
            .distinct()
            .toList(),
        group.stream().allMatch(seen -> seen.reported().known()));
  }

  /**
   * Returns the first line that reads like an error, or of a game that crashed at least its last.
   */
  private static String errorLine(List<String> output, boolean crashed) {
    return Visible.shortened(
        output.stream()
            .filter(ERROR.asMatchPredicate())
            .findFirst()
            .orElse(crashed && !output.isEmpty() ? output.get(output.size() - 1) : "")
            .strip(),
        200);
  }
}
