package io.github.crowdcheck.mock.cloud.state;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.cloud.rpc.Rpc;
import io.github.crowdcheck.mock.effect.Menu;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** One player's session, and its menu. */
public final class GameSession {
  private final String id = Ids.next("game_session");
  private final Player player;
  private final String packId;
  private final Instant created;
  private final Supplier<Map<String, JsonNode>> effects;
  private final Menu menu = new Menu();
  final Set<String> retired = new HashSet<>();
  final List<JsonNode> gameEvents = new ArrayList<>();
  final ObjectNode metadata = Body.object();

  /** The purchases that are queued or running, oldest first. */
  final Set<CloudPurchase> open = new LinkedHashSet<>();

  JsonNode rules = Body.object();

  GameSession(
      Player player, String packId, Instant created, Supplier<Map<String, JsonNode>> effects) {
    this.player = player;
    this.packId = packId;
    this.created = created;
    this.effects = effects;
  }

  public String id() {
    return id;
  }

  public Player player() {
    return player;
  }

  public String packId() {
    return packId;
  }

  /** Returns the {@code sessionRules} that the game gave at the start. */
  public JsonNode rules() {
    return rules.deepCopy();
  }

  /** Returns what {@code packMetadataChanged} has set. */
  public JsonNode metadata() {
    return metadata.deepCopy();
  }

  /** Returns the latest arguments of {@code gameEvent}. */
  public List<JsonNode> gameEvents() {
    return List.copyOf(gameEvents);
  }

  /** Returns the purchases that are queued or running. */
  public List<CloudPurchase> open() {
    return List.copyOf(open);
  }

  /** Returns an effect's definition in the pack or among the custom effects, or a missing node. */
  public JsonNode definition(String effect) {
    return effects.get().getOrDefault(effect, MissingNode.getInstance());
  }

  /** Returns the definitions of the pack's effects and the custom ones. */
  public Map<String, JsonNode> effects() {
    return effects.get();
  }

  public boolean isVisible(String effect) {
    return menu.isVisible(Menu.Kind.EFFECT, effect)
        && !retired.contains(effect)
        && !flagged(effect, "inactive")
        && !flagged(effect, "disabled");
  }

  public boolean isAvailable(String effect) {
    return menu.isAvailable(Menu.Kind.EFFECT, effect);
  }

  /** Whether a viewer could buy the effect now. */
  public boolean isOnSale(String effect) {
    return definition(effect).isObject() && isVisible(effect) && isAvailable(effect);
  }

  public ObjectNode toJson() {
    return Body.object()
        .put("gameSessionID", id)
        .put("gamePackID", packId)
        .put("createdAt", created.truncatedTo(ChronoUnit.MILLIS).toString());
  }

  /** Applies what the pack hides or greys out from the start. */
  void applyDefaults() {
    for (String effect : effects.get().keySet()) {
      menu.setVisible(Menu.Kind.EFFECT, effect, !flagged(effect, "hidden"));
      menu.setAvailable(Menu.Kind.EFFECT, effect, !flagged(effect, "unavailable"));
    }
  }

  /** A group or category stands for its effects, so the latest report on an effect wins. */
  void apply(Rpc.Report report) {
    String key = report.kind().name().toLowerCase(Locale.ROOT);
    List<String> named =
        report.kind() == Menu.Kind.EFFECT
            ? report.ids()
            : effects.get().entrySet().stream()
                .filter(
                    effect ->
                        effect
                            .getValue()
                            .path(key)
                            .valueStream()
                            .anyMatch(member -> report.ids().contains(member.asText())))
                .map(Map.Entry::getKey)
                .toList();
    for (String effect : named) {
      if (report.visibility()) {
        menu.setVisible(Menu.Kind.EFFECT, effect, report.on());
      } else {
        menu.setAvailable(Menu.Kind.EFFECT, effect, report.on());
      }
    }
  }

  private boolean flagged(String effect, String flag) {
    return definition(effect).path(flag).asBoolean();
  }
}
