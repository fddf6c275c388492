package io.github.crowdcheck.suite.steps;

import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import java.time.Duration;

/** Dropping the connection, and the mod's return. */
public final class ConnectionSteps {
  private final Stage stage;

  public ConnectionSteps(Stage stage) {
    this.stage = stage;
  }

  @When("the app/service closes the connection")
  @Example("When the app closes the connection")
  public void close() {
    stage.service().hangUp();
  }

  @When("the app/service resets the connection")
  @Example("When the app resets the connection")
  public void reset() {
    stage.service().reset();
  }

  @When("the app/service is closed/down for {time}")
  @Example("When the app is closed for 2 seconds")
  public void away(Duration time) {
    goAway();
    stage.talk().hold(time);
    comeBack();
  }

  @When("the app/service goes away")
  @Example("When the service goes away")
  public void goAway() {
    stage.service().disappear();
    stage.service().hangUp();
  }

  @When("the app/service is back")
  @Example("When the service is back")
  public void comeBack() {
    stage.service().appear();
  }

  @When("the app resets {int} connections in a row")
  @Example("When the app resets 12 connections in a row")
  public void resetMany(int count) {
    for (int i = 1; i < count; i++) {
      reset();
      comesBack();
    }
    reset();
  }

  @Then("the mod comes back")
  @Example("Then the mod comes back")
  public void comesBack() {
    stage.bench().expectReturn();
  }
}
