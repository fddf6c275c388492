package io.github.crowdcheck.suite.steps;

import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.effect.Parameter;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Cuts;
import io.github.crowdcheck.suite.catalog.Preconditions;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.Optional;

/** Buying effects, and what the mod answers. */
@Topic("Buying effects")
@On(On.Connectors.ALL)
public final class PurchaseSteps {
  private final ScenarioState state;

  public PurchaseSteps(ScenarioState state) {
    this.state = state;
  }

  @Given("a connected mod")
  @Example("Given a connected mod")
  public void connected() {
    state.scenario().connect();
  }

  @When("a viewer buys {effect}")
  @Example("When a viewer buys the effect \"heal\"")
  public void buy(Effect effect) {
    state.buy(effect);
  }

  @When("a viewer buys {effect} for {time}")
  @Example("When a viewer buys the timed effect for 2 seconds")
  public void buyFor(Effect effect, Duration duration) {
    buy(effect.lasting(state.scenario().lengthened(duration)));
  }

  @When("a viewer named {string} buys {effect}")
  @Example("When a viewer named \"Zoë\" buys the instant effect")
  public void buyAs(String viewer, Effect effect) {
    buy(effect.boughtBy(viewer));
  }

  @When("a viewer buys {effect} with an option and a colour")
  @Example("When a viewer buys the instant effect with an option and a colour")
  public void buyWithParameters(Effect effect) {
    Preconditions.parameters(state.settings())
        .ifPresent(
            reason -> {
              throw ScenarioAborted.skipped(reason);
            });
    // An effect that declares parameters gets those, as the app sends no others.
    buy(
        !effect.parameters().isEmpty()
            ? effect
            : effect
                .with(Parameter.option("side", "Side", "left"))
                .with(Parameter.color("tint", "Tint", "#FF8800")));
  }

  @When("a viewer buys {int} of {effect}")
  @Example("When a viewer buys 3 of the instant effect")
  public void buyQuantity(int quantity, Effect effect) {
    buy(effect.times(quantity));
  }

  @When("viewers buy {effect} {int} times")
  @Example("When viewers buy the instant effect 20 times")
  public void buyMany(Effect effect, int count) {
    state.perform(Action.Send.buy(effect, count, Cuts.at(Cuts.Place.BETWEEN_MESSAGES)));
  }

  /** Each purchase waits for the response to the one before it. */
  @When("viewers buy {effect} {int} times, one after another")
  @Example("When viewers buy the instant effect 31 times, one after another")
  public void buyInTurn(Effect effect, int count) {
    for (int bought = 0; bought < count; bought++) {
      buy(effect);
      respondsToEach();
      if (effect.duration() != null) {
        state.perform(new Action.AwaitTimers());
      }
    }
  }

  /** Each purchase waits until the one before it has run its course. */
  @When("viewers buy {effect} for {time} {int} times, one after another")
  @Example("When viewers buy the timed effect for 1 second 2 times, one after another")
  public void buyTimedInTurn(Effect effect, Duration duration, int count) {
    buyInTurn(effect.lasting(duration), count);
  }

  /**
   * The documented 5 seconds, or 60 in the cloud, stand for the response time-out, whatever that
   * is.
   */
  @Then("the mod answers each request within {time}")
  @Example("Then the mod answers each request within 5 seconds")
  public void answers(Duration limit) {
    state.purchases().expectAnswers();
    if (limit.equals(state.settings().connector().allowance())) {
      return;
    }
    for (Order order : state.purchases().placed()) {
      Duration latency = state.conversation().read(order::latency);
      if (Durations.exceeds(latency, limit)) {
        throw state
            .conversation()
            .mismatch(
                "an answer with id " + order.id() + " within " + limit.toMillis() + " ms",
                "it took " + latency.toMillis() + " ms");
      }
    }
  }

  /**
   * Unlike an answer, a response may be Wait, whose outcome need not come while the game is paused.
   */
  @Then("the mod responds to it")
  @Example("Then the mod responds to it")
  public void responds() {
    state.purchases().expectResponse();
  }

  @Then("the mod responds to each request")
  @Example("Then the mod responds to each request")
  public void respondsToEach() {
    state.purchases().expectResponses();
  }

  @Then("the effect starts")
  @Example("Then the effect starts")
  public void starts() {
    state.latestPurchase().awaitStart();
  }

  @Then("the mod refuses the effect")
  @Example("Then the mod refuses the effect")
  public void refuses() {
    Order order = state.purchases().latest();
    state.purchases().expectAnswers();
    Optional<Reply> accepted =
        state
            .conversation()
            .read(() -> order.outcome().filter(reply -> order.started() && !order.spoiled()));
    if (accepted.isPresent()) {
      throw state.conversation().mismatch("a refusal of id " + order.id(), accepted.get().quoted());
    }
  }

  @Then("the mod still answers a purchase")
  @Example("Then the mod still answers a purchase")
  public void stillAnswers() {
    state.purchases().probe();
    state.purchases().expectAnswers();
  }

  /** One refusal could be a cooldown, so the request is repeated between ordinary ones. */
  @Then("it is treated like an ordinary purchase")
  @Example("Then it is treated like an ordinary purchase")
  public void treatedAsOrdinary() {
    state.proof().inputSuccess(false);
  }

  @Then("an ordinary purchase has succeeded")
  @Example("Then an ordinary purchase has succeeded")
  public void ordinarySuccess() {
    state.proof().ordinarySuccess();
  }
}
