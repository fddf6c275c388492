package io.github.crowdcheck.mock.cloud.state;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.effect.Parameter;
import io.github.crowdcheck.mock.pack.GamePack;
import java.time.Duration;
import java.util.Objects;

/**
 * Writes the payload of an {@code effect-request}, with every key that some official client reads.
 */
final class RequestPayload {
  private RequestPayload() {}

  static ObjectNode of(String id, Effect effect, GameSession session, Cloud cloud) {
    JsonNode definition = session.definition(effect.code());
    ObjectNode payload = Body.object().put("requestID", id);
    ObjectNode shown =
        payload.putObject("effect").put("effectID", effect.code()).put("type", "game");
    Duration duration = effect.duration();
    if (duration != null) {
      // Some clients declare an integer, so whole seconds have no decimal point.
      if (duration.toMillisPart() == 0) {
        shown.put("duration", duration.toSeconds());
      } else {
        shown.put("duration", duration.toMillis() / 1000.0);
      }
    }
    shown
        .put("name", GamePack.nameOf(definition, effect.code()))
        .put("description", definition.path("description").asText(""))
        .put("image", cloud.imageUrl());
    if (definition.has("category")) {
      shown.set("category", definition.get("category"));
    }
    if (effect.quantity() != null || !effect.parameters().isEmpty()) {
      payload.put("quantity", Objects.requireNonNullElse(effect.quantity(), 1L));
    }
    for (Parameter parameter : effect.parameters()) {
      JsonNode option =
          definition
              .path("parameters")
              .path(parameter.id())
              .path("options")
              .path(parameter.value());
      payload
          .withObjectProperty("parameters")
          .putObject(parameter.id())
          .put("type", parameter.type())
          .put("title", parameter.title())
          .put("value", parameter.value())
          .put("name", GamePack.nameOf(option, parameter.value()));
    }
    String game = cloud.settings().pack().name();
    payload.putObject("game").put("gameID", session.packId()).put("name", game);
    payload
        .putObject("gamePack")
        .put("gamePackID", session.packId())
        .put("name", game)
        .put("platform", "PC");
    payload.set("target", session.player().toJson(cloud.imageUrl()));
    if (effect.viewer() != null) {
      payload
          .putObject("requester")
          .put("ccUID", "ccuid-01c0wdchectestv1ewer000001")
          .put("name", effect.viewer())
          .put("profile", "twitch")
          .put("originID", "550001")
          .put("image", cloud.imageUrl());
    }
    return payload
        .put("anonymous", effect.viewer() == null)
        .put("timestamp", cloud.journal().now().toEpochMilli());
  }

  /** Returns the private copy, which adds what was paid. */
  static ObjectNode priced(ObjectNode payload, JsonNode definition) {
    long unitPrice = definition.path("price").asLong(10);
    long price = unitPrice * payload.path("quantity").asLong(1);
    ObjectNode copy = payload.deepCopy().put("price", price).put("unitPrice", unitPrice);
    copy.putObject("payments").putObject("global").put("paid", price).put("free", 0);
    return copy;
  }
}
