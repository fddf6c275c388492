package io.github.crowdcheck.suite.baseline;

import io.github.crowdcheck.suite.catalog.EffectSweep;
import io.github.crowdcheck.suite.result.ReportedFinding;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Scope;
import io.github.crowdcheck.suite.text.Visible;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A list of known findings. Any other finding fails a run, and so does an entry that no longer
 * occurs.
 */
public final class Baseline {
  /** This rule judges the file and not the mod, so it is not in the rulebook. */
  private static final Rule CURRENT =
      Rule.must(
          "baseline-current",
          "The baseline lists a finding that no longer occurs",
          "every entry of the baseline still occurs",
          "The baseline",
          "take the entry out, or run with --update-baseline, so that the fault cannot return"
              + " unseen");

  /**
   * A known finding.
   *
   * @param anywhere whether it comes at start-up or unprompted, and so may show in any scenario
   * @param message what was seen, for the reader; it is not compared
   */
  record Known(String scenario, String rule, boolean anywhere, String message) {}

  private final List<Known> entries;

  private final Revision revision;

  Baseline(List<Known> entries, Revision revision) {
    this.entries = entries;
    this.revision = revision;
  }

  List<Known> entries() {
    return entries;
  }

  public int size() {
    return entries.size();
  }

  /** Marks the scenario's known findings, and grades it by the others. */
  public ScenarioResult mark(ScenarioResult result) {
    return mark(result, reported -> covers(result, reported));
  }

  /**
   * Marks a reproducer, which no entry names. Any listed rule is known in it, except the rules that
   * it was written to show.
   */
  public ScenarioResult markReproducer(ScenarioResult result, List<String> ownRules) {
    Set<String> known =
        entries.stream()
            .map(Known::rule)
            .filter(rule -> !ownRules.contains(rule))
            .collect(Collectors.toSet());
    return mark(result, reported -> known.contains(reported.finding().rule().id()));
  }

  private ScenarioResult mark(ScenarioResult result, Predicate<ReportedFinding> known) {
    if (result.findings().isEmpty()) {
      return result;
    }
    List<ReportedFinding> findings =
        result.findings().stream()
            .map(reported -> known.test(reported) ? reported.asKnown() : reported)
            .sorted(Comparator.comparing(ReportedFinding::known))
            .toList();
    Result grade =
        findings.stream().allMatch(ReportedFinding::habit)
            ? result.result()
            : findings.stream()
                    .filter(reported -> !reported.habit())
                    .allMatch(ReportedFinding::known)
                ? Result.KNOWN
                : findings.get(0).finding().level() == Level.MUST ? Result.FAILED : Result.WARNED;
    return result.regraded(result.result() == Result.BLOCKED ? Result.BLOCKED : grade, findings);
  }

  /**
   * Marks a whole run's findings, and fails the scenarios whose entries no longer occur.
   *
   * @param existing the ids of all scenarios, selected or not
   */
  public List<ScenarioResult> judge(List<ScenarioResult> results, Set<String> existing) {
    List<ScenarioResult> judged = new ArrayList<>();
    // An entry whose scenario no longer exists is reported on the first scenario that ran.
    Optional<ScenarioResult> first = results.stream().filter(it -> it.result().ran()).findFirst();
    for (ScenarioResult result : results) {
      List<ReportedFinding> stale = new ArrayList<>();
      for (Known entry : entries) {
        if (entry.scenario().equals(result.scenario().id())
            ? result.result().ran() && isStale(entry, result, results)
            : !exists(entry, existing) && first.equals(Optional.of(result))) {
          stale.add(stale(entry, exists(entry, existing)));
        }
      }
      ScenarioResult marked = mark(result);
      List<ReportedFinding> all =
          Stream.concat(stale.stream(), marked.findings().stream()).toList();
      judged.add(stale.isEmpty() ? marked : marked.regraded(Result.FAILED, all));
    }
    return judged;
  }

