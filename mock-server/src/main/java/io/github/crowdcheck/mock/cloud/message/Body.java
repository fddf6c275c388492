package io.github.crowdcheck.mock.cloud.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.transcript.ByteRun;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Reads a request's JSON, and refuses what does not fit. */
public final class Body {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  private static final int SHOWN = 80;

  private Body() {}

  public static ObjectNode object() {
    return JSON.createObjectNode();
  }

  public static ArrayNode array(Collection<String> texts) {
    ArrayNode array = JSON.createArrayNode();
    texts.forEach(array::add);
    return array;
  }

  /** Returns the JSON value, or a missing node if the text is not one. */
  public static JsonNode orMissing(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException e) {
      return MissingNode.getInstance();
    }
  }

  public static ObjectNode parse(ByteRun bytes) {
    return parse(
        bytes
            .exactText(UTF_8)
            .orElseThrow(
                () -> new Refusal(Refusal.Reason.NOT_JSON, "The request is not valid UTF-8")));
  }

  public static ObjectNode parse(String text) {
    if (orMissing(text) instanceof ObjectNode object) {
      return object;
    }
    throw new Refusal(Refusal.Reason.NOT_JSON, "The request is not one JSON object");
  }

  /**
   * Returns a PubSub request's {@code data}, which may be an object, a string that holds one, or
   * absent.
   */
  public static JsonNode data(JsonNode request) {
    JsonNode data = request.path("data");
    if (!request.hasNonNull("data") || (data.isTextual() && data.asText().isBlank())) {
      return object();
    }
    return require(
                request,
                "data",
                "an object, or a string that holds one",
                value -> value.isObject() || orMissing(value.asText()).isObject())
            .isObject()
        ? data
        : parse(data.asText());
  }

  /** Returns the member, if it passes the test that the words describe. */
  public static JsonNode require(
      JsonNode object, String key, String what, Predicate<JsonNode> test) {
    JsonNode value = object.path(key);
    if (!test.test(value)) {
      throw new Refusal(
          Refusal.Reason.BAD_FIELD,
          "\""
              + key
              + "\" must be "
              + what
              + ", but is "
              + (key.matches("secret|token|jti|key|codeVerifier") && object.hasNonNull(key)
                  ? "not"
                  : shown(value)));
    }
    return value;
  }

  public static String text(JsonNode object, String key) {
    return require(object, key, "a string", JsonNode::isTextual).asText();
  }

  public static Optional<String> optionalText(JsonNode object, String key) {
    return object.hasNonNull(key)
        ? Optional.of(text(object, key)).filter(text -> !text.isEmpty())
        : Optional.empty();
  }

  public static List<String> texts(JsonNode object, String key) {
    return require(
            object,
            key,
            "an array of strings",
            value -> value.isArray() && value.valueStream().allMatch(JsonNode::isTextual))
        .valueStream()
        .map(JsonNode::asText)
        .toList();
  }

  public static Optional<List<String>> optionalTexts(JsonNode object, String key) {
    return object.hasNonNull(key) ? Optional.of(texts(object, key)) : Optional.empty();
  }

  /** Returns a value as a message quotes it. */
  public static String shown(JsonNode value) {
    String text = value.isMissingNode() ? "missing" : value.toString();
    // Half of a surrogate pair could not be written as UTF-8.
    return text.codePointCount(0, text.length()) <= SHOWN
        ? text
        : text.substring(0, text.offsetByCodePoints(0, SHOWN)) + "...";
  }
}
