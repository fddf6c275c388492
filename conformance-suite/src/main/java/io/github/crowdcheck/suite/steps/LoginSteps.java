package io.github.crowdcheck.suite.steps;

import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.simpletcp.Digest;
import io.github.crowdcheck.suite.backend.SendKeyLogin;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.settings.Settings;
import java.time.Duration;
import java.util.stream.IntStream;

/** The SendKey login. Other scenarios are logged in without a step. */
@Topic("The password")
@On(On.Connectors.SIMPLE_TCP)
public final class LoginSteps {
  /**
   * Ignoring an app that has not logged in is allowed, so the step waits only briefly for an
   * answer.
   */
  private static final Duration WITHOUT_LOGIN = Duration.ofSeconds(1);

  private final ScenarioState state;

  public LoginSteps(ScenarioState state) {
    this.state = state;
  }

  @Given("a mod that has asked for the password")
  @Example("Given a mod that has asked for the password")
  public void prompted() {
    state.scenario().freshConnection();
  }

  @Given("a password whose digest begins with 0")
  @Example("Given a password whose digest begins with 0")
  public void leadingZero() {
    Digest digest = state.settings().app().digest();
    if (digest == Digest.NONE) {
      throw ScenarioAborted.skipped("The password is sent as plain text.");
    }
    if (!state.simpleTcp().login().digest().startsWith("0")) {
      String example =
          IntStream.range(0, 10_000)
              .mapToObj(n -> "quiet-otter-" + n)
              .filter(password -> digest.of(password).startsWith("0"))
              .findFirst()
              .orElseThrow();
      throw ScenarioAborted.skipped(
          "This password's digest has no leading 0. To try one, give the mod and --password the"
              + " password "
              + example
              + ".");
    }
    state.simpleTcp().login().forget();
  }

  @When("the app logs in")
  @Example("When the app logs in")
  public void logIn() {
    SendKeyLogin login = state.simpleTcp().login();
    Duration patience = state.settings().responseTimeout();
    // A refusal of a padded digest is followed by a try without the padding.
    if (!login.admit(state.simpleTcp().mod(), patience)
        && !login.admit(state.scenario().freshConnection(), patience)) {
      throw state
          .conversation()
          .unmet("The mod did not accept the password that it accepted before.");
    }
  }

  @When("the app logs in with a wrong password")
  @Example("When the app logs in with a wrong password")
  public void logInWrongly() {
    Settings settings = state.settings();
    state.conversation().note(Mark.WRONG_PASSWORD);
    state
        .simpleTcp()
        .login()
        .offer(state.simpleTcp().mod(), settings.app().digest().of("wrong-" + settings.seed()));
  }

  @Then("a purchase does not succeed")
  @Example("Then a purchase does not succeed")
  public void purchaseFails() {
    if (state.simpleTcp().connected()) {
      state.purchases().buyWithoutLogin(WITHOUT_LOGIN);
      state.simpleTcp().hangUp();
    }
  }
}
