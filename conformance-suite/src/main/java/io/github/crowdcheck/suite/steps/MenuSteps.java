package io.github.crowdcheck.suite.steps;

import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import io.github.crowdcheck.mock.effect.Menu;
import io.github.crowdcheck.suite.backend.MenuView;
import io.github.crowdcheck.suite.pack.Offer;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.simpletcp.GameStatusCheck;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The menu, as the mod reports it. */
@Topic("The menu")
@On(On.Connectors.ALL)
public final class MenuSteps {
  private static final Duration CLOUD_LAG = Duration.ofSeconds(2);

  private final ScenarioState state;

  public MenuSteps(ScenarioState state) {
    this.state = state;
  }

  @Then("the mod's menu updates are in order, if it sends any")
  @Example("Then the mod's menu updates are in order, if it sends any")
  public void updates() {
    if (!state.backend().menu().updated()) {
      throw ScenarioAborted.notApplicable(
          "Applies only to a mod that reports on its menu or the game's state. This one has not so"
              + " far, and any later report is still judged.");
    }
  }

  @Then("the menu is as it was")
  @Example("Then the menu is as it was")
  public void restored() {
    MenuView menu = state.backend().menu();
    // An answer to a later purchase shows that earlier reports have arrived.
    state.purchases().probe();
    state.purchases().expectAnswers();
    new GameStateSteps(state).pollState();
    updates();
    boolean cloud = state.settings().connector().cloud();
    if (!state
            .conversation()
            .await(
                menu::settled,
                (cloud ? CLOUD_LAG : GameStatusCheck.LAG).plus(state.purchases().slowest()))
        && !cloud) {
      // A cooldown keeps an effect off the menu too, but then it is refused.
      state.timers().started().stream()
          .findFirst()
          .ifPresent(order -> state.purchases().buy(order.effect()));
      state.purchases().settle();
    }
    state.conversation().note(Mark.MENU_DUE);
  }

  @Then("the menu shows {string} as {state}")
  @Example("Then the menu shows \"heal\" as unavailable")
  public void shows(String name, String wanted) {
    MenuView menu = state.backend().menu();
    // Without a pack, the name may also be that of a group or a category.
    expect(
        "\"" + name + "\"",
        wanted,
        () ->
            isOn(menu, name, wanted)
                && Arrays.stream(Menu.Kind.values())
                    .allMatch(kind -> menu.isOn(kind, name, isVisibility(wanted))));
  }

  /** It makes no difference whether the mod names the group or each effect in it. */
  @Then("the menu shows the {shelf} {string} as {state}")
  @Example("Then the menu shows the category \"Weather\" as hidden")
  public void showsAll(Menu.Kind kind, String name, String wanted) {
    MenuView menu = state.backend().menu();
    String key = kind.name().toLowerCase(Locale.ROOT);
    List<Offer> members =
        menu.offers().stream()
            .filter(offer -> !offer.disabled() && !offer.definition().path("inactive").asBoolean())
            .filter(
                offer ->
                    offer
                        .definition()
                        .path(key)
                        .valueStream()
                        .anyMatch(it -> it.asText().equals(name)))
            .toList();
    if (members.isEmpty() && state.settings().connector().cloud()) {
      throw ScenarioAborted.blocked(
          "No effect on the menu is in the "
              + key
              + " \""
              + name
              + "\". Check the name, and give --pack.");
    }
    Predicate<Offer> on = offer -> isOn(menu, offer.code(), wanted);
    expect(
        "the " + key + " \"" + name + "\"",
        wanted,
        () ->
            menu.isOn(kind, name, isVisibility(wanted))
                && (meansOn(wanted)
                    ? members.stream().allMatch(on)
                    : members.isEmpty() || members.stream().anyMatch(on)));
  }

  private static boolean isOn(MenuView menu, String code, String wanted) {
    return menu.isOn(Menu.Kind.EFFECT, code, isVisibility(wanted))
        && menu.offers().stream()
            .filter(offer -> offer.code().equals(code))
            .allMatch(
                offer ->
                    Stream.of(Menu.Kind.GROUP, Menu.Kind.CATEGORY)
                        .allMatch(
                            kind ->
                                offer
                                    .definition()
                                    .path(kind.name().toLowerCase(Locale.ROOT))
                                    .valueStream()
                                    .allMatch(
                                        shelf ->
                                            menu.isOn(
                                                kind, shelf.asText(), isVisibility(wanted)))));
  }

  private static boolean isVisibility(String wanted) {
    return wanted.matches("visible|hidden");
  }

  private static boolean meansOn(String wanted) {
    return wanted.matches("visible|available");
  }

  private void expect(String what, String wanted, BooleanSupplier on) {
    if (!state
        .conversation()
        .await(() -> on.getAsBoolean() == meansOn(wanted), state.settings().responseTimeout())) {
      throw state.conversation().mismatch(what + " to be " + wanted, "it is not");
    }
  }

  @Given("something is off the menu, or the game is not ready")
  @Example("Given something is off the menu, or the game is not ready")
  @On(On.Connectors.SIMPLE_TCP)
  public void somethingOff() {
    if (!state.conversation().read(state.conversation().status()::anythingOff)) {
      throw ScenarioAborted.notApplicable(
          "Applies only to a mod that takes effects off the menu, or reports a game that is not"
              + " ready.");
    }
  }

  /** It buys nothing, as a paused game need not answer. */
  @Then("the new connection is told so")
  @Example("Then the new connection is told so")
  @On(On.Connectors.SIMPLE_TCP)
  public void toldAgain() {
    if (!state
        .conversation()
        .await(state.backend()::connected, state.settings().reconnectTimeout())) {
      state.skip(
          "The mod did not come back at once, so what it tells a new connection was not seen.");
    }
    state.simpleTcp().mod();
    state
        .conversation()
        .await(
            state.backend().menu()::settled, GameStatusCheck.LAG.plus(state.purchases().slowest()));
    state.conversation().note(Mark.MENU_DUE);
  }
}
