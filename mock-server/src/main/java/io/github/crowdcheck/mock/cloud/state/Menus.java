package io.github.crowdcheck.mock.cloud.state;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.cloud.message.Refusal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What each player's menu holds beyond the pack: custom effects, and overrides of prices and the
 * like.
 */
public final class Menus {
  private static final int MAX_OPERATIONS = 5;
  private static final int MAX_EFFECTS = 75;

  /** Whose menu. The application's defaults have no player. */
  private record Key(@Nullable Player player, String packId) {}

  private final CloudSettings settings;
  private final Map<Key, ObjectNode> custom = new HashMap<>();
  private final Map<Key, ObjectNode> overrides = new HashMap<>();

  Menus(CloudSettings settings) {
    this.settings = settings;
  }

  /** Returns a copy of the player's custom effects, by id. */
  public ObjectNode custom(Player player, String packId) {
    return custom
        .getOrDefault(new Key(player, settings.checkPack(packId)), Body.object())
        .deepCopy();
  }

  /** Applies all of a request's operations, or none. */
  public ObjectNode putCustom(Player player, JsonNode request) {
    String packId = Body.text(request, "gamePackID");
    ObjectNode effects = custom(player, packId);
    JsonNode operations = Body.require(request, "operations", "an array", JsonNode::isArray);
    require(
        settings.pack().allowsCustomEffects(),
        "The pack's meta lacks \"allowCustomEffects\": true");
    require(
        operations.size() <= MAX_OPERATIONS,
        "A request has at most "
            + MAX_OPERATIONS
            + " operations, and this has "
            + operations.size());
    operations.forEach(operation -> apply(operation, effects));
    require(
        effects.size() <= MAX_EFFECTS,
        "A pack has at most "
            + MAX_EFFECTS
            + " custom effects, and this would make "
            + effects.size());
    effects.properties().forEach(effect -> check(effect.getKey(), effect.getValue()));
    custom.put(new Key(player, packId), effects);
    return effects.deepCopy();
  }

  public ObjectNode deleteCustom(Player player, JsonNode request) {
    String packId = Body.text(request, "gamePackID");
    ObjectNode effects = custom(player, packId);
    Body.optionalTexts(request, "effectIDs").ifPresentOrElse(effects::remove, effects::removeAll);
    custom.put(new Key(player, packId), effects);
    return effects.deepCopy();
  }

  /** Takes {@code effectOverrides}, for one player or as the default for all. */
  public void override(@Nullable Player player, JsonNode request) {
    Key key = new Key(player, settings.checkPack(Body.text(request, "gamePackID")));
    ObjectNode changed = overrides.getOrDefault(key, Body.object()).deepCopy();
    for (JsonNode override :
        Body.require(request, "effectOverrides", "an array", JsonNode::isArray)) {
      String effect = Body.text(override, "effectID");
      if (override.hasNonNull("price")) {
        Body.require(
            override, "price", "at least 1", price -> price.isNumber() && price.asDouble() >= 1);
      }
      changed
          .withObjectProperty(effect)
          .setAll(((ObjectNode) override).deepCopy().remove(List.of("effectID", "type")));
    }
    overrides.put(key, changed);
  }

  /** Returns every effect on the player's menu. */
  Map<String, JsonNode> effects(Player player, String packId) {
    Map<String, JsonNode> effects = new LinkedHashMap<>(settings.pack().effects());
    custom.getOrDefault(new Key(player, packId), Body.object()).forEachEntry(effects::put);
    for (Key key : List.of(new Key(null, packId), new Key(player, packId))) {
      overrides
          .getOrDefault(key, Body.object())
          .forEachEntry(
              (id, fields) ->
                  effects.computeIfPresent(id, (same, effect) -> merged(effect, fields)));
    }
    return effects;
  }

  private static void apply(JsonNode operation, ObjectNode effects) {
    String mode = operation.path("mode").asText();
    require(
        mode.matches("merge|replace-all|replace-partial"),
        "\"mode\" must be merge, replace-all or replace-partial, but is "
            + Body.shown(operation.path("mode")));
    JsonNode given = operation.path("effects");
    require(
        given.isObject() && given.valueStream().allMatch(JsonNode::isObject),
        "\"effects\" must map effect ids to objects, but is " + Body.shown(given));
    if (mode.equals("replace-all")) {
      effects.removeAll();
    }
    given.forEachEntry(
        (id, effect) ->
            effects.set(
                id,
                mode.equals("merge") && effects.has(id)
                    ? merged(effects.get(id), effect)
                    : effect));
  }

  private static JsonNode merged(JsonNode effect, JsonNode fields) {
    ObjectNode merged = effect.deepCopy();
    fields.forEachEntry(merged::set);
    return merged;
  }

  private static void check(String id, JsonNode effect) {
    String of = "The custom effect \"" + id + "\" needs ";
    require(
        effect.path("name").isTextual() || effect.at("/name/public").isTextual(),
        of + "a \"name\"");
    require(
        effect.path("price").isNumber() && effect.get("price").asDouble() >= 0,
        of + "a \"price\" that is a number");
    double seconds = effect.at("/duration/value").asDouble();
    require(
        !effect.hasNonNull("duration") || (seconds > 0 && seconds <= 600),
        of + "its \"duration\" as {\"value\": seconds}, 600 at most");
    require(
        !effect.hasNonNull("quantity")
            || (effect.at("/quantity/max").isNumber()
                && effect.at("/quantity/min").asDouble() <= effect.at("/quantity/max").asDouble()),
        of + "its \"quantity\" as {\"min\", \"max\"}");
    require(
        effect
            .path("parameters")
            .valueStream()
            .allMatch(parameter -> parameter.path("type").asText().matches("options|hex-color")),
        of + "each parameter's \"type\" to be options or hex-color");
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new Refusal(Refusal.Reason.CUSTOM_EFFECTS, otherwise);
    }
  }
}
