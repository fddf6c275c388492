package io.github.crowdcheck.suite.steps;

import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.effect.Parameter;
import io.github.crowdcheck.suite.bench.Needs;
import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.rules.Notes;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.Optional;

/** Buying effects, and what the mod answers. */
public final class PurchaseSteps {
  private final Stage stage;

  public PurchaseSteps(Stage stage) {
    this.stage = stage;
  }

  @Given("a connected mod")
  @Example("Given a connected mod")
  public void connected() {
    stage.bench().connect();
  }

  @When("a viewer buys {effect}")
  @Example("When a viewer buys the effect \"heal\"")
  public void buy(Effect effect) {
    stage.input(() -> stage.purchases().buy(effect));
  }

  @When("a viewer buys {effect} for {time}")
  @Example("When a viewer buys the timed effect for 2 seconds")
  public void buyFor(Effect effect, Duration duration) {
    buy(effect.lasting(stage.bench().lengthened(duration)));
  }

  @When("a viewer named {string} buys {effect}")
  @Example("When a viewer named \"Zoë\" buys the instant effect")
  public void buyAs(String viewer, Effect effect) {
    buy(effect.boughtBy(viewer));
  }

  @When("a viewer buys {effect} with an option and a colour")
  @Example("When a viewer buys the instant effect with an option and a colour")
  public void buyWithParameters(Effect effect) {
    Needs.parameters(stage.bench().settings())
        .ifPresent(
            reason -> {
              throw Halt.skipped(reason);
            });
    buy(
        effect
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
    for (int i = 1; i <= count; i++) {
      stage.purchases().buy(effect.boughtBy("TestViewer" + i));
    }
  }

  /**
   * The documented 5 seconds, or 60 in the cloud, stand for the response time-out, whatever that
   * is.
   */
  @Then("the mod answers each request within {time}")
  @Example("Then the mod answers each request within 5 seconds")
  public void answers(Duration limit) {
    stage.purchases().expectAnswers();
    if (limit.equals(stage.bench().settings().connector().allowance())) {
      return;
    }
    for (Order order : stage.purchases().placed()) {
      Duration latency = stage.talk().read(order::latency);
      if (Durations.exceeds(latency, limit)) {
        throw stage
            .talk()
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
    stage.purchases().expectResponse();
  }

  @Then("the effect starts")
  @Example("Then the effect starts")
  public void starts() {
    stage.purchases().start();
  }

  @Then("the mod refuses the effect")
  @Example("Then the mod refuses the effect")
  public void refuses() {
    Order order = stage.purchases().latest();
    stage.purchases().expectAnswers();
    Optional<Reply> accepted =
        stage
            .talk()
            .read(() -> order.outcome().filter(reply -> order.started() && !order.spoiled()));
    if (accepted.isPresent()) {
      throw stage.talk().mismatch("a refusal of id " + order.id(), accepted.get().quoted());
    }
  }

  @Then("the mod still answers a purchase")
  @Example("Then the mod still answers a purchase")
  public void stillAnswers() {
    stage.purchases().probe();
    stage.purchases().expectAnswers();
  }

  /** One refusal could be a cooldown, so the request is repeated between ordinary ones. */
  @Then("it is treated like an ordinary purchase")
  @Example("Then it is treated like an ordinary purchase")
  public void treatedAsOrdinary() {
    stage.purchases().expectAnswers();
    if (stage.bench().settings().instantEffect().isEmpty()) {
      return;
    }
    // An uneven pattern, which no mod that refuses every second purchase can match.
    for (char next : "RPRP".toCharArray()) {
      Order last = stage.purchases().latest();
      if (stage.talk().read(() -> !last.isProbe() && !last.refused())) {
        return;
      }
      if (next == 'R') {
        stage.repeatInput();
      } else {
        stage.purchases().probe();
      }
      stage.purchases().expectAnswers();
    }
    stage.talk().note(Notes.COMPARE);
  }
}
