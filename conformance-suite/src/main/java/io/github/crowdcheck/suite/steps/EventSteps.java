package io.github.crowdcheck.suite.steps;

import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.cloud.state.Cloud;
import io.github.crowdcheck.mock.cloud.state.Player;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Message;
import io.github.crowdcheck.suite.catalog.Preconditions;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.scenario.Performer;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** What the cloud sends besides a plain purchase. */
@Topic("The service's events")
@On(On.Connectors.CLOUD)
public final class EventSteps {

  private final ScenarioState state;

  public EventSteps(ScenarioState state) {
    this.state = state;
  }

  @When("the service sends {json}")
  @Example("When the service sends {\"domain\": \"pub\", \"type\": \"confetti\", \"payload\": {}}")
  @On(On.Connectors.PUBSUB)
  public void send(String text) {
    if (!state.settings().connector().cloud()) {
      throw ScenarioAborted.skipped(Preconditions.CLOUD);
    }
    state.send(new Message.Text(state.filled(text)));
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

    Player player = state.cloudBackend().player();
    state.cloud().change(cloud -> cloud.sales().exchangeCoins(player, 100));
    state.letPass(Performer.APART);
  }

  @When("the streamer pauses and resumes sales")
  @Example("When the streamer pauses and resumes sales")
  @On(On.Connectors.PUBSUB)
  public void pauseSales() {

    Player player = state.cloudBackend().player();
    for (Duration pause : List.of(Duration.ofMinutes(1), Duration.ZERO)) {
      state.cloud().change(cloud -> cloud.sessions().pause(player, pause));
      state.letPass(Performer.APART);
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
    String patch = JsonMatch.object(changes).toString();
    state.perform(new Action.ServiceFault(Action.ServiceFault.Kind.POLLS_HAVE_MORE, patch, 0));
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
    cancelEarlier(0);
  }

  @When("the service cancels the purchase before the last {int}")
  @Example("When the service cancels the purchase before the last 2")
  public void cancelEarlier(int later) {
    if (!state.settings().connector().webSocket()) {
      awaitNews(); // The mod can only see an entry leave the polls after a poll has listed it.
    }
    state.perform(new Action.Cancel(later));
    awaitNews();
  }

  @Then("the mod holds the purchase back")
  @Example("Then the mod holds the purchase back")
  @On(On.Connectors.ALL)
  public void holdsBack() {
    Order order = state.purchases().latest();
    awaitNews();
    if (state
        .conversation()
        .await(order::settled, Performer.APART.plus(state.purchases().slowest()))) {
      throw ScenarioAborted.skipped(
          "The mod answers at once during a pause, which is allowed, so it holds nothing back.");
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
    state.letPass(Performer.APART.multipliedBy(2));
  }
}
