package io.github.crowdcheck.suite.pack;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.pack.GamePack;
import io.github.crowdcheck.suite.text.JsonFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads pack JSON. It names a connector, and no other setting. */
final class JsonPack {
  private JsonPack() {}

  static Pack read(Path file, String text) {
    JsonFile json = new JsonFile(file, text);
    JsonNode root = json.root();
    List<Object> path =
        root.has("effects") ? List.of("effects", "game") : List.of("meta", "effects", "game");
    List<Pack.Unread> unread = new ArrayList<>();
    JsonNode effects = root.at("/" + path.stream().map(Object::toString).collect(joining("/")));
    if (!effects.isObject()) {
      throw json.wrong(
          "this is not a pack: it has no \"effects\": {\"game\": {...}}, at the top or inside"
              + " \"meta\".",
          path.toArray());
    }
    for (Map.Entry<String, JsonNode> effect : effects.properties()) {
      if (!(effect.getValue() instanceof ObjectNode definition)) {
        throw json.wrong(
            "the effect \"" + effect.getKey() + "\" is not an object.",
            Stream.concat(path.stream(), Stream.of(effect.getKey())).toArray());
      }
      definition.removeIf(JsonNode::isNull);
      for (String key : List.of("duration", "quantity", "parameters")) {
        if (definition.has(key) && !isUsable(key, definition.get(key))) {
          unread.add(
              new Pack.Unread(
                  json.line(
                      Stream.concat(path.stream(), Stream.of(effect.getKey(), key)).toArray()),
                  "the " + key + " of \"" + effect.getKey() + "\""));
          definition.put(Pack.INCOMPLETE, true);
        }
      }
    }
    JsonNode connectors = root.path("meta").path("connector");
    String connector = (connectors.isArray() ? connectors.path(0) : connectors).asText("");
    if (connector.isEmpty()) {
      unread.add(new Pack.Unread(json.line("meta"), "the connector"));
    }
    return new Pack(
        file,
        connector.isEmpty()
            ? Map.of()
            : Map.of(
                "connector",
                new Pack.Setting(
                    json.line("meta", "connector"), List.of(Pack.connector(connector)))),
        false,
        GamePack.of(root),
        unread);
  }

  private static boolean isUsable(String key, JsonNode value) {
    return switch (key) {
      case "duration" -> value.isNumber() || value.path("value").isNumber();
      case "quantity" -> value.path("max").isNumber();
      default ->
          value.isContainerNode()
              && (value.isObject() || value.isEmpty())
              && value
                  .valueStream()
                  .allMatch(
                      parameter ->
                          parameter.path("type").asText().equals("hex-color")
                              || (parameter.path("options").isObject()
                                  && !parameter.get("options").isEmpty()));
    };
  }
}
