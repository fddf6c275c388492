package io.github.crowdcheck.suite.text;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** A JSON file that a person may have edited, with the line of each value for messages. */
public final class JsonFile {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private final Path file;
  private final JsonNode root;
  private final Map<String, Integer> lines = new HashMap<>();

  /**
   * Parses the file's text.
   *
   * @throws UsageException if it is not JSON
   */
  public JsonFile(Path file, String text) {
    this.file = file;
    try (JsonParser parser = JSON.createParser(text)) {
      root = JSON.readTree(text);
      while (parser.nextToken() != null) {
        lines.putIfAbsent(
            parser.getParsingContext().pathAsPointer().toString(),
            parser.currentTokenLocation().getLineNr());
      }
    } catch (IOException e) {
      int line =
          e instanceof JsonProcessingException json && json.getLocation() != null
              ? json.getLocation().getLineNr()
              : 1;
      throw new UsageException(
          file
              + ", line "
              + line
              + ": this is not valid JSON ("
              + Visible.line(
                  String.valueOf(e.getMessage())
                      .replaceFirst(
                          "(?s)\\s*(\\n|\\(start marker|: expected close|: enable `).*", ""))
              + ").",
          e);
    }
  }

  public JsonNode root() {
    return root;
  }

  /**
   * Returns the line of the value that the keys and indexes lead to, or of the nearest one around
   * it.
   */
  public int line(Object... path) {
    String pointer =
        Arrays.stream(path)
            .map(step -> "/" + step.toString().replace("~", "~0").replace("/", "~1"))
            .collect(joining());
    return path.length == 0
        ? 1
        : Objects.requireNonNullElseGet(
            lines.get(pointer), () -> line(Arrays.copyOf(path, path.length - 1)));
  }

  public UsageException wrong(String problem, Object... path) {
    return new UsageException(file + ", line " + line(path) + ": " + Visible.line(problem));
  }
}
