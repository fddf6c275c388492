package io.github.crowdcheck.suite.steps;

import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.github.crowdcheck.mock.cloud.MockCloud;
import io.github.crowdcheck.mock.cloud.state.GameSession;
import io.github.crowdcheck.mock.cloud.state.Player;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.rules.Notes;
import io.github.crowdcheck.suite.rules.cloud.MenuCheck;
import java.time.Duration;
import java.util.function.IntSupplier;
import java.util.function.Predicate;

/** Logins, game sessions and what belongs to them, in the cloud. */
public final class SessionSteps {
  /** Long enough to see a mod that tries again and again without a wait. */
  private static final Duration WATCH = Duration.ofMillis(600);

  private static final Duration MENU_LAG = Duration.ofSeconds(2);

  private final Stage stage;

  public SessionSteps(Stage stage) {
    this.stage = stage;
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
  public void launch() {
    stage.bench().launch();
  }

  @When("the game is launched and asks the streamer to log in")
  @Example("When the game is launched and asks the streamer to log in")
  public void launchAndAsk() {
    IntSupplier asked = () -> mock().with(cloud -> cloud.logins().asked());
    int before = asked.getAsInt();
    launch();
    if (!stage
        .bench()
        .awaitLaunched(() -> asked.getAsInt() > before || stage.service().connected())) {
      throw stage.talk().unmet("The mod did not ask for a login.");
    }
    if (asked.getAsInt() == before) {
      throw Halt.skipped(
          "The mod needed no login. Have it keep its token in CROWDCHECK_STATE_DIR, which is empty"
              + " at each launch.");
    }
  }

  @When("the game is closed")
  @Example("When the game is closed")
  public void quit() {
    stage.bench().quit();
    stage.cloud().hangUp();
  }

  @When("the mod's token expires")
  @Example("When the mod's token expires")
  public void expire() {
    Player player = stage.cloud().player();
    stage.cloud().moveClock(Duration.ofHours(25));
    if (stage.bench().settings().connector().webSocket()) {
      // The socket has been closed for its age, and the mod learns the rest when it is back.
      stage
          .talk()
          .await(
              () -> stage.service().webSocket().isPresent(),
              stage.bench().settings().reconnectTimeout());
    } else { // Polls use the application's token, so only an answer shows that the user's has
      // expired.
      stage.cloud().buy(player, stage.purchases().instant(), payload -> {});
    }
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
    Effect bought = duration == null ? effect : effect.lasting(stage.bench().lengthened(duration));
    stage.cloud().players().forEach(player -> stage.cloud().buy(player, bought, payload -> {}));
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
    if (!stage.bench().awaitLaunched(stage.service()::connected)) {
      throw stage
          .talk()
          .mismatch("the mod to " + stage.service().expectation(), stage.service().hint());
    }
  }

  /**
   * Trying again and waiting for the streamer are both lawful. The rules watch for a crash and for
   * a storm of tries.
   */
  @Then("the mod takes it calmly")
  @Example("Then the mod takes it calmly")
  public void calm() {
    stage.talk().hold(WATCH.plus(stage.purchases().slowest()));
  }

  @Then("the mod stops its session, if it does so on closing")
  @Example("Then the mod stops its session, if it does so on closing")
  public void stopped() {
    if (!mock().with(cloud -> cloud.sessions().all().isEmpty())) {
      throw Halt.skipped(
          "The mod left its session running when its process was ended, which is lawful.");
    }
  }

  @Then("the menu is as it was")
  @Example("Then the menu is as it was")
  public void menuRestored() {
    stage.cloud();
    MenuCheck menu = stage.talk().menu();
    // An answer to a later purchase shows that earlier reports have arrived.
    stage.purchases().probe();
    stage.purchases().expectAnswers();
    if (!stage.talk().read(menu::used)) {
      throw Halt.skipped("The mod has sent no effect report so far, which is lawful.");
    }
    stage.talk().await(menu::restored, MENU_LAG.plus(stage.purchases().slowest()));
    stage.talk().note(Notes.MENU_DUE);
  }

  @Then("the service has the mod's metadata, if it sends any")
  @Example("Then the service has the mod's metadata, if it sends any")
  public void metadata() {
    requireOfSession(
        session -> !session.metadata().isEmpty(),
        "The mod has sent no metadata so far, which is lawful. Any that it sends later is still"
            + " judged.");
  }

  @Then("the service has the mod's custom effects, if it uploads any")
  @Example("Then the service has the mod's custom effects, if it uploads any")
  public void customEffects() {
    requireOfSession(
        session ->
            !mock()
                .with(cloud -> cloud.menus().custom(session.player(), session.packId()))
                .isEmpty(),
        "The mod has uploaded no custom effects so far, which is lawful. Any that it uploads later"
            + " are still judged.");
  }

  private void requireOfSession(Predicate<GameSession> test, String otherwise) {
    Player player = stage.cloud().player();
    if (!mock().with(cloud -> cloud.sessions().of(player).filter(test).isPresent())) {
      throw Halt.skipped(otherwise);
    }
  }

  private MockCloud mock() {
    return stage.cloud().mock();
  }
}
