package io.github.crowdcheck.suite.steps;

import io.cucumber.java.ParameterType;
import io.github.crowdcheck.mock.cloud.state.Faults;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.effect.Menu;
import io.github.crowdcheck.suite.action.Cuts;
import io.github.crowdcheck.suite.conversation.UnreadMessages;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;

/** The phrases that steps take as parameters. */
public final class ParameterTypes {
  private final ScenarioState state;

  public ParameterTypes(ScenarioState state) {
    this.state = state;
  }

  @ParameterType("the instant effect|the timed effect|an unknown effect|the effect \"[^\"]+\"")
  public Effect effect(String phrase) {
    return switch (phrase) {
      case "the instant effect" -> state.instantEffect();
      case "the timed effect" -> state.timedEffect();
      case "an unknown effect" ->
          Effect.of(Order.UNKNOWN_PREFIX + "_" + Long.toString(state.settings().seed(), 36));
      default -> state.effect(phrase.substring(phrase.indexOf('"') + 1, phrase.length() - 1));
    };
  }

  @ParameterType("(\\d{1,5}(?:\\.\\d{1,3})?) seconds?")
  public Duration time(String seconds) {
    return Durations.parse(seconds + "s").orElseThrow();
  }

  @ParameterType("\\{.*\\}")
  public String json(String text) {
    return text;
  }

  @ParameterType("after its first byte|in the middle|before its last byte|inside a character")
  public Cuts.Place cut(String phrase) {
    return Arrays.stream(Cuts.Place.values())
        .filter(place -> place.phrase().equals(phrase))
        .findFirst()
        .orElseThrow();
  }

  @ParameterType("status [45]\\d\\d|a dropped connection")
  public Integer failure(String phrase) {
    return phrase.startsWith("status")
        ? Integer.parseInt(phrase.substring("status ".length()))
        : Faults.DROP;
  }

  @ParameterType("the mod|the side channel \"[^\"]+\"")
  public String sender(String phrase) {
    return phrase.equals("the mod")
        ? UnreadMessages.MOD
        : phrase.substring(phrase.indexOf('"') + 1, phrase.length() - 1);
  }

  @ParameterType("visible|hidden|available|unavailable")
  public String state(String word) {
    return word;
  }

  @ParameterType("group|category")
  public Menu.Kind shelf(String word) {
    return Menu.Kind.valueOf(word.toUpperCase(Locale.ROOT));
  }

  @ParameterType("hosted as a relay|hosted")
  public String hosted(String phrase) {
    return phrase;
  }
}
