package io.github.crowdcheck.samplemod.cloud;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import io.github.crowdcheck.samplemod.Protocol;
import java.util.List;

/** Writes and reads JSON. */
public final class Messages {
  private static final Gson GSON = new Gson();

  private Messages() {}

  /** Makes an object of keys and values in turn. */
  public static JsonObject of(Object... pairs) {
    JsonObject object = new JsonObject();
    for (int at = 0; at < pairs.length; at += 2) {
      object.add((String) pairs[at], GSON.toJsonTree(pairs[at + 1]));
    }
    return object;
  }

  /** Returns the object, or an empty one for anything else, such as the bare text {@code pong}. */
  public static JsonObject parse(String text) {
    try {
      return JsonParser.parseString(text) instanceof JsonObject object ? object : new JsonObject();
    } catch (JsonParseException e) {
      return new JsonObject();
    }
  }

  /** Returns a member that is an object, or an empty one. Nearly every key is optional. */
  public static JsonObject child(JsonObject parent, String key) {
    return parent.get(key) instanceof JsonObject object ? object : new JsonObject();
  }

  /** Returns the objects in a member that is an array. */
  public static List<JsonObject> children(JsonObject parent, String key) {
    return parent.get(key) instanceof JsonArray array
        ? array.asList().stream()
            .filter(JsonElement::isJsonObject)
            .map(JsonElement::getAsJsonObject)
            .toList()
        : List.of();
  }

  /** Returns a string member, or an empty string. */
  public static String text(JsonObject parent, String key) {
    return Protocol.text(parent, key, "");
  }
}
