package io.github.crowdcheck.suite.steps;

import static java.util.Objects.requireNonNull;

import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.conversation.Stopwatch;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Timer;
import io.github.crowdcheck.suite.scenario.Performer;
import io.github.crowdcheck.suite.scenario.TimedEffects;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.List;

/** Timed effects and pauses. */
@Topic("Timers and pauses")
@On(On.Connectors.ALL)
public final class TimerSteps {
  /** A timer that stops unreported shows only if the pause is longer than the rules' tolerance. */
  private static final Duration TELLING_PAUSE = Timer.TOLERANCE.plusMillis(500);

  private static final Duration FEW_FRAMES = Duration.ofMillis(40);

  private static final String NO_FINISHED =
      "The mod sends no Finished, which is allowed, so the wire does not show when an effect ends.";

  private final ScenarioState state;

  public TimerSteps(ScenarioState state) {
    this.state = state;
  }

  @When("{time} pass(es)")
  @Example("When 1.5 seconds pass")
  public void pass(Duration time) {
    state.letPass(time);
  }

  @When("the game is paused")
  @Example("When the game is paused")
  public void pause() {
    state.pause();
  }

  @When("the game is resumed")
  @Example("When the game is resumed")
  public void resume() {
    state.resume();
  }

  @When("the game is paused for {time}")
  @Example("When the game is paused for 1.5 seconds")
  public void pauseFor(Duration time) {
    Duration began = state.conversation().now();
    pause();
    state.letPass(
        state.context().performer().pauseReported() || timers().started().isEmpty()
            ? time
            : Durations.max(time, tellingPause()).minus(state.conversation().now().minus(began)));
    resume();
  }

  private Duration tellingPause() {
    Duration latency = state.conversation().read(state.purchases().latest()::latency);
    return timers().knownToHidePauses()
        ? Duration.ZERO
        : TELLING_PAUSE.plus(latency.multipliedBy(2));
  }

  /** A mod that reports the end promptly leaves no such moment, and is then not paused. */
  @When("the game is paused just as the effect's time runs out")
  @Example("When the game is paused just as the effect's time runs out")
  public void pauseAtTheEnd() {
    Order order = state.purchases().latest();
    JudgedConversation conversation = state.conversation();
    if (!state.context().game().automatic()
        || state.purchases().longTimers().isLong(order)
        || !conversation.read(() -> order.lastIs(Answer.RESUMED))) {
      return;
    }
    Duration left = conversation.read(() -> order.life().remaining(conversation.now()));
    if (!timers().tooLong(left) && !awaitEnd(order, left.plus(FEW_FRAMES))) {
      pause();
      resume();
    }
  }

  /** The later purchases are not waited for. The rules report one that ends too. */
  @Then("the first effect runs its course")
  @Example("Then the first effect runs its course")
  public void firstRunsItsCourse() {
    List<Order> started = timers().started();
    if (started.size() < 2) {
      return;
    }
    Order first = started.get(0);
    if (state.purchases().longTimers().isLong(first)) {
      state.purchases().longTimers().skipIfRunning();
    }
    Duration end = first.sent().time().plus(requireNonNull(first.effect().duration()));
    awaitEnd(
        started.get(1),
        end.minus(state.conversation().now())
            .plus(Performer.APART)
            .plus(state.purchases().slowest()));
  }

  /** If no Finished comes, the same purchase without a Test shows whether one was due. */
  @Then("the tested effect runs its course")
  @Example("Then the tested effect runs its course")
  public void testedRunsItsCourse() {
    Order tested = state.purchases().latest();
    timers().requireEnd();
    if (state.conversation().read(tested::timing)) {
      Order untested = state.proof().start(state.purchases().buy(tested.effect()));
      timers().requireEnd();
      if (state.conversation().read(untested::timing)) {
        state.skip(NO_FINISHED);
      }
    }
  }

  private boolean awaitEnd(Order order, Duration limit) {
    JudgedConversation conversation = state.conversation();
    conversation
        .stopwatch()
        .during(Stopwatch.Purpose.SCRIPTED, () -> conversation.await(() -> !order.timing(), limit));
    return !conversation.read(order::timing);
  }

