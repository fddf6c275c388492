package io.github.crowdcheck.mock.transcript;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.CharConversionException;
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
  private static final String NO_TRANSCRIPT =
      "it is not a transcript, whose first line begins {\"format\":1,\"kind\":\"transcript\"";

  /** Keeps a time within what a long holds as nanoseconds. */
  private static final double MAX_SECONDS = 1e9;

  /** The place from which a file cannot be read. */
  public record Damage(int line, String problem) {}

  private final JsonParser parser;
  private final Map<String, String> about;
  private int line = 1;

  /**
   * Reads the first line. The stream may be in any Unicode encoding.
   *
   * @throws IOException also if it is not a transcript, or has a newer format
   */
  public TranscriptReader(InputStream in) throws IOException {
    try {
      parser = JSON.createParser(in);
    } catch (CharConversionException e) {
      in.close();
      throw new IOException(NO_TRANSCRIPT, e);
    }
    JsonNode header;
    try {
      header = next();
    } catch (JsonProcessingException | CharConversionException e) {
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
              : NO_TRANSCRIPT);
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
        entry = new Entry(index, time(json), json.path("connection").asInt(), event(json));
      } catch (StreamConstraintsException e) {
        return Optional.of(new Damage(line, "it is nested too deeply or has too long a value"));
      } catch (JsonProcessingException | CharConversionException e) {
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

  private static Duration time(JsonNode json) {
    if (!json.path("time").isNumber()) {
      throw new IllegalArgumentException("it has no \"time\"");
    }
    double seconds = Math.max(0, Math.min(json.get("time").asDouble(), MAX_SECONDS));
    return Duration.ofNanos(Math.round(seconds * 1e6) * 1000);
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
    if (json.path("text").isTextual()) {
      return ByteRun.of(json.get("text").asText(), UTF_8);
    }
    if (!json.path("base64").isTextual()) {
      throw new IllegalArgumentException("it has neither \"text\" nor \"base64\"");
    }
    try {
      return ByteRun.of(Base64.getDecoder().decode(json.get("base64").asText()));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("its \"base64\" is not Base64", e);
    }
  }

  private static Map<String, String> texts(JsonNode object) {
    return object
        .propertyStream()
        .collect(Collectors.toMap(Map.Entry::getKey, member -> member.getValue().asText()));
  }
}
