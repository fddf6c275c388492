package io.github.crowdcheck.suite.steps;

import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.suite.bench.Stopwatch;
import io.github.crowdcheck.suite.bench.Timers;
import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.List;

/** Timed effects and pauses. */
public final class TimerSteps {
  /** A timer that stops unreported shows only if the pause is longer than the rules' tolerance. */
  private static final Duration TELLING_PAUSE = Duration.ofSeconds(2);

  /** Several frames of a slow game. */
  private static final Duration FRAMES = Duration.ofMillis(250);

  private final Stage stage;
  private boolean pauseReported;

  public TimerSteps(Stage stage) {
    this.stage = stage;
  }

  @When("{time} pass(es)")
  @Example("When 1.5 seconds pass")
  public void pass(Duration time) {
    stage.talk().hold(time);
  }

  @When("the game is paused")
  @Example("When the game is paused")
  public void pause() {
    stage.bench().game().pause();
    if (timers().started().isEmpty()) {
      stage.talk().hold(FRAMES);
    } else {
      pauseReported = timers().awaitReports(Answer.PAUSED);
    }
  }

  @When("the game is resumed")
  @Example("When the game is resumed")
  public void resume() {
    stage.bench().game().resume();
    if (pauseReported) {
      timers().awaitReports(Answer.RESUMED);
    }
  }

  @When("the game is paused for {time}")
  @Example("When the game is paused for 1.5 seconds")
  public void pauseFor(Duration time) {
    Duration began = stage.talk().now();
    pause();
    stage
        .talk()
        .hold(
            pauseReported || timers().started().isEmpty()
                ? time
                : Durations.max(time, TELLING_PAUSE).minus(stage.talk().now().minus(began)));
    resume();
  }

  @Then("each effect runs its course")
  @Example("Then each effect runs its course")
  public void runsItsCourse() {
    timers().awaitEnd();
  }

  @Then("the mod reports the pause, if its timers stop")
  @Example("Then the mod reports the pause, if its timers stop")
  public void reportsPause() {
    if (!stage
        .talk()
        .read(() -> timers().started().stream().allMatch(order -> order.heard(Answer.RESUMED)))) {
      timers().awaitEnd();
    }
    if (stage
        .talk()
        .read(() -> timers().started().stream().noneMatch(order -> order.heard(Answer.PAUSED)))) {
      throw Halt.skipped(
          "The mod reported no pause, which is lawful if its timers run on while the game is"
              + " paused.");
    }
  }

  @Then("no timer starts")
  @Example("Then no timer starts")
  public void noTimer() {
    Duration end = stage.talk().now().plus(stage.purchases().timed().duration()).plus(FRAMES);
    if (stage.bench().game().automatic()) {
      // A pause shows up even a timer that runs for a long duration of the mod's own.
      stage.talk().hold(FRAMES);
      stage.bench().game().pause();
      stage.talk().hold(FRAMES.dividedBy(2));
      resume();
      end = end.plus(stage.bench().game().pausedInScenario());
    }
    List<Order> asked = stage.purchases().placed();
    Duration left = end.plus(stage.purchases().slowest()).minus(stage.talk().now());
    stage
        .talk()
        .stopwatch()
        .during(
            Stopwatch.Purpose.SCRIPTED,
            () -> stage.talk().await(() -> asked.stream().anyMatch(Order::spoiled), left));
  }

  @Then("nothing that was refused runs")
  @Example("Then nothing that was refused runs")
  public void refusedStaysRefused() {
    stage.talk().hold(FRAMES.plus(stage.purchases().slowest()));
    stage.purchases().probe();
    stage.purchases().expectAnswers();
  }

  @Then("the effect ends")
  @Example("Then the effect ends")
  public void ends() {
    if (!timers().awaitStop()) {
      throw Halt.skipped(
          "The mod sends no Finished, which is lawful, so the wire does not show when an effect"
              + " ends.");
    }
  }

  private Timers timers() {
    return stage.bench().timers();
  }
}
