package io.github.crowdcheck.suite.steps;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.cloud.state.Cloud;
import io.github.crowdcheck.mock.cloud.state.Player;
import io.github.crowdcheck.suite.bench.Needs;
import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.rules.effect.Order;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** What the cloud sends besides a plain purchase. */
public final class EventSteps {
  /**
   * Time for a mod to act on what it should ignore, and keeps the next event out of the same read.
   */
  private static final Duration APART = Duration.ofMillis(110);

  private final Stage stage;

  public EventSteps(Stage stage) {
    this.stage = stage;
  }

  @When("the service sends {json}")
  @Example("When the service sends {\"domain\": \"pub\", \"type\": \"confetti\", \"payload\": {}}")
  public void send(String text) {
    requireSocket();
    stage
        .cloud()
        .mock()
        .change(cloud -> stage.cloud().mock().pubSub().sendToAll(stage.filled(text)));
    stage.talk().hold(APART);
  }

  @When("the service sends the text {string}")
  @Example("When the service sends the text \"pong\"")
  public void sendText(String text) {
    send(text);
  }

  @When("a viewer buys coins")
  @Example("When a viewer buys coins")
  public void coins() {
    Player player = stage.cloud().player();
    stage.cloud().mock().change(cloud -> cloud.sales().exchangeCoins(player, 100));
    stage.talk().hold(APART);
  }

  @When("the streamer pauses and resumes sales")
  @Example("When the streamer pauses and resumes sales")
  public void pauseSales() {
    Player player = stage.cloud().player();
    for (Duration pause : List.of(Duration.ofMinutes(1), Duration.ZERO)) {
      stage.cloud().mock().change(cloud -> cloud.sessions().pause(player, pause));
      stage.talk().hold(APART);
    }
  }

  @Given("a mod that also subscribes to private events")
  @Example("Given a mod that also subscribes to private events")
  public void subscribesTwice() {
    stage.bench().connect();
    Player player = stage.cloud().player();
    if (!stage
        .talk()
        .read(
            () ->
                Stream.of("pub", "prv")
                    .allMatch(
                        domain -> stage.cloud().mock().pubSub().isSubscribed(domain, player)))) {
      throw Halt.skipped("Applies only to a mod that subscribes to both pub and prv.");
    }
  }

  @Given("every poll and each of its entries also have {json}")
  @Example("Given every poll and each of its entries also have {\"region\": \"eu\"}")
  public void editPolls(String changes) {
    ObjectNode patch = JsonMatch.object(changes);
    stage
        .cloud()
        .mock()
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
  public void relist() {
    String id = stage.purchases().latest().id();
    stage.cloud().mock().change(cloud -> cloud.sales().find(id).ifPresent(cloud.sales()::relist));
    awaitNews();
  }

  @When("the service cancels the purchase")
  @Example("When the service cancels the purchase")
  public void cancel() {
    if (!stage.bench().settings().connector().webSocket()) {
      awaitNews(); // An entry can be seen to leave the polls only once one has listed it.
    }
    stage.cloud().stop(stage.purchases().latest());
    awaitNews();
  }

  @Then("the mod holds the purchase back")
  @Example("Then the mod holds the purchase back")
  public void holdsBack() {
    Order order = stage.purchases().latest();
    awaitNews();
    if (stage.talk().await(order::settled, APART.plus(stage.purchases().slowest()))) {
      throw Halt.skipped(
          "The mod answers at once during a pause, which is lawful, so it holds nothing back.");
    }
  }

  /**
   * A mod may end a cancelled effect in silence, so the rules watch for the signs that it ran on.
   */
  @Then("the effect does not run its course")
  @Example("Then the effect does not run its course")
  public void endsEarly() {
    stage.bench().timers().awaitStop();
  }

  /** Waits until the mod has heard of the last change, and has had a moment to act on it. */
  private void awaitNews() {
    if (!stage.bench().settings().connector().webSocket()) {
      stage.cloud().mock().change(Cloud::forgetPolls);
      stage.talk().await(stage.service()::connected, stage.bench().settings().reconnectTimeout());
    }
    stage.talk().hold(APART.multipliedBy(2));
  }

  private void requireSocket() {
    if (!stage.bench().settings().connector().webSocket()) {
      throw Halt.skipped(Needs.WEBSOCKET);
    }
  }
}
