package io.github.crowdcheck.suite.run;

import static java.util.Objects.requireNonNull;

import io.cucumber.java.After;
import io.cucumber.java.Before;
import io.cucumber.java.Scenario;
import io.cucumber.plugin.ConcurrentEventListener;
import io.cucumber.plugin.event.EventPublisher;
import io.cucumber.plugin.event.PickleStepTestStep;
import io.cucumber.plugin.event.Status;
import io.cucumber.plugin.event.TestCase;
import io.cucumber.plugin.event.TestCaseFinished;
import io.cucumber.plugin.event.TestStepFinished;
import io.github.crowdcheck.suite.result.StepResult;
import io.github.crowdcheck.suite.text.Visible;
import java.time.Duration;
import java.util.Optional;

/** Passes Cucumber's hooks and events on to the run. Only Cucumber constructs it. */
public final class Relay implements ConcurrentEventListener {
  private record Performance(Script script, Audience audience) {}

  private static final ThreadLocal<Performance> CURRENT = new ThreadLocal<>();

  private final Performance performance = requireNonNull(CURRENT.get());

  static void using(Script script, Audience audience, Runnable cucumber) {
    CURRENT.set(new Performance(script, audience));
    try {
      cucumber.run();
    } finally {
      CURRENT.remove();
    }
  }

  static Optional<OwnSteps> ownSteps() {
    return Optional.ofNullable(CURRENT.get()).map(current -> current.script().own);
  }

  @Before
  public void before(Scenario scenario) {
    performance.audience().before(performance.script().at(scenario.getUri(), scenario.getLine()));
  }

  @After
  public void after() {
    performance.audience().after();
  }

  @Override
  public void setEventPublisher(EventPublisher events) {
    events.registerHandlerFor(TestStepFinished.class, this::stepFinished);
    events.registerHandlerFor(TestCaseFinished.class, event -> performance.audience().finished());
  }

  private void stepFinished(TestStepFinished event) {
    Audience audience = performance.audience();
    Status status = event.getResult().getStatus();
    Throwable error = event.getResult().getError();
    if (error != null) {
      audience.thrown(error);
    }
    if (event.getTestStep() instanceof PickleStepTestStep step) {
      Duration time = event.getResult().getDuration();
      String text = step.getStep().getText();
      audience.step(
          new StepResult(
              Visible.line(step.getStep().getKeyword() + text),
              event.getInstant().minus(time),
              time,
              status != Status.SKIPPED,
              error != null));
      if (status == Status.UNDEFINED) {
        TestCase test = event.getTestCase();
        audience.undefined(
            performance.script().at(test.getUri(), test.getLocation().getLine()),
            step.getStep().getLine(),
            text);
      }
    }
  }
}
