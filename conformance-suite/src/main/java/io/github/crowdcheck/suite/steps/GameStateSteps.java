package io.github.crowdcheck.suite.steps;

import com.fasterxml.jackson.databind.node.TextNode;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.simpletcp.ModConnection;
import io.github.crowdcheck.mock.simpletcp.message.GameState;
import io.github.crowdcheck.mock.simpletcp.message.Request;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.simpletcp.message.Spellings;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Message;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;

/** The game's state, which the app polls and the mod may also send unasked. */
@Topic("The game's state")
@On(On.Connectors.SIMPLE_TCP)
public final class GameStateSteps {
  private final ScenarioState state;

  public GameStateSteps(ScenarioState state) {
    this.state = state;
  }

  @When("the app polls the game's state")
  @Example("When the app polls the game's state")
  public void poll() {
    state
        .simpleTcp()
        .requests()
        .send(
            Action.Send.of(Message.Text.withNewId(Request.of(RequestType.GAME_UPDATE).toString())));
    state.letPass(ScenarioState.FRAMES.dividedBy(2).plus(state.purchases().slowest()));
  }

  /** It polls until the state is right, as a game may take a moment to get there. */
  @Then("the game's state is {string}")
  @Example("Then the game's state is \"paused\"")
  public void stateIs(String name) {
    long wanted =
        Spellings.code("state", TextNode.valueOf(name))
            .orElseThrow(() -> ScenarioAborted.blocked("\"" + name + "\" is not a game state."));
    boolean polled = state.app().settings().shape().allows(RequestType.GAME_UPDATE.code());
    Duration end = state.conversation().now().plus(state.settings().responseTimeout());
    GameState seen;
    do {
      if (polled) {
        poll();
      }
      ModConnection mod = state.simpleTcp().mod();
      state
          .conversation()
          .await(() -> mod.gameState().code() == wanted, ScenarioState.FRAMES.multipliedBy(2));
      seen = mod.gameState();
    } while (seen.code() != wanted && Durations.exceeds(end, state.conversation().now()));
    if (seen.code() != wanted) {
      throw state
          .conversation()
          .mismatch(
              "the game state " + name,
              seen == GameState.UNKNOWN ? "Unknown, or none was reported" : seen.label());
    }
  }

  @When("the app polls the game's state, if the pack has it do so")
  @Example("When the app polls the game's state, if the pack has it do so")
  public void pollState() {
    if (!state.settings().connector().cloud()
        && state.settings().app().sentTypes().contains(RequestType.GAME_UPDATE)
        && state.app().settings().shape().allows(RequestType.GAME_UPDATE.code())) {
      poll();
    }
  }

  @Then("the mod reports the game's state when it is polled")
  @Example("Then the mod reports the game's state when it is polled")
  public void answersPoll() {
    if (!state.settings().app().sentTypes().contains(RequestType.GAME_UPDATE)) {
      throw ScenarioAborted.notApplicable(
          "Applies only to a pack that sets GameStateCheckInterval; see --state-poll-interval.");
    }
    poll();
    state
        .conversation()
        .await(
            () -> state.conversation().status().stateReported() || !state.backend().connected(),
            state.settings().responseTimeout());
  }
}
