package io.github.crowdcheck.suite.steps;

import io.cucumber.java.en.Then;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.suite.bench.Needs;
import io.github.crowdcheck.suite.pack.Offer;
import io.github.crowdcheck.suite.result.EffectTrial;
import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.rules.Notes;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.PackCheck;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.settings.Settings;
import java.time.Duration;
import java.util.Optional;

/** The effects that the pack sells. */
public final class PackSteps {
  private final Stage stage;

  public PackSteps(Stage stage) {
    this.stage = stage;
  }

  @Then("the mod knows the pack's effect {string}")
  @Example("Then the mod knows the pack's effect \"heal\"")
  public void knows(String code) {
    Settings settings = stage.bench().settings();
    Offer offer =
        settings
            .pack()
            .flatMap(pack -> pack.offer(code))
            .orElseThrow(
                () -> Halt.skipped("No pack that sells this effect was given; see --pack."));
    obstacle(offer, settings)
        .ifPresent(
            reason -> {
              stage.bench().record(new EffectTrial(code, "", "not bought"));
              throw Halt.skipped(reason);
            });
    Order madeUp = stage.purchases().madeUp();
    boolean toldApart = false;
    for (Effect variant : offer.variants()) {
      Order order = buy(offer.timed() ? variant.lasting(Duration.ofSeconds(1)) : variant);
      toldApart |= !stage.talk().read(() -> PackCheck.refusedAlike(order, madeUp));
    }
    if (!toldApart) {
      throw Halt.skipped(
          "The mod refused it just as it refuses a made-up code, so the wire does not show whether"
              + " it knows it.");
    }
  }

  private Order buy(Effect effect) {
    stage.talk().note(Notes.FROM_PACK, Notes.CHOICES, Offer.choices(effect));
    Order order = stage.purchases().buy(effect);
    try {
      stage.purchases().expectAnswers();
    } finally {
      stage
          .bench()
          .record(
              new EffectTrial(
                  effect.code(),
                  Offer.choices(effect),
                  stage.talk().read(order::last).map(Reply::quoted).orElse("no usable answer")));
    }
    stage.bench().timers().awaitEnd();
    return order;
  }

  private static Optional<String> obstacle(Offer offer, Settings settings) {
    if (settings.excludes(offer.code())) {
      return Optional.of("It is among the --exclude-effects.");
    }
    if (offer.disabled() || !offer.complete()) {
      return Optional.of(
          offer.disabled()
              ? "The pack has it disabled."
              : "Its duration, quantity or parameters could not be read from the pack.");
    }
    return offer.plain().parameters().isEmpty() ? Optional.empty() : Needs.parameters(settings);
  }
}
