package io.github.crowdcheck.mock.transcript;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes entries as JSON Lines. Put a {@link MaskingFilter} in front of it. */
public final class TranscriptWriter implements Consumer<Entry>, Closeable {
  static final int FORMAT = 1;

  private final JsonGenerator json;
  private @Nullable IOException failure;

  private final boolean eager;

  public TranscriptWriter(Path file) throws IOException {
    this(file, Map.of(), false);
  }

  /**
   * Begins a file.
   *
   * @param about what its first line says of the conversation
   * @param eager whether each line goes to disk at once
   */
  public TranscriptWriter(Path file, Map<String, String> about, boolean eager) throws IOException {
    this(Files.newBufferedWriter(file, UTF_8), about, eager);
  }

  public TranscriptWriter(Writer out, Map<String, String> about, boolean eager) throws IOException {
    this.eager = eager;
    json = new JsonFactory().setRootValueSeparator(null).createGenerator(out);
    json.writeStartObject();
    json.writeNumberField("format", FORMAT);
    json.writeStringField("kind", "transcript");
    json.writeStringField("started", Instant.now().toString());
    writeMap("about", about);
    endLine();
  }

  /** Writes the entry. A full disk must not disturb the conversation, so it shows on close. */
  @Override
  public synchronized void accept(Entry entry) {
    if (failure != null || json.isClosed()) {
      return;
    }
    try {
      json.writeStartObject();
      json.writeNumberField("time", BigDecimal.valueOf(entry.time().toNanos() / 1000, 6));
      if (entry.connection() != 0) {
        json.writeNumberField("connection", entry.connection());
      }
      write(entry.event());
      endLine();
    } catch (IOException e) {
      failure = e;
    }
  }

  private void write(Event event) throws IOException {
    if (event instanceof Event.Bytes bytes) {
      writeData("bytes", bytes.direction(), bytes.data());
    } else if (event instanceof Event.Message message) {
      writeData("message", message.direction(), message.data());
    } else if (event instanceof Event.Frame frame) {
      writeData("frame", frame.direction(), frame.data());
      json.writeStringField("opcode", frame.opcode());
      json.writeBooleanField("last", frame.last());
    } else if (event instanceof Event.HttpCall call) {
      writeData("http", Direction.FROM_MOD, call.body());
      json.writeStringField("method", call.method());
      json.writeStringField("target", call.target());
      writeMap("headers", call.headers());
    } else if (event instanceof Event.HttpAnswer answer) {
      writeData("http", Direction.TO_MOD, answer.body());
      json.writeNumberField("status", answer.status());
    } else if (event instanceof Event.Connection change) {
      json.writeStringField("kind", "connection");
      json.writeStringField("change", change.change().label());
      json.writeStringField("detail", change.detail());
    } else if (event instanceof Event.Note note) {
      json.writeStringField("kind", "note");
      json.writeStringField("name", note.name());
      writeMap("values", note.values());
    }
  }

  private void writeMap(String name, Map<String, String> values) throws IOException {
    json.writeObjectFieldStart(name);
    for (Map.Entry<String, String> value : values.entrySet()) {
      json.writeStringField(value.getKey(), value.getValue());
    }
    json.writeEndObject();
  }

  private void writeData(String kind, Direction direction, ByteRun data) throws IOException {
    json.writeStringField("kind", kind);
    json.writeStringField("from", direction == Direction.TO_MOD ? "app" : "mod");
    Optional<String> text = data.exactText(UTF_8);
    if (text.isPresent()) {
      json.writeStringField("text", text.get());
    } else {
      json.writeBinaryField("base64", data.toArray());
    }
  }

  private void endLine() throws IOException {
    json.writeEndObject();
    json.writeRaw('\n');
    if (eager) {
      json.flush();
    }
  }

  @Override
  public synchronized void close() throws IOException {
    json.close();
    if (failure != null) {
      throw failure;
    }
  }
}
