package io.github.crowdcheck.suite.action;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;

/** JSON merge patches (RFC 7386), in which null removes a key. */
public final class MergePatch {
  private MergePatch() {}

  public static void apply(ObjectNode target, ObjectNode patch) {
    patch.forEachEntry(
        (key, value) -> {
          if (value.isNull()) {
            target.remove(key);
          } else if (value instanceof ObjectNode inner
              && target.get(key) instanceof ObjectNode existing) {
            apply(existing, inner);
          } else {
            target.set(key, value.deepCopy());
          }
        });
  }

  /** Returns the patch that turns one object into the other. */
  public static ObjectNode between(JsonNode before, JsonNode after) {
    ObjectNode patch = Body.object();
    before.forEachEntry(
        (key, value) -> {
          if (!after.has(key)) {
            patch.putNull(key);
          }
        });
    after.forEachEntry(
        (key, value) -> {
          JsonNode old = before.path(key);
          if (!old.toString().equals(value.toString())) {
            patch.set(key, old.isObject() && value.isObject() ? between(old, value) : value);
          }
        });
    return patch;
  }
}
