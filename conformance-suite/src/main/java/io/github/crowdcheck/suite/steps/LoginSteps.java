package io.github.crowdcheck.suite.steps;

import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.simpletcp.Digest;
import io.github.crowdcheck.suite.bench.Login;
import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.rules.Notes;
import io.github.crowdcheck.suite.settings.Settings;
import java.time.Duration;
import java.util.stream.IntStream;

/** The SendKey login. Other scenarios are logged in without a step. */
public final class LoginSteps {
  /** Ignoring a stranger is lawful, so silence is not waited out in full. */
  private static final Duration STRANGER = Duration.ofSeconds(1);

  private final Stage stage;

  public LoginSteps(Stage stage) {
    this.stage = stage;
  }

  @Given("a mod that has asked for the password")
  @Example("Given a mod that has asked for the password")
  public void prompted() {
    stage.bench().freshConnection();
  }

  @Given("a password whose digest begins with 0")
  @Example("Given a password whose digest begins with 0")
  public void leadingZero() {
    Digest digest = stage.bench().settings().app().digest();
    if (digest == Digest.NONE) {
      throw Halt.skipped("The password is sent as plain text.");
    }
    if (!stage.bench().login().digest().startsWith("0")) {
      String example =
          IntStream.range(0, 10_000)
              .mapToObj(n -> "quiet-otter-" + n)
              .filter(password -> digest.of(password).startsWith("0"))
              .findFirst()
              .orElseThrow();
      throw Halt.skipped(
          "This password's digest has no leading 0. To try one, give the mod and --password the"
              + " password "
              + example
              + ".");
    }
    stage.bench().login().forget();
  }

  @When("the app logs in")
  @Example("When the app logs in")
  public void logIn() {
    Login login = stage.bench().login();
    Duration patience = stage.bench().settings().responseTimeout();
    // A refusal of a padded digest is followed by a try without the padding.
    if (!login.admit(stage.line().mod(), patience)
        && !login.admit(stage.bench().freshConnection(), patience)) {
      throw stage.talk().unmet("The mod did not accept the password that it accepted before.");
    }
  }

  @When("the app logs in with a wrong password")
  @Example("When the app logs in with a wrong password")
  public void logInWrongly() {
    Settings settings = stage.bench().settings();
    stage.talk().note(Notes.WRONG_PASSWORD);
    stage
        .bench()
        .login()
        .offer(stage.line().mod(), settings.app().digest().of("wrong-" + settings.seed()));
  }

  @Then("a purchase does not succeed")
  @Example("Then a purchase does not succeed")
  public void purchaseFails() {
    if (stage.line().connected()) {
      stage.purchases().offerAsStranger(STRANGER);
      stage.line().hangUp();
    }
  }
}
