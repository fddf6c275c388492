package io.github.crowdcheck.suite.pack;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.effect.Parameter;
import io.github.crowdcheck.mock.pack.GamePack;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One effect that a pack sells. */
public record Offer(String code, JsonNode definition) {
  public String name() {
    return GamePack.nameOf(definition, code);
  }

  public boolean timed() {
    return definition.hasNonNull("duration");
  }

  /** Returns the names of its groups and categories. */
  public List<String> shelves() {
    return Stream.of("group", "category")
        .flatMap(key -> definition.path(key).valueStream())
        .map(JsonNode::asText)
        .toList();
  }

  public boolean disabled() {
    return definition.path("disabled").asBoolean();
  }

  /** Whether everything that a purchase needs could be read from the pack. */
  public boolean complete() {
    return !definition.has(Pack.INCOMPLETE);
  }

  /**
   * Returns the simplest purchase: the least quantity and each first option. It has no duration.
   */
  public Effect plain() {
    return with(quantity("min"), "", "");
  }

  /** Returns the simplest purchase, one at the greatest quantity, and one for each other option. */
  public List<Effect> variants() {
    return Stream.concat(
            Stream.of(plain(), with(quantity("max"), "", "")),
            definition
                .path("parameters")
                .propertyStream()
                .flatMap(
                    parameter ->
                        options(parameter.getValue())
                            .map(option -> with(quantity("min"), parameter.getKey(), option))))
        .distinct()
        .toList();
  }

  /** Returns a purchase's quantity and options in words, or an empty string. */
  public static String choices(Effect effect) {
    return Stream.concat(
            Stream.ofNullable(effect.quantity()).map(count -> "quantity " + count),
            effect.parameters().stream().map(parameter -> parameter.id() + "=" + parameter.value()))
        .collect(joining(", "));
  }

  private @Nullable Long quantity(String bound) {
    return definition.has("quantity") ? definition.get("quantity").path(bound).asLong(1) : null;
  }

  private Effect with(@Nullable Long quantity, String varied, String option) {
    Effect effect = quantity == null ? Effect.of(code) : Effect.of(code).times(quantity);
    for (Map.Entry<String, JsonNode> parameter : definition.path("parameters").properties()) {
      String id = parameter.getKey();
      String title = GamePack.nameOf(parameter.getValue(), id);
      effect =
          parameter.getValue().path("type").asText().equals("hex-color")
              ? effect.with(Parameter.color(id, title, "#FF8800"))
              : effect.with(
                  Parameter.option(
                      id,
                      title,
                      id.equals(varied)
                          ? option
                          : options(parameter.getValue()).findFirst().orElse("")));
    }
    return effect;
  }

  private static Stream<String> options(JsonNode parameter) {
    return parameter.path("options").propertyStream().map(Map.Entry::getKey);
  }
}
