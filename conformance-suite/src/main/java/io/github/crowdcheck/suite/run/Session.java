package io.github.crowdcheck.suite.run;

import io.github.crowdcheck.suite.bench.Bench;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.result.StepResult;
import io.github.crowdcheck.suite.result.WireLog;
import io.github.crowdcheck.suite.text.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes the bench through the scenarios as Cucumber calls for them, and keeps the results. */
final class Session implements Audience {
  private final Bench bench;
  private final WireLog wire;
  private final Consumer<ScenarioResult> progress;
  private final List<Attempt> attempts = new ArrayList<>();
  private @Nullable Attempt lastUsed;

  Session(Bench bench, WireLog wire, Consumer<ScenarioResult> progress) {
    this.bench = bench;
    this.wire = wire;
    this.progress = progress;
  }

  @Override
  public void before(Scenario scenario) {
    attempts.add(new Attempt(scenario, bench.talk(), lastUsed));
    try {
      bench.begin(scenario);
    } finally {
      current().began(bench.inScenario());
    }
    current().modReady();
  }

  @Override
  public void step(StepResult step) {
    current().add(step);
  }

  @Override
  public void thrown(Throwable error) {
    Throwable cause = error;
    // Cucumber wraps what a parameter type throws.
    while (!(cause instanceof Halt)
        && cause.getCause() != null
        && !(cause instanceof UsageException)
        && !(cause instanceof AssertionError)) {
      cause = cause.getCause();
    }
    if (cause instanceof AssertionError) {
      cause =
          bench
              .talk()
              .mismatch("the step's assertion to hold", String.valueOf(cause.getMessage()).strip());
    }
    current()
        .halt(
            cause instanceof Halt halt
                ? halt
                : Halt.blocked(
                    cause instanceof UsageException
                        ? String.valueOf(cause.getMessage())
                        : "A step or CrowdCheck itself failed here, not the mod: " + cause));
  }

  @Override
  public void after() {
    bench.end(current().halted());
  }

  @Override
  public void finished() {
    current().end();
    lastUsed = current().used() ? current() : lastUsed;
    progress.accept(current().result(wire, bench.output()));
  }

  List<ScenarioResult> results() {
    return attempts.stream().map(attempt -> attempt.result(wire, bench.output())).toList();
  }

  private Attempt current() {
    return attempts.get(attempts.size() - 1);
  }
}
