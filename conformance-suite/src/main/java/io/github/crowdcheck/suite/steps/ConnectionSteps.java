package io.github.crowdcheck.suite.steps;

import static io.github.crowdcheck.suite.rules.Rule.Flag.HABIT;

import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Cuts;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;

/** Dropping the connection, and the mod's return. */
@Topic("Dropping the connection")
@On(On.Connectors.ALL)
public final class ConnectionSteps {
  private final ScenarioState state;

  public ConnectionSteps(ScenarioState state) {
    this.state = state;
  }

  @When("the app/service closes the connection")
  @Example("When the app closes the connection")
  public void close() {
    state.perform(new Action.Drop(false));
  }

  @When("the app/service resets the connection")
  @Example("When the app resets the connection")
  public void reset() {
    state.perform(new Action.Drop(true));
  }

  @When("the app closes the connection in the middle of a request")
  @Example("When the app closes the connection in the middle of a request")
  @On(On.Connectors.TCP)
  public void closeMidRequest() {
    dropMidRequest(false);
  }

  @When("the app resets the connection in the middle of a request")
  @Example("When the app resets the connection in the middle of a request")
  @On(On.Connectors.TCP)
  public void resetMidRequest() {
    dropMidRequest(true);
  }

  @When("the app/service is closed/down for {time}")
  @Example("When the app is closed for 2 seconds")
  public void away(Duration time) {
    goAway();
    state.letPass(time);
    comeBack();
  }

  @When("the app/service goes away")
  @Example("When the service goes away")
  public void goAway() {
    state.perform(new Action.Outage(true));
  }

  @When("the app/service is back")
  @Example("When the service is back")
  public void comeBack() {
    state.perform(new Action.Outage(false));
  }

  @When("the app resets {int} connections in a row")
  @Example("When the app resets 12 connections in a row")
  public void resetMany(int count) {
    dropMany(new Action.Drop(true), count);
  }

  @When("the app closes {int} connections in a row")
  @Example("When the app closes 3 connections in a row")
  public void closeMany(int count) {
    dropMany(new Action.Drop(false), count);
  }

  @When("the app closes each new connection for {time}")
  @Example("When the app closes each new connection for 0.8 seconds")
  public void closeEach(Duration time) {
    Duration end = state.conversation().now().plus(time);
    do {
      close();
    } while (state.conversation().findings().stream().allMatch(finding -> finding.rule().has(HABIT))
        && state.conversation().awaitUntil(state.backend()::connected, end)
        && Durations.exceeds(end, state.conversation().now()));
  }

  @Then("the mod comes back")
  @Example("Then the mod comes back")
  public void comesBack() {
    state.scenario().expectReturn();
  }

  private void dropMany(Action.Drop drop, int count) {
    for (int i = 1; i < count; i++) {
      state.perform(drop);
      comesBack();
    }
    state.perform(drop);
  }

  /** A mod that is known to fail on a request in two reads is not sent half of one. */
  private void dropMidRequest(boolean reset) {
    state
        .conversation()
        .screen(Action.Send.buy(state.instantEffect(), 1, Cuts.at(Cuts.Place.MIDDLE)));
    state.perform(new Action.Drop(reset, true));
  }
}
