package io.github.crowdcheck.suite.steps;

import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.cloud.MockCloud;
import io.github.crowdcheck.mock.cloud.state.GameSession;
import io.github.crowdcheck.mock.cloud.state.Player;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import java.time.Duration;
import java.util.function.IntSupplier;
import java.util.function.Predicate;

/** Logins, game sessions and what belongs to them, in the cloud. */
@Topic("Logins and sessions")
@On(On.Connectors.CLOUD)
public final class SessionSteps {
  /** Long enough to see a mod that tries again and again without a wait. */
  private static final Duration WATCH = Duration.ofMillis(600);

  private final ScenarioState state;

  public SessionSteps(ScenarioState state) {
    this.state = state;
  }

  @Given("the streamer takes {time} to approve a login")
  @Example("Given the streamer takes 1 second to approve a login")
  public void hesitate(Duration time) {
    mock().change(cloud -> cloud.logins().decideAfter(time, true));
  }

  @Given("the streamer declines every login")
  @Example("Given the streamer declines every login")
  public void decline() {
    mock().change(cloud -> cloud.logins().decideAfter(Duration.ZERO, false));
  }

  @When("the game is launched")
  @Example("When the game is launched")
  @On(On.Connectors.ALL)
  public void launch() {
    state.scenario().launch();
  }

  @When("the game is launched and asks the streamer to log in")
  @Example("When the game is launched and asks the streamer to log in")
  public void launchAndAsk() {
    IntSupplier asked = () -> mock().with(cloud -> cloud.logins().asked());
    int before = asked.getAsInt();
    launch();
    if (!state
        .scenario()
        .awaitLaunched(() -> asked.getAsInt() > before || state.backend().connected())) {
      throw state.conversation().unmet("The mod did not ask for a login.");
    }
    if (asked.getAsInt() == before) {
      throw ScenarioAborted.skipped(
          "The mod needed no login. Have it keep its token in CROWDCHECK_STATE_DIR, which is empty"
              + " at each launch.");
    }
  }

  @When("the game is closed")
  @Example("When the game is closed")
  public void quit() {
    state.scenario().quit();
    state.cloudBackend().hangUp();
  }

  @When("the streamer stops the last player's session")
  @Example("When the streamer stops the last player's session")
  public void stopSession() {
    mock()
        .change(
            cloud ->
                cloud.sessions().all().stream()
                    .reduce((first, last) -> last)
                    .ifPresent(session -> cloud.sessions().stop(session.player())));
  }

  @When("a viewer of each player buys {effect}")
  @Example("When a viewer of each player buys the instant effect")
  public void buyForEach(Effect effect) {
    Duration duration = effect.duration();
    Effect bought =
        duration == null ? effect : effect.lasting(state.scenario().lengthened(duration));
    state
        .cloudBackend()
        .players()
        .forEach(player -> state.cloudBackend().requests().send(player, Action.Send.buy(bought)));
  }

  @Given("a session with the rule {string}")
  @Example("Given a session with the rule \"disableTestEffects\"")
  public void requireRule(String rule) {
    requireOfSession(
        session -> session.rules().path(rule).asBoolean(),
        "Applies only to a mod that starts its sessions with " + rule + " in sessionRules.");
  }

  @Then("the mod gets its session going")
  @Example("Then the mod gets its session going")
  public void getsGoing() {
    if (!state.scenario().awaitLaunched(state.backend()::connected)) {
      throw state
          .conversation()
          .mismatch("the mod to " + state.backend().expectation(), state.context().advice().hint());
    }
  }

  /**
   * Trying again and waiting for the streamer are both allowed. The rules watch for a crash and for
   * a storm of tries.
   */
  @Then("the mod takes it calmly")
  @Example("Then the mod takes it calmly")
  public void calm() {
    state.letPass(WATCH.plus(state.purchases().slowest()));
  }

  @Then("the mod stops its session, if it does so on closing")
  @Example("Then the mod stops its session, if it does so on closing")
  public void stopped() {
    if (!mock().with(cloud -> cloud.sessions().all().isEmpty())) {
      throw ScenarioAborted.skipped(
          "The mod left its session running when its process was ended, which is allowed.");
    }
  }

  @Then("the service has the mod's metadata, if it sends any")
  @Example("Then the service has the mod's metadata, if it sends any")
  public void metadata() {
    requireOfSession(
        session -> !session.metadata().isEmpty(),
        "Applies only to a mod that sends metadata. This one has sent no metadata so far, and any"
            + " later is still judged.");
  }

  @Then("the service has the mod's custom effects, if it uploads any")
  @Example("Then the service has the mod's custom effects, if it uploads any")
  public void customEffects() {
    requireOfSession(
        session ->
            !mock()
                .with(cloud -> cloud.menus().custom(session.player(), session.packId()))
                .isEmpty(),
        "Applies only to a mod that uploads effects. This one has uploaded no custom effects so"
            + " far, and any later are still judged.");
  }

  private void requireOfSession(Predicate<GameSession> test, String otherwise) {
    Player player = state.cloudBackend().player();
    if (!mock().with(cloud -> cloud.sessions().of(player).filter(test).isPresent())) {
      throw ScenarioAborted.notApplicable(otherwise);
    }
  }

  private MockCloud mock() {
    return state.cloud();
  }
}
