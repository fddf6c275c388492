package io.github.crowdcheck.suite.run;

import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.judge.Rulebook;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.CauseChange;
import io.github.crowdcheck.suite.result.Confidence;
import io.github.crowdcheck.suite.result.Reproducer;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.result.StepResult;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.settings.EarlierCause;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides for each cause of the last run whether it is fixed, still there or not checked. */
final class CauseComparison {
  private final RunResult run;
  private final List<Recheck> rechecks;
  private final Map<String, ScenarioResult> results = new HashMap<>();

  private CauseComparison(RunResult run, List<Recheck> rechecks) {
    this.run = run;
    this.rechecks = rechecks;
    run.scenarios().forEach(result -> results.put(result.scenario().id(), result));
  }

  /**
   * Returns the result with its changes. A cause that its old reproducer still shows keeps that
   * file.
   */
  static RunResult compared(RunResult run, List<Recheck> rechecks) {
    CauseComparison comparison = new CauseComparison(run, rechecks);
    List<CauseChange> changes = new ArrayList<>(rechecks.stream().map(comparison::change).toList());
    run.causes().stream()
        .filter(cause -> !cause.known() && comparison.earlierForms(cause).findAny().isEmpty())
        .map(CauseChange::ofNew)
        .forEach(changes::add);
    changes.sort(Comparator.comparing(CauseChange::kind));
    return run.with(run.causes().stream().map(comparison::withOldReproducer).toList(), changes);
  }

  private Stream<Recheck> earlierForms(Cause cause) {
    return rechecks.stream().filter(recheck -> isSameFault(recheck, cause));
  }

  /**
   * A suspected cause also keeps its name, because the last run had more input to compare it with.
   */
  private Cause withOldReproducer(Cause cause) {
    for (Recheck recheck : earlierForms(cause).toList()) {
      EarlierCause earlier = recheck.cause();
      for (Scenario scenario : recheck.reproducer()) {
        if (shows(scenario.id(), cause, earlier.rules())) {
          Optional<Reproducer> old =
              Optional.of(Reproducer.of(scenario).storedAs(earlier.reproducer()));
          return cause.suspected()
              ? cause.with(earlier.id(), earlier.title(), old)
              : cause.with(old);
        }
      }
    }
    return cause;
  }

  /**
   * An id changes when more is learnt about a trigger. So a cause is also the same if it breaks the
   * same rule in the same place, unless its id says that it is another of the earlier causes.
   */
  private boolean isSameFault(Recheck recheck, Cause cause) {
    EarlierCause earlier = recheck.cause();
    if (rechecks.stream().anyMatch(other -> other.cause().id().equals(cause.id()))) {
      return earlier.id().equals(cause.id());
    }
    return witnesses(recheck).stream().anyMatch(id -> shows(id, cause, earlier.rules()));
  }

  private boolean shows(String scenario, Cause cause, List<String> rules) {
    ScenarioResult result = results.get(scenario);
    return result != null
        && cause.scenarios().contains(scenario)
        && result.findings().stream()
            .map(reported -> reported.finding().rule().id())
            .anyMatch(rule -> rules.contains(rule) && cause.rules().contains(rule));
  }

  /** Returns the ids of the scenarios that would show the cause if it were still there. */
  private static List<String> witnesses(Recheck recheck) {
    return recheck.reproducer().isEmpty() ? recheck.cause().shownBy() : recheck.reproducerIds();
  }

  private CauseChange change(Recheck recheck) {
    EarlierCause cause = recheck.cause();
    if (run.causes().stream().anyMatch(now -> isSameFault(recheck, now))) {
      return CauseChange.of(CauseChange.Kind.UNCHANGED, cause, "");
    }
    boolean suspected = cause.confidence().equals(Confidence.SUSPECTED.label());
    return whyUnchecked(recheck)
        .map(why -> CauseChange.of(CauseChange.Kind.UNCHECKED, cause, why))
        .orElseGet(
            () ->
                CauseChange.of(
                    CauseChange.Kind.FIXED,
                    cause,
                    suspected ? "It was only suspected, so run without --failed to be sure." : ""));
  }

  private Optional<String> whyUnchecked(Recheck recheck) {
    EarlierCause cause = recheck.cause();
    if (!recheck.problem().isEmpty()) {
      return Optional.of(recheck.problem());
    }
    List<ScenarioResult> played =
        witnesses(recheck).stream().flatMap(id -> Stream.ofNullable(results.get(id))).toList();
    if (played.isEmpty()) {
      return Optional.of("No scenario that had shown it was run.");
    }
    String subject = recheck.reproducer().isEmpty() ? "Its scenario" : "Its reproducer";
    List<String> doubts = played.stream().flatMap(result -> doubt(result, cause).stream()).toList();
    // Every part of a reproducer has to pass. Of the scenarios that had shown the cause, one is
    // enough.
    if (doubts.size() > (recheck.reproducer().isEmpty() ? played.size() - 1 : 0)) {
      return Optional.of(subject + " " + doubts.get(0));
    }
    return cause.confidence().isEmpty() && stoppedTheMod(cause)
        ? Optional.of(
            "It did not show again, but it may need earlier events, and the last run wrote no"
                + " reproducer. Run without --failed.")
        : Optional.empty();
  }

  /** Returns why the scenario, which did not show the cause, is no proof that the cause is gone. */
  private static Optional<String> doubt(ScenarioResult result, EarlierCause cause) {
    if (result.skippedFor().isPresent()) {
      return Optional.of("was skipped for another cause. Fix that first.");
    }
    if (!result.result().ran()) {
      return Optional.of(
          "was " + result.result().label() + ": " + result.reason().lines().findFirst().orElse(""));
    }
    if (result.unconfirmed().stream()
        .anyMatch(finding -> cause.rules().contains(finding.rule().id()))) {
      return Optional.of("showed it once, but not when it was repeated.");
    }
    boolean hidden =
        result.steps().stream().anyMatch(StepResult::aborted)
            || result.findings().stream()
                .anyMatch(reported -> mayHide(reported.finding().rule(), cause));
    return hidden
        ? Optional.of("ran into another cause, which may hide it. Fix that first.")
        : Optional.empty();
  }

  private static boolean mayHide(Rule other, EarlierCause cause) {
    return other.symptom()
        || cause.rules().contains(other.id())
        || Stream.of(Rule.Hides.values()).anyMatch(other::has);
  }

  private static boolean stoppedTheMod(EarlierCause cause) {
    return Rulebook.rules().stream()
        .anyMatch(rule -> rule.has(Rule.Flag.STOPPED) && cause.rules().contains(rule.id()));
  }
}
