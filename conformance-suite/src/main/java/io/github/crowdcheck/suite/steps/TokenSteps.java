package io.github.crowdcheck.suite.steps;

import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.cloud.TokenCheck;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Tokens that are hard to read, have expired or are never granted. */
@Topic("Tokens")
@On(On.Connectors.CLOUD)
public final class TokenSteps {
  /** How long a mod gets to meet a refusal, and then to act on it. */
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private static final Duration LOGIN_TIME = Duration.ofSeconds(10);

  private final ScenarioState state;

  public TokenSteps(ScenarioState state) {
    this.state = state;
  }

  @Given("the service's tokens hold - and _, and have no padding")
  @Example("Given the service's tokens hold - and _, and have no padding")
  public void urlAlphabet() {
    state.cloud().change(cloud -> cloud.faults().useUrlAlphabet());
  }

  @Then("the mod starts a session with that token")
  @Example("Then the mod starts a session with that token")
  public void usesToken() {
    Duration limit = Durations.min(LOGIN_TIME, state.settings().connectTimeout());
    if (!state
        .conversation()
        .await(
            () ->
                state.backend().connected()
                    || !state.conversation().findings().stream()
                        .allMatch(finding -> finding.rule().has(Rule.Flag.HABIT)),
            limit)) {
      state.conversation().note(Mark.TOKEN_UNUSED);
    }
  }

  @Then("the mod renews its token, logs in again or stops")
  @Example("Then the mod renews its token, logs in again or stops")
  public void renews() {
    TokenCheck tokens = state.conversation().tokens();
    BooleanSupplier met = () -> tokens.metExpiry() || tokens.reacted();
    // A subscription needs no token, so such a mod is first refused when it answers.
    if (!await(met) && state.backend().connected()) {
      state
          .cloudBackend()
          .requests()
          .send(state.cloudBackend().player(), Action.Send.buy(state.instantEffect()));
      await(met);
    }
    if (!state.conversation().read(met::getAsBoolean)) {
      throw ScenarioAborted.skipped(
          "The mod never presented its expired token, so nothing shows what it does when that is"
              + " refused.");
    }
    await(tokens::reacted);
    state.conversation().note(Mark.RENEWAL_DUE);
  }

  @Then("the mod learns that the login was declined")
  @Example("Then the mod learns that the login was declined")
  public void learnsOfDecline() {
    if (!await(state.conversation().tokens()::metDecline)) {
      throw ScenarioAborted.skipped(
          "The mod did not learn that its login was declined: it neither asked for its code over"
              + " PubSub nor tried to exchange one.");
    }
  }

  private boolean await(BooleanSupplier condition) {
    return state
        .conversation()
        .await(condition, PATIENCE.plus(state.purchases().slowest().multipliedBy(2)));
  }
}