  /**
   * Returns the run's findings, with this baseline's entries for the scenarios that did not run.
   */
  public Baseline updated(List<ScenarioResult> results, Set<String> existing) {
    Set<String> ran =
        results.stream()
            .filter(result -> result.result().ran())
            .map(result -> result.scenario().id())
            .collect(Collectors.toSet());
    Map<List<String>, Known> merged = new HashMap<>();
    for (ScenarioResult result : results) {
      for (ReportedFinding reported : result.findings()) {
        Known known =
            new Known(
                result.scenario().id(),
                reported.finding().rule().id(),
                reported.unprompted() || reported.habit(),
                reported.finding().message());
        merged.putIfAbsent(List.of(known.scenario(), known.rule()), known);
      }
    }
    // An entry that stays keeps its message, so that the file changes only when the findings do.
    for (Known old : entries) {
      List<String> key = List.of(old.scenario(), old.rule());
      Known fresh = merged.get(key);
      if (fresh != null) {
        merged.put(key, new Known(old.scenario(), old.rule(), fresh.anywhere(), old.message()));
      } else if (exists(old, existing) && !ran.contains(old.scenario())) {
        merged.put(key, old);
      }
    }
    return new Baseline(
        merged.values().stream()
            .sorted(Comparator.comparing(Known::scenario).thenComparing(Known::rule))
            .toList(),
        Revision.CURRENT);
  }

  /**
   * Returns the findings that pass only because their rule or scenario is newer than the baseline.
   */
  public List<String> unrecorded(List<ScenarioResult> results) {
    List<String> lines = new ArrayList<>();
    for (ScenarioResult result : results) {
      for (ReportedFinding reported : result.findings()) {
        Finding finding = reported.finding();
        if (isNewer(result, reported) && !isListed(result, reported)) {
          lines.add(
              finding.rule().id() + " in " + result.scenario().id() + ": " + finding.message());
        }
      }
    }
    return lines;
  }

  private boolean covers(ScenarioResult result, ReportedFinding reported) {
    return isListed(result, reported) || isNewer(result, reported);
  }

  private boolean isNewer(ScenarioResult result, ReportedFinding reported) {
    return revision.lacks(result.scenario().id(), reported.finding().rule().id());
  }

  /**
   * An earlier revision may have had the same fault under a rule that the scenario no longer
   * breaks.
   */
  private boolean isListed(ScenarioResult result, ReportedFinding reported) {
    return entries.stream()
        .anyMatch(
            entry -> {
              boolean here = entry.scenario().equals(result.scenario().id());
              return entry.rule().equals(reported.finding().rule().id())
                  ? here || reported.habit() || (entry.anywhere() && reported.unprompted())
                  : here && revision.old() && !occurs(entry, List.of(result));
            });
  }

  /**
   * What an earlier revision saw in this scenario may now show under another rule, or in another
   * scenario.
   */
  private boolean isStale(Known entry, ScenarioResult result, List<ScenarioResult> all) {
    return revision.old()
        ? result.findings().isEmpty()
            && !occurs(entry, all)
            && !revision.relaxed(entry.scenario(), entry.rule())
        : !occurs(entry, entry.anywhere() ? all : List.of(result));
  }

  /** The sweep's scenarios exist only when they are selected. */
  private static boolean exists(Known entry, Set<String> existing) {
    return existing.contains(entry.scenario()) || entry.scenario().startsWith(EffectSweep.ID);
  }

  private static boolean occurs(Known entry, List<ScenarioResult> results) {
    return results.stream()
        .flatMap(result -> result.findings().stream())
        .anyMatch(reported -> reported.finding().rule().id().equals(entry.rule()));
  }

  private static ReportedFinding stale(Known entry, boolean exists) {
    return new ReportedFinding(
        new Finding(
            CURRENT,
            Level.MUST,
            Visible.line(entry.rule() + " in " + entry.scenario()) + ", as the baseline says",
            exists ? "it no longer occurs" : "there is no such scenario",
            new Evidence(new Scope(entry.scenario(), Scope.Strictness.FULL, "", 1), 0, 0),
            1),
        List.of(),
        false,
        Optional.empty(),
        false);
  }
}
