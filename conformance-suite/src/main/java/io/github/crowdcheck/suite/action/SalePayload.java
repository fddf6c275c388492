package io.github.crowdcheck.suite.action;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Predicate;

/** Finds what is unusual about the payload of a recorded sale in the cloud. */
final class SalePayload {
  private static final int LONG_TEXT = 256;

  private SalePayload() {}

  /**
   * Returns the changes that make the mock's own payload like this one.
   *
   * @param foreign whether the sale was for another pack or user, whose names are then kept
   */
  static ObjectNode changes(ObjectNode payload, boolean foreign) {
    ObjectNode changes = payload.deepCopy().without(List.of("requestID", "timestamp", "game"));
    ObjectNode effect =
        changes.withObjectProperty("effect").without(List.of("effectID", "duration", "category"));
    if (!foreign) {
      changes.remove(List.of("gamePack", "target"));
      effect.remove("type");
    }
    for (String key : List.of("name", "description", "image")) {
      keepIfUnusual(effect, key, text -> text.isTextual() && text.asText().length() < LONG_TEXT);
    }
    keepIfUnusual(changes, "anonymous", flag -> !flag.asBoolean());
    keepIfUnusual(changes, "requester", who -> who.path("profile").asText().equals("twitch"));
    return effect.isEmpty() ? changes.without("effect") : changes;
  }

  private static void keepIfUnusual(ObjectNode object, String key, Predicate<JsonNode> usual) {
    if (!object.has(key)) {
      object.putNull(key);
    } else if (usual.test(object.get(key))) {
      object.remove(key);
    }
  }
}
