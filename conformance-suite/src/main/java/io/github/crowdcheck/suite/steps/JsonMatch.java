package io.github.crowdcheck.suite.steps;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks into JSON in the ways that steps describe. */
final class JsonMatch {
  private JsonMatch() {}

  static JsonNode parse(String json) {
    JsonNode value = Body.orMissing(json);
    if (value.isMissingNode()) {
      throw ScenarioAborted.blocked("This step needs valid JSON, not " + json);
    }
    return value;
  }

  static ObjectNode object(String json) {
    if (parse(json) instanceof ObjectNode object) {
      return object;
    }
    throw ScenarioAborted.blocked("This step needs a JSON object, not " + json);
  }

  /** Reads a value that may be JSON or a bare text. */
  static JsonNode loose(String text) {
    return Body.orMissing(text).isMissingNode() ? TextNode.valueOf(text) : Body.orMissing(text);
  }

  /** Returns the outermost part of the message that has all the wanted keys and values. */
  static Optional<JsonNode> find(JsonNode message, JsonNode wanted) {
    return contains(message, wanted)
        ? Optional.of(message)
        : parts(message).flatMap(part -> find(part, wanted).stream()).findFirst();
  }

  /** Returns the value at a path such as {@code $.call.args[0].status}, or a missing node. */
  static JsonNode at(JsonNode json, String path) {
    return json.at(pointer(path));
  }

  static String pointer(String path) {
    return ("." + path.replaceFirst("^\\$\\.?", ""))
        .replaceAll("\\[(\\d+)]", ".$1")
        .replaceAll("\\.+", "/")
        .replaceFirst("/$", "");
  }

  static boolean contains(JsonNode actual, JsonNode wanted) {
    if (wanted.isObject()) {
      return actual.isObject()
          && wanted
              .propertyStream()
              .allMatch(member -> contains(actual.path(member.getKey()), member.getValue()));
    }
    if (wanted.isArray()) {
      return actual.isArray()
          && actual.size() == wanted.size()
          && IntStream.range(0, wanted.size())
              .allMatch(index -> contains(actual.get(index), wanted.get(index)));
    }
    return wanted.isNumber()
        ? actual.isNumber() && actual.asDouble() == wanted.asDouble()
        : wanted.equals(actual);
  }

  /** PubSub's data may be an object inside a string. */
  private static Stream<JsonNode> parts(JsonNode json) {
    return json.isTextual() && json.asText().startsWith("{")
        ? Stream.of(Body.orMissing(json.asText()))
        : json.valueStream();
  }
}
