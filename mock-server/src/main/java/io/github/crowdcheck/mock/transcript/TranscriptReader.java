package io.github.crowdcheck.mock.transcript;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Reads a transcript file entry by entry, in constant memory. */
public final class TranscriptReader implements Closeable {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The place from which a file cannot be read. */
  public record Damage(int line, String problem) {}

  private final com.fasterxml.jackson.core.JsonParser parser;
  private final Map<String, String> about;
  private int line = 1;

  /**
   * Reads the first line. The stream may be in any Unicode encoding.
   *
   * @throws IOException also if it is not a transcript, or has a newer format
   */
  public TranscriptReader(InputStream in) throws IOException {
    parser = JSON.createParser(in);
    JsonNode header;
    try {
      header = next();
    } catch (JsonProcessingException | java.io.CharConversionException e) {
      header = MissingNode.getInstance();
    }
    int format = header.path("format").asInt();
    if (format > TranscriptWriter.FORMAT
        || format < 1
        || !header.path("kind").asText().equals("transcript")) {
      close();
      throw new IOException(
          format > TranscriptWriter.FORMAT
              ? "it has format "
                  + format
                  + ", and this CrowdCheck reads up to format "
                  + TranscriptWriter.FORMAT
                  + ". Use a newer CrowdCheck"
              : "it is not a transcript, whose first line begins"
                  + " {\"format\":1,\"kind\":\"transcript\"");
    }
    about = texts(header.path("about"));
  }

  /** Returns what the first line says of the conversation, such as its connector. */
  public Map<String, String> about() {
    return about;
  }

  /** Hands the entries over in order, up to the end or to the first that is damaged. */
  public Optional<Damage> read(Consumer<Entry> consumer) throws IOException {
    for (long index = 0; ; index++) {
      Entry entry;
      try {
        JsonNode json = next();
        if (json.isMissingNode()) {
          return Optional.empty();
        }
        if (!json.path("time").isNumber()) {
          throw new IllegalArgumentException("it has no \"time\"");
        }
        entry =
            new Entry(
                index,
                Duration.ofNanos(
                    Math.round(Math.min(json.get("time").asDouble(), 1e9) * 1e6) * 1000),
                json.path("connection").asInt(),
                event(json));
      } catch (JsonProcessingException | java.io.CharConversionException e) {
        return Optional.of(new Damage(line, "it is cut short or is not JSON"));
      } catch (IllegalArgumentException e) {
        return Optional.of(new Damage(line, String.valueOf(e.getMessage())));
      }
      consumer.accept(entry);
    }
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  private JsonNode next() throws IOException {
    try {
      if (parser.nextToken() == null) {
        return MissingNode.getInstance();
      }
    } finally {
      line = parser.currentLocation().getLineNr();
    }
    return JSON.readTree(parser);
  }

  private static Event event(JsonNode json) {
    return switch (json.path("kind").asText()) {
      case "bytes" -> new Event.Bytes(direction(json), data(json));
      case "frame" ->
          new Event.Frame(
              direction(json),
              json.path("opcode").asText(),
              json.path("last").asBoolean(true),
              data(json));
      case "message" -> new Event.Message(direction(json), data(json));
      case "http" ->
          direction(json) == Direction.TO_MOD
              ? new Event.HttpAnswer(json.path("status").asInt(), data(json))
              : new Event.HttpCall(
                  json.path("method").asText(),
                  json.path("target").asText(),
                  texts(json.path("headers")),
                  data(json));
      case "connection" ->
          new Event.Connection(
              Arrays.stream(Change.values())
                  .filter(change -> change.label().equals(json.path("change").asText()))
                  .findFirst()
                  .orElseThrow(() -> new IllegalArgumentException("its \"change\" is unknown")),
              json.path("detail").asText());
      case "note" -> new Event.Note(json.path("name").asText(), texts(json.path("values")));
      default -> throw new IllegalArgumentException("its \"kind\" is unknown");
    };
  }

  private static Direction direction(JsonNode json) {
    return switch (json.path("from").asText()) {
      case "app" -> Direction.TO_MOD;
      case "mod" -> Direction.FROM_MOD;
      default -> throw new IllegalArgumentException("its \"from\" is neither app nor mod");
    };
  }

  private static ByteRun data(JsonNode json) {
    if (!json.path("text").isTextual() && !json.path("base64").isTextual()) {
      throw new IllegalArgumentException("it has neither \"text\" nor \"base64\"");
    }
    return json.has("text")
        ? ByteRun.of(json.get("text").asText(), UTF_8)
        : ByteRun.of(Base64.getDecoder().decode(json.get("base64").asText()));
  }

  private static Map<String, String> texts(JsonNode object) {
    return object
        .propertyStream()
        .collect(Collectors.toMap(Map.Entry::getKey, member -> member.getValue().asText()));
  }
}
