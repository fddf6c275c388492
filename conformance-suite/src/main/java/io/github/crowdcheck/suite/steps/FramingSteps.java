package io.github.crowdcheck.suite.steps;

import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.wire.Link;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Cuts;
import io.github.crowdcheck.suite.action.Message;
import io.github.crowdcheck.suite.catalog.Preconditions;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.scenario.Performer;

/** How a request's bytes reach a SimpleTCP mod. */
@Topic("How requests arrive")
@On(On.Connectors.SOCKETS)
public final class FramingSteps {

  private final ScenarioState state;

  public FramingSteps(ScenarioState state) {
    this.state = state;
  }

  @When("viewers buy {effect} {int} times in a single write")
  @Example("When viewers buy the instant effect 2 times in a single write")
  @On(On.Connectors.ALL)
  public void coalesced(Effect effect, int count) {
    state.perform(Action.Send.buy(effect, count, Cuts.NONE));
  }

  @When("viewers buy {effect} {int} times, and the write ends halfway through the last")
  @Example(
      "When viewers buy the instant effect 4 times, and the write ends halfway through the last")
  public void coalescedWithRest(Effect effect, int count) {
    state.perform(Action.Send.buy(effect, Math.max(1, count), Cuts.at(Cuts.Place.MIDDLE)));
  }

  @When("a viewer buys {effect}, and the request is cut {cut}")
  @Example("When a viewer buys the instant effect, and the request is cut inside a character")
  public void split(Effect effect, Cuts.Place place) {
    boolean wide = place == Cuts.Place.CHARACTER || place == Cuts.Place.FRAMES;
    state.perform(
        Action.Send.buy(wide ? effect.boughtBy(Cuts.WIDE_NAME) : effect, 1, Cuts.at(place)));
  }

  @When("a viewer buys {effect}, and the request arrives byte by byte")
  @Example("When a viewer buys the instant effect, and the request arrives byte by byte")
  public void drip(Effect effect) {
    split(effect, Cuts.Place.EVERY_BYTE);
  }

  @When("a crowd buys {effect}, in a request of over {int} bytes")
  @Example("When a crowd buys the instant effect, in a request of over 4096 bytes")
  @On(On.Connectors.ALL)
  public void large(Effect effect, int size) {
    if (size > Link.MAX_MESSAGE_BYTES) {
      throw ScenarioAborted.blocked(
          "A request can have at most " + Link.MAX_MESSAGE_BYTES + " bytes.");
    }
    state.proof().send(effect, bought -> state.send(Message.Request.start(bought).grownTo(size)));
  }

  @When("the app sends an empty message")
  @Example("When the app sends an empty message")
  @On(On.Connectors.TCP)
  public void empty() {
    if (state.settings().connector().cloud()) {
      throw ScenarioAborted.skipped(Preconditions.SIMPLE_TCP);
    }
    state.send(new Message.Text(""));
    state.letPass(Performer.FRAMES.minus(Performer.APART));
  }

  @When("a viewer buys {effect}, and the message is fragmented inside a character")
  @Example(
      "When a viewer buys the instant effect, and the message is fragmented inside a character")
  @On(On.Connectors.WEBSOCKETS)
  public void fragmented(Effect effect) {
    split(effect, Cuts.Place.FRAMES);
  }

  @When("the app sends a WebSocket ping")
  @Example("When the app sends a WebSocket ping")
  @On(On.Connectors.WEBSOCKETS)
  public void ping() {
    pingWith("");
  }

  @When("the app sends a WebSocket ping with the payload {string}")
  @Example("When the app sends a WebSocket ping with the payload \"hello\"")
  @On(On.Connectors.WEBSOCKETS)
  public void pingWith(String payload) {
    state.perform(new Action.Ping(InputSteps.unescaped(payload)));
  }

  @Then("the mod answers a WebSocket ping with a pong")
  @Example("Then the mod answers a WebSocket ping with a pong")
  @On(On.Connectors.WEBSOCKETS)
  public void pong() {
    new PongWait(state).pingAndAwait();
  }
}
