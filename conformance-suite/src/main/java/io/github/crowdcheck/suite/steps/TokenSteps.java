package io.github.crowdcheck.suite.steps;

import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.cloud.state.Player;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.cloud.TokenCheck;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** Tokens that are hard to read, have expired or are never granted. */
@Topic("Tokens")
@On(On.Connectors.CLOUD)
public final class TokenSteps {
  /** How long a mod gets to meet a refusal, and then to act on it. */
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private static final Duration LOGIN_TIME = Duration.ofSeconds(10);

  private static final Duration SHORT_LIFE = Duration.ofSeconds(2);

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

  @When("the mod's token expires")
  @Example("When the mod's token expires")
  public void expire() {
    Player player = state.cloudBackend().player();
    state.cloudBackend().moveClock(Duration.ofHours(25));
    if (state.settings().connector().webSocket()) {
      // Moving the clock closed the socket. The mod learns of the expiry when it reconnects.
      state
          .conversation()
          .await(
              () -> state.backend().webSocket().isPresent(), state.settings().reconnectTimeout());
    } else { // Polls use the application's token, so only an answer shows that the user's has
      // expired.
      state.cloudBackend().requests().send(player, Action.Send.buy(state.instantEffect()));
    }
  }

  /**
   * A mod that reads "exp" cannot see the service's clock move. So a mod that takes no notice of
   * the refusal is tried again, with a token that also expires by the mod's own clock.
   */
  @Then("the mod renews its token, logs in again or stops")
  @Example("Then the mod renews its token, logs in again or stops")
  public void renews() {
    if (!meetsRefusal()) {
      throw ScenarioAborted.skipped(
          "The mod never presented its expired token, so nothing shows what it does when that is"
              + " refused.");
    }
    TokenCheck tokens = state.conversation().tokens();
    if (await(tokens::reacted) || !usesTokenPastExp()) {
      return;
    }
    expire();
    if (meetsRefusal()) {
      await(tokens::reacted);
      state.conversation().note(Mark.RENEWAL_DUE);
    }
  }

  /** Whether the mod is refused for its token, or gives the token up before that. */
  private boolean meetsRefusal() {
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
    return state.conversation().read(met::getAsBoolean);
  }

  /** Launches the game with a token that is about to expire, and sees whether the mod keeps it. */
  private boolean usesTokenPastExp() {
    LongSupplier issued = () -> state.cloud().with(cloud -> cloud.tokens().users());
    long before = issued.getAsLong();
    state.scenario().quit();
    state.backend().clearFaults();
    state.cloud().change(cloud -> cloud.faults().shortenNextToken(SHORT_LIFE));
    state.scenario().launch();
    if (!state
            .scenario()
            .awaitLaunched(() -> issued.getAsLong() > before || state.backend().connected())
        || issued.getAsLong() == before) {
      throw ScenarioAborted.skipped(
          "The mod did not log in again, so nothing shows whether it reads its token's \"exp\"."
              + " Have it keep its token in CROWDCHECK_STATE_DIR, which is empty at each launch.");
    }
    if (!state.conversation().await(state.backend()::connected, LOGIN_TIME)) {
      return false;
    }
    state.letPass(SHORT_LIFE);
    return state.backend().connected()
        && issued.getAsLong() - before <= state.settings().cloud().players();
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
