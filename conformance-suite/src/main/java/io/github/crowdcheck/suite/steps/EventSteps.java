package io.github.crowdcheck.suite.steps;

import static io.github.crowdcheck.suite.input.Trait.Kind.NOT_AN_EFFECT;
import static io.github.crowdcheck.suite.input.Trait.Kind.NOT_JSON;
import static io.github.crowdcheck.suite.input.Trait.Kind.NO_KEY;
import static io.github.crowdcheck.suite.input.Trait.Kind.TYPE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.cloud.state.Cloud;
import io.github.crowdcheck.mock.cloud.state.Player;
import io.github.crowdcheck.suite.catalog.Preconditions;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.effect.Order;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What the cloud sends besides a plain purchase. */
@Topic("The service's events")
@On(On.Connectors.CLOUD)
public final class EventSteps {
  /**
   * Time for a mod to act on what it should ignore, and keeps the next event out of the same read.
   */
  private static final Duration APART = Duration.ofMillis(110);

  private final ScenarioState state;

  public EventSteps(ScenarioState state) {
    this.state = state;
  }

  @When("the service sends {json}")
  @Example("When the service sends {\"domain\": \"pub\", \"type\": \"confetti\", \"payload\": {}}")
  @On(On.Connectors.PUBSUB)
  public void send(String text) {
    requireSocket();
    JsonNode event = Body.orMissing(state.filled(text));
    state
        .conversation()
        .announce(
            event.isMissingNode()
                ? Set.of(NOT_JSON.trait())
                : event.has("payload")
                    ? Set.of(NOT_AN_EFFECT.trait(), TYPE.of("unknown"))
                    : Set.of(NOT_AN_EFFECT.trait(), TYPE.of("unknown"), NO_KEY.of("payload")),
            0);
    state.cloud().change(cloud -> state.cloud().pubSub().sendToAll(state.filled(text)));
    state.letPass(APART);
  }

  @When("the service sends the text {string}")
  @Example("When the service sends the text \"pong\"")
  @On(On.Connectors.PUBSUB)
  public void sendText(String text) {
    send(text);
  }

  @When("a viewer buys coins")
  @Example("When a viewer buys coins")
  @On(On.Connectors.PUBSUB)
  public void coins() {
    state.conversation().announce(Set.of(NOT_AN_EFFECT.trait(), TYPE.of("coin-exchange")), 0);
    Player player = state.cloudBackend().player();
    state.cloud().change(cloud -> cloud.sales().exchangeCoins(player, 100));
    state.letPass(APART);
  }

  @When("the streamer pauses and resumes sales")
  @Example("When the streamer pauses and resumes sales")
  @On(On.Connectors.PUBSUB)
  public void pauseSales() {
    state.conversation().announce(Set.of(NOT_AN_EFFECT.trait(), TYPE.of("game-session-paused")), 0);
    Player player = state.cloudBackend().player();
    for (Duration pause : List.of(Duration.ofMinutes(1), Duration.ZERO)) {
      state.cloud().change(cloud -> cloud.sessions().pause(player, pause));
      state.letPass(APART);
    }
  }

  @Given("a mod that also subscribes to private events")
  @Example("Given a mod that also subscribes to private events")
  @On(On.Connectors.PUBSUB)
  public void subscribesTwice() {
    state.scenario().connect();
    Player player = state.cloudBackend().player();
    if (!state
        .conversation()
        .read(
            () ->
                Stream.of("pub", "prv")
                    .allMatch(domain -> state.cloud().pubSub().isSubscribed(domain, player)))) {
      throw ScenarioAborted.notApplicable(
          "Applies only to a mod that subscribes to both pub and prv.");
    }
  }

  @Given("every poll and each of its entries also have {json}")
  @Example("Given every poll and each of its entries also have {\"region\": \"eu\"}")
  @On(On.Connectors.POLLING)
  public void editPolls(String changes) {
    ObjectNode patch = JsonMatch.object(changes);
    state
        .cloud()
        .change(
            cloud ->
                cloud
                    .faults()
                    .editPolls(
                        poll -> {
                          poll.valueStream()
                              .flatMap(JsonNode::valueStream)
                              .forEach(entry -> JsonMatch.merge((ObjectNode) entry, patch));
                          JsonMatch.merge(poll, patch);
                        }));
  }

  @When("the next poll lists it as queued again")
  @Example("When the next poll lists it as queued again")
  @On(On.Connectors.POLLING)
  public void relist() {
    String id = state.purchases().latest().id();
    state.cloud().change(cloud -> cloud.sales().find(id).ifPresent(cloud.sales()::relist));
    awaitNews();
  }

  @When("the service cancels the purchase")
  @Example("When the service cancels the purchase")
  public void cancel() {
    if (!state.settings().connector().webSocket()) {
      awaitNews(); // An entry can be seen to leave the polls only once one has listed it.
    }
    state.cloudBackend().requests().stop(state.purchases().latest());
    awaitNews();
  }

  @Then("the mod holds the purchase back")
  @Example("Then the mod holds the purchase back")
  @On(On.Connectors.ALL)
  public void holdsBack() {
    Order order = state.purchases().latest();
    awaitNews();
    if (state.conversation().await(order::settled, APART.plus(state.purchases().slowest()))) {
      throw ScenarioAborted.skipped(
          "The mod answers at once during a pause, which is lawful, so it holds nothing back.");
    }
  }

  /**
   * A mod may end a cancelled effect in silence, so the rules watch for the signs that it ran on.
   */
  @Then("the effect does not run its course")
  @Example("Then the effect does not run its course")
  @On(On.Connectors.ALL)
  public void endsEarly() {
    state.timers().awaitStop();
  }

  /** Waits until the mod has heard of the last change, and has had a moment to act on it. */
  private void awaitNews() {
    if (!state.settings().connector().webSocket()) {
      state.cloud().change(Cloud::forgetPolls);
      state.conversation().await(state.backend()::connected, state.settings().reconnectTimeout());
    }
    state.letPass(APART.multipliedBy(2));
  }

  private void requireSocket() {
    if (!state.settings().connector().webSocket()) {
      throw ScenarioAborted.skipped(Preconditions.WEBSOCKET);
    }
  }
}