  @Then("each effect runs its course")
  @Example("Then each effect runs its course")
  public void runsItsCourse() {
    timers().requireEnd();
  }

  @Then("the mod reports the pause, if its timers stop")
  @Example("Then the mod reports the pause, if its timers stop")
  public void reportsPause() {
    if (!state
        .conversation()
        .read(() -> timers().started().stream().allMatch(order -> order.heard(Answer.RESUMED)))) {
      lookForSilentTimer();
      timers().requireEnd();
    }
    if (state
        .conversation()
        .read(() -> timers().started().stream().noneMatch(order -> order.heard(Answer.PAUSED)))) {
      state.scenario().requireProof();
      throw ScenarioAborted.skipped(
          "The mod reported no pause, which is allowed if its timers run on while the game is"
              + " paused.");
    }
  }

  /**
   * Without Finished, only a refusal shows that an effect still runs. It is bought as its reported
   * time ends, and once more to rule out a cooldown.
   */
  private void lookForSilentTimer() {
    List<Order> started = timers().started();
    if (started.size() != 1
        || state.context().profile().reportsTimers()
        || state.purchases().longTimers().isLong(started.get(0))
        || timers().knownToHidePauses()
        || !state.context().game().automatic()) {
      return;
    }
    Order order = started.get(0);
    for (int round = 0; round < 2; round++) {
      Order last = order;
      state.letPass(
          state
              .conversation()
              .read(() -> last.life().remaining(state.conversation().now()))
              .plus(ScenarioState.FRAMES));
      Duration asked = state.conversation().now();
      order =
          state
              .context()
              .successes()
              .start(state.purchases().buy(last.effect().lasting(Duration.ofSeconds(1))));
      if (state.context().profile().reportsTimers()
          || Durations.exceeds(Duration.ofSeconds(1), state.conversation().now().minus(asked))) {
        return;
      }
    }
  }

  @Then("no timer starts")
  @Example("Then no timer starts")
  public void noTimer() {
    boolean tooLong = timers().tooLong(timers().timeToWatch());
    Duration end =
        state
            .conversation()
            .now()
            .plus(
                Durations.max(
                    requireNonNull(state.timedEffect().duration()),
                    tooLong ? Duration.ZERO : timers().timeToWatch()))
            .plus(ScenarioState.FRAMES);
    if (state.context().game().automatic()) {
      // A pause makes a timer visible, even if the mod runs it for much longer than was bought.
      state.letPass(ScenarioState.FRAMES);
      state.context().game().pause();
      state.letPass(ScenarioState.FRAMES.dividedBy(2));
      resume();
      end = end.plus(state.context().game().pausedInScenario());
    }
    List<Order> asked = state.purchases().placed();
    Duration left = end.plus(state.purchases().slowest()).minus(state.conversation().now());
    state
        .conversation()
        .stopwatch()
        .during(
            Stopwatch.Purpose.SCRIPTED,
            () -> state.conversation().await(() -> asked.stream().anyMatch(Order::spoiled), left));
    if (tooLong) {
      state.purchases().longTimers().skip();
    }
  }

  @Then("nothing that was refused runs")
  @Example("Then nothing that was refused runs")
  public void refusedStaysRefused() {
    state.letPass(ScenarioState.FRAMES.plus(state.purchases().slowest()));
    state.purchases().probe();
    state.purchases().expectAnswers();
  }

  @When("the stopped effects have had time to end")
  @Example("When the stopped effects have had time to end")
  public void stopped() {
    timers().awaitStop();
  }

  @Then("the effect ends")
  @Example("Then the effect ends")
  public void ends() {
    if (!timers().awaitStop()) {
      timers().requireEnd();
      throw ScenarioAborted.skipped(
          "The mod sends no Finished for a stopped effect, which is allowed, so the wire does not"
              + " show when the effect ends.");
    }
  }

  private TimedEffects timers() {
    return state.timers();
  }
}
