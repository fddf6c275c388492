package io.github.crowdcheck.suite.run;

import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.lint.TranscriptGrader;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.result.StepResult;
import io.github.crowdcheck.suite.rules.AbortKind;
import io.github.crowdcheck.suite.rules.Reason;
import io.github.crowdcheck.suite.scenario.RunContext;
import io.github.crowdcheck.suite.text.UsageException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Begins and ends the scenarios when Cucumber calls for them. It notes in the transcript how each
 * ended, and keeps only what the transcript lacks.
 */
final class ResultCollector implements ScenarioListener {
  /** The latest attempt at a scenario. */
  private static final class Attempt {
    final Scenario scenario;
    final int number;
    final List<StepResult> steps = new ArrayList<>();
    @Nullable ScenarioAborted abort;

    Attempt(Scenario scenario, int number) {
      this.scenario = scenario;
      this.number = number;
    }
  }

  private final RunContext context;
  private final TranscriptGrader grader;
  private final Consumer<ScenarioResult> progress;
  private final Deque<Attempt> attempts = new ArrayDeque<>();
  private boolean repeating;

  ResultCollector(RunContext context, TranscriptGrader grader, Consumer<ScenarioResult> progress) {
    this.context = context;
    this.grader = grader;
    this.progress = progress;
  }

  @Override
  public void before(Scenario scenario) {
    int number = repeating ? attempts.removeLast().number + 1 : 1;
    attempts.add(new Attempt(scenario, number));
    context.scenario().begin(scenario);
  }

  @Override
  public void step(StepResult step) {
    attempts.getLast().steps.add(step);
  }

  @Override
  public void thrown(Throwable error, boolean ownCode) {
    Throwable cause = error;
    // Cucumber wraps what a parameter type throws.
    while (!(cause instanceof ScenarioAborted)
        && cause.getCause() != null
        && !(cause instanceof UsageException)
        && !(cause instanceof AssertionError)) {
      cause = cause.getCause();
    }
    if (ownCode && !(cause instanceof ScenarioAborted) && !(cause instanceof UsageException)) {
      context.conversation().fail("a step", cause);
    } else if (cause instanceof AssertionError) {
      cause =
          context
              .conversation()
              .mismatch("the step's assertion to hold", String.valueOf(cause.getMessage()).strip());
    }
    Attempt attempt = attempts.getLast();
    // An error during the clean-up must not hide the first error.
    if (attempt.abort == null) {
      attempt.abort =
          cause instanceof ScenarioAborted abort
              ? abort
              : ScenarioAborted.blocked(
                  cause instanceof UsageException
                      ? String.valueOf(cause.getMessage())
                      : "The step itself failed here, not the mod: " + cause);
    }
  }

  @Override
  public void after() {
    ScenarioAborted abort = attempts.getLast().abort;
    context.scenario().end(abort == null ? null : abort.abortKind());
  }

  @Override
  public boolean finished() {
    Attempt attempt = attempts.getLast();
    JudgedConversation conversation = context.conversation();
    attempt.abort = context.scenario().stalled().orElse(attempt.abort);
    if (grader.has(attempt.scenario) && conversation.cancelled()) {
      // Ctrl-C also reaches a launched mod, so this scenario's findings do not count.
      conversation.note(new Reason(AbortKind.BLOCKED, conversation.cancellation()).toNote(true));
    } else if (grader.has(attempt.scenario) && attempt.abort != null) {
      conversation.note(attempt.abort.why().toNote(false));
    }
    Duration took = conversation.now().minus(context.scenario().judgedSince());
    repeating = context.scenario().needsRepeat(attempt.abort, attempt.number, took);
    if (!repeating) {
      context.scenario().investigate();
      progress.accept(grade(attempt));
    }
    return repeating;
  }

  List<ScenarioResult> results() {
    return attempts.stream().map(this::grade).toList();
  }

  private ScenarioResult grade(Attempt attempt) {
    if (grader.has(attempt.scenario)) {
      return grader.grade(attempt.scenario, attempt.steps, context.output()::between);
    }
    Reason why = requireNonNull(attempt.abort).why().filtered(context.conversation()::safe);
    return ScenarioResult.untimed(attempt.scenario, List.of(), Optional.of(why));
  }
}
