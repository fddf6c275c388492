package io.github.crowdcheck.suite.run;

import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.diagnosis.Triggers;
import io.github.crowdcheck.suite.mod.ModOutput;
import io.github.crowdcheck.suite.result.Grade;
import io.github.crowdcheck.suite.result.ReportedFinding;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.result.StepResult;
import io.github.crowdcheck.suite.result.WireLog;
import io.github.crowdcheck.suite.rules.AbortKind;
import io.github.crowdcheck.suite.rules.Reason;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What happened while one scenario ran. Its result is worked out afresh, as findings can come late.
 */
final class ScenarioExecution {
  private final Scenario scenario;
  private final JudgedConversation conversation;
  private final long firstEntry;
  private final Duration outputFrom;
  private final List<StepResult> steps = new ArrayList<>();
  private Instant started = Instant.now();
  private Duration beganAt;
  private Duration endedAt = Duration.ZERO;
  private long endEntry;
  private @Nullable ScenarioAborted abort;
  private boolean interrupted;
  private boolean began;
  private int attempts;
  private Duration attemptBeganAt = Duration.ZERO;

  /** Takes over where the last scenario ended, so that nothing falls between two. */
  ScenarioExecution(
      Scenario scenario, JudgedConversation conversation, @Nullable ScenarioExecution previous) {
    this.scenario = scenario;
    this.conversation = conversation;
    firstEntry = previous == null ? 0 : previous.endEntry;
    outputFrom = previous == null ? Duration.ZERO : previous.endedAt;
    beganAt = conversation.now();
  }

  void beginAttempt() {
    attempts++;
    abort = null;
    steps.clear();
  }

  int attempts() {
    return attempts;
  }

  Duration attemptTime() {
    return endedAt.minus(attemptBeganAt);
  }

  /** Starts the clock again, as waiting for the mod is not the scenario's time. */
  void modReady() {
    attemptBeganAt = conversation.now();
    if (attempts == 1) {
      started = Instant.now();
      beganAt = attemptBeganAt;
    }
  }

  /** Takes in whether the scenario has a stretch of the transcript. */
  void began(boolean noted) {
    began = noted;
  }

  void add(StepResult step) {
    steps.add(step);
  }

  /** Takes what ended the scenario. Trouble in cleaning up does not hide an earlier cause. */
  void abort(ScenarioAborted cause) {
    abort = abort == null ? cause : abort;
  }

  Optional<ScenarioAborted> abort() {
    return Optional.ofNullable(abort);
  }

  boolean used() {
    return abort == null
        || abort.abortKind() != AbortKind.SKIPPED
        || steps.stream().anyMatch(StepResult::ran);
  }

  void end() {
    // Ctrl-C reaches a launched mod too, and its death then is no fault.
    interrupted = conversation.cancelled() && used();
    if (interrupted && began) {
      conversation.note(new Reason(AbortKind.BLOCKED, conversation.cancellation()).toNote(true));
    } else if (abort != null && began) {
      conversation.note(abort.why().toNote(false));
    }
    extend();
  }

  /** Takes in what has happened since, such as the experiments that followed it. */
  void extend() {
    endedAt = conversation.now();
    endEntry = conversation.transcript().size();
  }

  ScenarioResult result(WireLog wire, ModOutput output, Triggers triggers) {
    UnaryOperator<String> safe = conversation::safe;
    List<ReportedFinding> findings =
        interrupted
            ? List.of()
            : conversation.findings(scenario.id()).stream()
                .map(finding -> triggers.reported(finding, wire.excerpt(finding.evidence())))
                .toList();
    Result result =
        Grade.of(
            findings, interrupted ? AbortKind.BLOCKED : abort == null ? null : abort.abortKind());
    Optional<Reason> reason =
        interrupted
            ? Optional.of(new Reason(AbortKind.BLOCKED, conversation.cancellation()))
            : abort().map(ScenarioAborted::why);
    return new ScenarioResult(
        scenario,
        result,
        result == Result.SKIPPED || result == Result.BLOCKED
            ? reason.map(why -> why.filtered(safe))
            : Optional.empty(),
        started,
        endedAt.minus(beganAt),
        findings,
        conversation.unconfirmed(scenario.id()).stream()
            .map(finding -> finding.filtered(safe))
            .toList(),
        List.copyOf(steps),
        used() ? wire.between(firstEntry, endEntry) : List.of(),
        used() ? output.between(outputFrom, endedAt) : List.of());
  }
}
