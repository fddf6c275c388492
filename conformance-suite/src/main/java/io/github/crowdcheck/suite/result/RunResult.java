package io.github.crowdcheck.suite.result;

import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * How a run went.
 *
 * @param settings the settings that shape the verdict, by key
 * @param strict whether a warning fails the run. With a baseline, a new warning always does.
 * @param causes what to change, the most harmful first
 * @param relaunches each time that the game was started again
 * @param untested what was not tested, each with how to test it
 * @param effects the table of the pack's effects, if they were swept
 * @param differences how a replay's answers differed from the recorded ones
 * @param changes what became of the last run's causes, after {@code --failed}
 * @param kitFailure how the kit's own code failed, or an empty string
 * @param interrupted whether Ctrl-C cut it short
 */
public record RunResult(
    String connector,
    Map<String, String> settings,
    boolean strict,
    boolean hasBaseline,
    boolean interrupted,
    String kitFailure,
    Instant started,
    Duration time,
    TimeSpent spent,
    Selection selection,
    List<ScenarioResult> scenarios,
    List<Cause> causes,
    List<RunNote.Relaunch> relaunches,
    List<String> untested,
    List<EffectTrial> effects,
    List<Difference> differences,
    List<CauseChange> changes) {
  public long count(Result result) {
    return scenarios.stream().filter(scenario -> scenario.result() == result).count();
  }

  /**
   * Returns how often the game had to be started again because it had crashed or stopped answering.
   */
  public long restarts() {
    return relaunches.stream().filter(RunNote.Relaunch::broken).count();
  }

  /** Returns how often the game was started again for another reason, such as an experiment. */
  public long otherLaunches() {
    return relaunches.size() - restarts();
  }

  public RunResult with(List<Cause> otherCauses, List<CauseChange> otherChanges) {
    return new RunResult(
        connector,
        settings,
        strict,
        hasBaseline,
        interrupted,
        kitFailure,
        started,
        time,
        spent,
        selection,
        scenarios,
        otherCauses,
        relaunches,
        untested,
        effects,
        differences,
        otherChanges);
  }

  /** Whether the scenario makes the run fail. */
  public boolean fails(ScenarioResult scenario) {
    return scenario.result() == Result.FAILED
        || ((strict || hasBaseline)
            && !scenario.findings().stream().allMatch(ReportedFinding::known));
  }

  /** Whether part of what was selected could not run. A run can fail and be partial too. */
  public boolean partial() {
    return interrupted || count(Result.BLOCKED) > 0;
  }

  /**
   * Whether the whole default suite was selected. Only such a run may say that the mod conforms.
   */
  public boolean complete() {
    return selection.whole() && !interrupted;
  }

  /** Returns the verdict as a report's heading. */
  public String heading() {
    if (verdict() == Verdict.CONFORMS && !complete()) {
      return "passes in part, "
          + (selection.ofSuite() ? selection.leftOut() + " not run" : "suite not run");
    }
    return verdict().label() + (partial() && verdict() == Verdict.FAILS ? ", incomplete" : "");
  }

  /** Returns the time in which nothing was waited for. */
  public Duration ownWork() {
    return Durations.max(Duration.ZERO, time.minus(spent.waited()));
  }

  public Verdict verdict() {
    if (!kitFailure.isEmpty()) {
      return Verdict.INCOMPLETE;
    }
    if (scenarios.stream().anyMatch(this::fails)) {
      return Verdict.FAILS;
    }
    return partial() || count(Result.SKIPPED) == scenarios.size()
        ? Verdict.INCOMPLETE
        : Verdict.CONFORMS;
  }

  /** Returns the counts in words, such as {@code 40 passed, 2 skipped}. */
  public String tally() {
    return Arrays.stream(Result.values())
        .filter(result -> count(result) > 0)
        .map(result -> count(result) + " " + result.label())
        .collect(Collectors.joining(", "));
  }
}
