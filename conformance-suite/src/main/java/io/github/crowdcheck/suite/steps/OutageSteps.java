package io.github.crowdcheck.suite.steps;

import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.cloud.MockCloud;
import io.github.crowdcheck.mock.cloud.pubsub.PubSub;
import io.github.crowdcheck.mock.wire.WebSocketLink;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Action.ServiceFault.Kind;
import io.github.crowdcheck.suite.conversation.Stopwatch;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.cloud.Pace;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.List;

/** Failures of the cloud. The service works again when the scenario ends. */
@Topic("The service's outages")
@On(On.Connectors.CLOUD)
public final class OutageSteps {
  /** A mod that pings often has done so by this time in a run. */
  private static final Duration FIRST_PING = Duration.ofSeconds(4);

  private final ScenarioState state;

  public OutageSteps(ScenarioState state) {
    this.state = state;
  }

  @When("the next call to {string} fails with {failure}")
  @Example("When the next call to \"/game-session/rpc\" fails with status 500")
  public void failOnce(String path, int status) {
    state.perform(new Action.ServiceFault(Kind.NEXT_CALL_FAILS, path, status));
  }

  @When("calls to {string} fail with {failure}")
  @Example("When calls to \"/game-session/effect-queues\" fail with a dropped connection")
  public void failAlways(String path, int status) {
    state.perform(new Action.ServiceFault(Kind.CALLS_FAIL, path, status));
  }

  @When("calls to {string} take {time}")
  @Example("When calls to \"/game-session/rpc\" take 1 second")
  public void delay(String path, Duration time) {
    state.perform(new Action.ServiceFault(Kind.CALLS_ARE_SLOW, path, (int) time.toMillis()));
  }

  @When("the service refuses the next handshake")
  @Example("When the service refuses the next handshake")
  @On(On.Connectors.PUBSUB)
  public void refuseHandshake() {
    state.perform(Kind.NEXT_HANDSHAKE_REFUSED.fault());
  }

  @When("the service closes each new connection at once")
  @Example("When the service closes each new connection at once")
  @On(On.Connectors.PUBSUB)
  public void closeEach() {
    state.perform(Kind.NEW_SOCKETS_CLOSED.fault());
  }

  @When("the mod has tried often enough to show whether it backs off")
  @Example("When the mod has tried often enough to show whether it backs off")
  @On(On.Connectors.PUBSUB)
  public void awaitPace() {
    PubSub pubSub = state.cloud().pubSub();
    while (true) {
      List<Duration> tries = state.conversation().read(pubSub::closedAtOnce);
      if (tries.isEmpty()
          || Pace.of(tries) != Pace.UNKNOWN
          || !state
              .conversation()
              .awaitUntil(
                  () -> pubSub.closedAtOnce().size() != tries.size(),
                  tries.get(tries.size() - 1).plus(Pace.LONG_WAIT))) {
        return;
      }
    }
  }

  @Given("a mod that pings at least every {time}")
  @Example("Given a mod that pings at least every 10 seconds")
  @On(On.Connectors.PUBSUB)
  public void requirePings(Duration interval) {
    if (!state
        .conversation()
        .awaitUntil(() -> state.cloud().pubSub().pingedWithin(interval), FIRST_PING)) {
      throw ScenarioAborted.notApplicable(
          "Applies only to a mod that pings at least every " + Durations.seconds(interval) + ".");
    }
  }

  @When("the service answers no ping until the mod hangs up, for at most {time}")
  @Example("When the service answers no ping until the mod hangs up, for at most 20 seconds")
  @On(On.Connectors.PUBSUB)
  public void withholdPongs(Duration limit) {

    List<WebSocketLink> sockets = state.conversation().read(state.cloud().pubSub()::links);
    answerNoPing();
    state
        .conversation()
        .stopwatch()
        .during(
            Stopwatch.Purpose.SCRIPTED,
            () ->
                state
                    .conversation()
                    .await(() -> !sockets.stream().allMatch(WebSocketLink::isOpen), limit));
  }

  @When("the service answers no ping")
  @Example("When the service answers no ping")
  @On(On.Connectors.PUBSUB)
  public void answerNoPing() {
    state.perform(Kind.NO_PONGS.fault());
  }

  @When("the service closes a connection that is idle for {time}")
  @Example("When the service closes a connection that is idle for 600 seconds")
  @On(On.Connectors.PUBSUB)
  public void idleLimit(Duration limit) {
    state.cloud().change(cloud -> state.cloud().pubSub().setIdleLimit(limit));
  }

  @Given("the service does not echo answers")
  @Example("Given the service does not echo answers")
  @On(On.Connectors.PUBSUB)
  public void omitEchoes() {
    state.perform(Kind.NO_ECHOES.fault());
  }

  @When("the mod has run into that")
  @Example("When the mod has run into that")
  public void awaitFailure() {
    MockCloud mock = state.cloud();
    if (!state.scenario().awaitLaunched(() -> mock.with(cloud -> cloud.faults().struck()))) {
      throw state.conversation().unmet("The mod did not make the call that was to fail.");
    }
  }

  @When("the service recovers")
  @Example("When the service recovers")
  public void recover() {
    state.perform(Kind.NONE.fault());
  }

  @Then("the mod sends its answer again")
  @Example("Then the mod sends its answer again")
  public void resends() {
    Order order = state.purchases().latest();
    Duration limit =
        Durations.min(
            state.settings().reconnectTimeout(), state.settings().responseTimeout().dividedBy(2));
    if (!state.conversation().await(order::settled, limit)) {
      state.conversation().note(new RunNote.NotResent(Durations.seconds(limit)));
    }
  }
}
