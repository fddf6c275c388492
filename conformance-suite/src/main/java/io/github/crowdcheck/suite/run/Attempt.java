package io.github.crowdcheck.suite.run;

import io.github.crowdcheck.suite.bench.Conversation;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.mod.ModOutput;
import io.github.crowdcheck.suite.result.Grade;
import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.result.Incident;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.result.StepResult;
import io.github.crowdcheck.suite.result.WireLog;
import io.github.crowdcheck.suite.rules.Notes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What happened while one scenario ran. Its result is worked out afresh, as findings can come late.
 */
final class Attempt {
  private final Scenario scenario;
  private final Conversation talk;
  private final long firstEntry;
  private final Duration outputFrom;
  private final List<StepResult> steps = new ArrayList<>();
  private Instant started = Instant.now();
  private Duration beganAt;
  private Duration endedAt = Duration.ZERO;
  private long endEntry;
  private @Nullable Halt halt;
  private boolean interrupted;
  private boolean began;

  /** Takes over where the last attempt ended, so that nothing falls between two. */
  Attempt(Scenario scenario, Conversation talk, @Nullable Attempt previous) {
    this.scenario = scenario;
    this.talk = talk;
    firstEntry = previous == null ? 0 : previous.endEntry;
    outputFrom = previous == null ? Duration.ZERO : previous.endedAt;
    beganAt = talk.now();
  }

  /** Starts the clock again, as waiting for the mod is not the scenario's time. */
  void modReady() {
    started = Instant.now();
    beganAt = talk.now();
  }

  /** Takes in whether the scenario has a stretch of the transcript. */
  void began(boolean noted) {
    began = noted;
  }

  void add(StepResult step) {
    steps.add(step);
  }

  /** Takes what ended the scenario. Trouble in cleaning up does not hide an earlier cause. */
  void halt(Halt cause) {
    halt = halt == null ? cause : halt;
  }

  boolean halted() {
    return halt != null;
  }

  boolean used() {
    return halt == null
        || halt.kind() != Halt.Kind.SKIPPED
        || steps.stream().anyMatch(StepResult::ran);
  }

  void end() {
    // Ctrl-C reaches a launched mod too, and its death then is no fault.
    interrupted = talk.cancelled() && used();
    if (interrupted && began) {
      talk.transcript()
          .note(
              Notes.HALTED,
              Map.of(
                  Notes.LEVEL,
                  Halt.Kind.BLOCKED.name(),
                  Notes.ACTUAL,
                  talk.cancellation(),
                  Notes.CUT_SHORT,
                  "true"));
    } else if (halt != null && began) {
      talk.transcript()
          .note(Notes.HALTED, Map.of(Notes.LEVEL, halt.kind().name(), Notes.ACTUAL, halt.reason()));
    }
    endedAt = talk.now();
    endEntry = talk.transcript().size();
  }

  ScenarioResult result(WireLog wire, ModOutput output) {
    UnaryOperator<String> safe = talk::safe;
    List<Incident> incidents =
        interrupted
            ? List.of()
            : talk.findings(scenario.id()).stream()
                .map(
                    finding ->
                        new Incident(
                            finding.filtered(safe),
                            wire.excerpt(finding.evidence()),
                            talk.unprompted(finding),
                            false))
                .toList();
    Result result =
        Grade.of(incidents, interrupted ? Halt.Kind.BLOCKED : halt == null ? null : halt.kind());
    String reason = interrupted ? talk.cancellation() : halt == null ? "" : halt.reason();
    return new ScenarioResult(
        scenario,
        result,
        result == Result.SKIPPED || result == Result.BLOCKED
            ? reason.lines().map(safe).collect(Collectors.joining("\n"))
            : "",
        started,
        endedAt.minus(beganAt),
        incidents,
        List.copyOf(steps),
        used() ? wire.between(firstEntry, endEntry) : List.of(),
        used() ? output.between(outputFrom, endedAt) : List.of());
  }
}
