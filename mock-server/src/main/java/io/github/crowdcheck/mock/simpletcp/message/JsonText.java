package io.github.crowdcheck.mock.simpletcp.message;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.simpletcp.message.Irregularity.Kind;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Turns a message's text into one JSON object, with the leniency of Newtonsoft.Json. */
final class JsonText {
  private static final ObjectMapper STRICT = new ObjectMapper();
  private static final ObjectMapper LENIENT =
      JsonMapper.builder()
          .enable(
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS)
          .build();

  private JsonText() {}

  /** Returns the object, or nothing after adding the reason to the irregularities. */
  static Optional<ObjectNode> read(String text, List<Irregularity> found) {
    if (text.isBlank()) {
      found.add(new Irregularity(Kind.EMPTY, "an empty message"));
      return Optional.empty();
    }
    if (text.charAt(0) == 0xFEFF) {
      found.add(new Irregularity(Kind.NOT_JSON, "a byte-order mark before the JSON"));
      return Optional.empty();
    }
    try {
      return read(STRICT, text, found);
    } catch (IOException strictError) {
      try {
        Optional<ObjectNode> object = read(LENIENT, text, found);
        object.ifPresent(
            ignored -> found.add(new Irregularity(Kind.LOOSE_JSON, place(strictError))));
        return object;
      } catch (IOException error) {
        found.add(new Irregularity(Kind.NOT_JSON, place(error)));
        return Optional.empty();
      }
    }
  }

  private static Optional<ObjectNode> read(
      ObjectMapper mapper, String text, List<Irregularity> found) throws IOException {
    try (JsonParser parser = mapper.createParser(text)) {
      JsonNode value = mapper.readTree(parser);
      if (!(value instanceof ObjectNode object)) {
        String what =
            value == null
                ? "nothing"
                : "a JSON " + value.getNodeType().name().toLowerCase(Locale.ROOT);
        found.add(new Irregularity(Kind.NOT_JSON, what + " in place of an object"));
        return Optional.empty();
      }
      if (parser.nextToken() != null) {
        found.add(new Irregularity(Kind.SEVERAL_VALUES, "more JSON after the first object"));
        return Optional.empty();
      }
      return Optional.of(object);
    }
  }

  private static String place(IOException error) {
    if (error instanceof JsonProcessingException json && json.getLocation() != null) {
      return "invalid JSON near character " + (json.getLocation().getCharOffset() + 1);
    }
    return "JSON that is nested too deeply or has too long a value";
  }
}
