package io.github.crowdcheck.suite.steps;

import io.cucumber.java.en.Then;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.suite.catalog.Preconditions;
import io.github.crowdcheck.suite.pack.Offer;
import io.github.crowdcheck.suite.result.EffectTrial;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.Reason;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.PackCheck;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.settings.Settings;
import java.time.Duration;
import java.util.Optional;

/** The effects that the pack sells. */
@Topic("The pack's effects")
@On(On.Connectors.ALL)
public final class PackSteps {
  private final ScenarioState state;

  public PackSteps(ScenarioState state) {
    this.state = state;
  }

  @Then("the mod knows the pack's effect {string}")
  @Example("Then the mod knows the pack's effect \"heal\"")
  public void knows(String code) {
    Settings settings = state.settings();
    Offer offer =
        settings
            .pack()
            .flatMap(pack -> pack.offer(code))
            .orElseThrow(
                () ->
                    ScenarioAborted.skipped(
                        "No pack that sells this effect was given; see --pack."));
    obstacle(offer, settings)
        .ifPresent(
            reason -> {
              state.context().record(EffectTrial.notBought(code));
              throw ScenarioAborted.skipped(reason);
            });
    Order madeUp = state.purchases().madeUp();
    boolean toldApart = false;
    for (Effect variant : offer.variants()) {
      Order order = buy(offer.timed() ? variant.lasting(Duration.ofSeconds(1)) : variant);
      toldApart |= !state.conversation().read(() -> PackCheck.refusedAlike(order, madeUp));
    }
    if (!toldApart) {
      throw ScenarioAborted.skipped(
          "The mod refused it just as it refuses a made-up code, so the wire does not show whether"
              + " it knows it.");
    }
  }

  private Order buy(Effect effect) {
    state.conversation().note(new RunNote.FromPack(Offer.choices(effect)));
    Order order = state.purchases().buy(effect);
    try {
      state.purchases().expectAnswers();
    } finally {
      state
          .context()
          .record(
              new EffectTrial(
                  effect.code(),
                  Offer.choices(effect),
                  state
                      .conversation()
                      .read(order::last)
                      .map(Reply::quoted)
                      .orElse("no usable answer"),
                  state.conversation().read(order::started)));
    }
    state.timers().awaitEnd();
    return order;
  }

  private static Optional<Reason> obstacle(Offer offer, Settings settings) {
    if (settings.excludes(offer.code())) {
      return Optional.of(Reason.untested("It is among the --exclude-effects."));
    }
    if (offer.disabled() || !offer.complete()) {
      return Optional.of(
          Reason.untested(
              offer.disabled()
                  ? "The pack has it disabled."
                  : "Its duration, quantity or parameters could not be read from the pack."));
    }
    return offer.plain().parameters().isEmpty()
        ? Optional.empty()
        : Preconditions.parameters(settings);
  }
}
