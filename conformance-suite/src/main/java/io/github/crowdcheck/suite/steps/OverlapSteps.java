package io.github.crowdcheck.suite.steps;

import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Cuts;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.rules.simpletcp.UnknownCodeCheck;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Requests that meet a mod which is busy with others. */
@Topic("Effects that overlap")
@On(On.Connectors.ALL)
public final class OverlapSteps {
  /** How many requests of a stream are unanswered at a time. */
  private static final int IN_FLIGHT = 8;

  /** A longer effect than this is bought only when its scenario is asked for by name. */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

  private static final Duration SECOND = Duration.ofSeconds(1);

  private final ScenarioState state;

  public OverlapSteps(ScenarioState state) {
    this.state = state;
  }

  /** The purchase may be refused, because the mod may run one effect at a time. */
  @When("a viewer tries for another timed effect")
  @Example("When a viewer tries for another timed effect")
  public void another() {
    Effect first = state.latestPurchase().effect();
    state
        .purchases()
        .buy(
            state.settings().timedEffects().stream()
                .filter(code -> !code.equals(first.code()))
                .findFirst()
                .map(state.purchases()::plain)
                .orElse(first)
                .lasting(Objects.requireNonNullElse(first.duration(), SECOND)));
    state.purchases().expectResponse();
  }

  /**
   * The mod may refuse the second, have it wait, or end the first for it. Both orders are tried.
   */
  @Then("{effect} and {effect} do not run together")
  @Example("Then the effect \"slow\" and the effect \"fast\" do not run together")
  public void exclusive(Effect one, Effect other) {
    if (isInstant(one) && isInstant(other)) {
      throw ScenarioAborted.blocked(
          "This step needs a timed effect, and both of these are instant.");
    }
    if (!isInstant(one)) {
      buyDuring(one, other);
    }
    if (!isInstant(other) && !other.code().equals(one.code())) {
      buyDuring(other, one);
    }
  }

  private void buyDuring(Effect running, Effect next) {
    Duration moment = ScenarioState.FRAMES.multipliedBy(2).plus(state.purchases().slowest());
    Duration length = SECOND.multipliedBy(2).plus(moment.multipliedBy(2));
    state.buy(running.lasting(length)).awaitStart();
    Order first = state.purchases().latest();
    Duration surelyRuns = state.conversation().now().plus(length).minus(moment);
    Effect rival = isInstant(next) ? next : next.lasting(SECOND);
    Order tried = answered(rival);
    // One refusal could be the end of a cooldown.
    while (state.conversation().read(tried::refused)
        && Durations.exceeds(surelyRuns, state.conversation().now().plus(moment))) {
      state.letPass(moment.dividedBy(2));
      tried = answered(rival);
    }
    Order second = tried;
    Optional<Reply> began =
        state
            .conversation()
            .read(
                () ->
                    second
                        .outcome()
                        .filter(
                            reply ->
                                second.started() && Durations.exceeds(surelyRuns, reply.time())));
    if (began.isPresent()
        && !state
            .conversation()
            .awaitUntil(() -> !first.timing(), began.get().time().plus(moment))) {
      throw state
          .conversation()
          .mismatch(
              "\""
                  + next.code()
                  + "\" to be refused or to wait while \""
                  + running.code()
                  + "\" runs",
              began.get().quoted() + ", and \"" + running.code() + "\" was not reported finished");
    }
    state.timers().awaitEnd();
    if (state.conversation().read(second::refused)
        && state.conversation().read(answered(rival)::refused)) {
      state.skip(
          "The mod refuses \""
              + next.code()
              + "\" on its own too, so its refusal beside \""
              + running.code()
              + "\" shows nothing.");
    }
    state.timers().awaitEnd();
  }

  private Order answered(Effect effect) {
    Order order = state.purchases().buy(effect);
    state.purchases().expectAnswers();
    return order;
  }

  /** Asks the pack. Without one, only the user's instant effects count as instant. */
  private boolean isInstant(Effect effect) {
    return state
        .settings()
        .pack()
        .flatMap(pack -> pack.offer(effect.code()))
        .map(offer -> !offer.timed())
        .orElse(
            effect.duration() == null && state.settings().instantEffects().contains(effect.code()));
  }

  /** Only a mod that holds a purchase back in silence needs the long effect. */
  @Then("a purchase behind an effect that outlasts the response time-out is answered too")
  @Example("Then a purchase behind an effect that outlasts the response time-out is answered too")
  public void queued() {
    Order second = state.purchases().latest();
    state.purchases().expectResponse();
    if (Durations.exceeds(SECOND.dividedBy(2), state.conversation().read(second::latency))) {
      return;
    }
    Duration timeout = state.settings().responseTimeout();
    if (Durations.exceeds(timeout, LONGEST_WAIT)
        && state.settings().scenarios().isEmpty()
        && !state.settings().selects(Scenario.REPRODUCER)) {
      state.skip(
          "The mod holds a second purchase back, and the response time-out is too long to wait for."
              + " Give --response-timeout 5s, or name the scenario with --scenario.");
    }
    state.timers().awaitEnd();
    Order running =
        state.proof().start(state.purchases().buy(second.effect().lasting(timeout.plus(SECOND))));

    state.purchases().buy(running.effect().lasting(SECOND));
    state.purchases().expectResponse();
  }

  /** The requests have a made-up code, so that hundreds of them do nothing to the game. */
  @When("requests keep arriving for {time}, while a timed effect ends")
  @Example("When requests keep arriving for 1.2 seconds, while a timed effect ends")
  public void stream(Duration time) {
    JudgedConversation conversation = state.conversation();

    state.purchases().madeUp();
    Effect harmless = state.purchases().harmless();
    if (!harmless.code().startsWith(Order.UNKNOWN_PREFIX)) {
      state.skip(
          "The mod does not cleanly refuse an unknown effect, and hundreds of real ones could harm"
              + " the game.");
    }
    Action.Send pair = Action.Send.buy(harmless, 2, Cuts.at(Cuts.Place.BETWEEN_MESSAGES));
    conversation.screen(pair);
    if (state.settings().timedEffect().isPresent()) {
      state.buy(state.timedEffect());
      state.purchases().expectResponse();
    }
    Duration pace = Duration.ofMillis(state.settings().connector().cloud() ? 10 : 1);
    Deque<Order> inFlight = new ArrayDeque<>();
    Duration began = conversation.now();
    for (long sent = 0; Durations.exceeds(time, conversation.now().minus(began)); sent += 2) {

      state.letPass(began.plus(pace.multipliedBy(sent)).minus(conversation.now()));
      List<String> ids = state.backend().requests().send(pair);
      conversation
          .transcript()
          .update(() -> ids.forEach(id -> conversation.orders().find(id).ifPresent(inFlight::add)));
      conversation.await(
          () -> {
            inFlight.removeIf(Order::settled);
            return inFlight.size() < IN_FLIGHT;
          },
          began.plus(time).minus(conversation.now()));
    }
  }

  /** A busy game may answer Retry to everything, so a real purchase is made to compare with. */
  @Then("a Retry is only for a game that is busy")
  @Example("Then a Retry is only for a game that is busy")
  @On(On.Connectors.SIMPLE_TCP)
  public void retryMeansBusy() {
    Order refused = state.purchases().latest();
    if (state.settings().instantEffect().isPresent()
        && state.conversation().read(() -> refused.lastIs(Answer.RETRY))) {
      state.letPass(UnknownCodeCheck.GAP.multipliedBy(2));
      answered(refused.effect());
      state.purchases().probe();
      state.purchases().expectAnswers();
    }
  }
}
