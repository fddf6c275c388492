package io.github.crowdcheck.suite.result;

import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.Reason;
import io.github.crowdcheck.suite.rules.Rule;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * How one scenario went.
 *
 * @param why why it was skipped or blocked, if it was
 * @param unconfirmed what showed once, and not again when the scenario was repeated
 * @param conversation what passed on the wire, line by line
 * @param output what a launched mod printed meanwhile
 */
public record ScenarioResult(
    Scenario scenario,
    Result result,
    Optional<Reason> why,
    Instant started,
    Duration time,
    List<ReportedFinding> findings,
    List<Finding> unconfirmed,
    List<StepResult> steps,
    List<String> conversation,
    List<String> output) {
  /**
   * Returns a result with no stretch of a transcript, such as that of a scenario that never began.
   */
  public static ScenarioResult untimed(
      Scenario scenario, List<ReportedFinding> findings, Optional<Reason> why) {
    return new ScenarioResult(
        scenario,
        Result.of(findings, why),
        why,
        Instant.now(),
        Duration.ZERO,
        findings,
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  public ScenarioResult regraded(Result grade, List<ReportedFinding> judged) {
    return new ScenarioResult(
        scenario, grade, why, started, time, judged, unconfirmed, steps, conversation, output);
  }

  /** Returns why it was skipped or blocked, or an empty string. */
  public String reason() {
    return why.map(Reason::text).orElse("");
  }

  /** Returns the id of the known cause that it was skipped for, if any. */
  public Optional<String> skippedFor() {
    return why.filter(Reason::hasKnownCause).map(Reason::causeId);
  }

  /** Whether it was skipped for one of the causes, and that cause is only suspected. */
  public boolean skippedOnAGuess(List<Cause> causes) {
    return skippedFor().isPresent()
        && causes.stream()
            .anyMatch(cause -> cause.suspected() && cause.scenarios().contains(scenario.id()));
  }

  public double seconds() {
    return time.toMillis() / 1000.0;
  }

  /** Returns the first finding in a line, or else the reason. */
  public String headline() {
    if (findings.isEmpty() || result == Result.BLOCKED) {
      return reason();
    }
    return findings.get(0).line();
  }

  /** Returns all findings in full, or an empty string. */
  public String explanation() {
    return findings.stream()
        .map(
            reported ->
                reported.heading()
                    + "\n"
                    + String.join("\n", reported.details())
                    + (isInferred(reported) ? "\ninferred  " + Cause.INFERRED : ""))
        .collect(Collectors.joining("\n\n"));
  }

  /** Whether the finding's rule, or the input that provoked it, is not in the vendor's guides. */
  public boolean isInferred(ReportedFinding reported) {
    return reported.finding().rule().has(Rule.Flag.INFERRED)
        || (scenario.has(Scenario.INFERRED) && !reported.unprompted() && !reported.habit());
  }
}
