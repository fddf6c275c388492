package io.github.crowdcheck.mock.transcript;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Passes entries on with secrets hidden, also where a secret straddles two reads or frames. */
public final class MaskingFilter implements Consumer<Entry> {
  private final Secrets secrets;
  private final Consumer<Entry> next;
  private final Map<Flow, String> tails = new HashMap<>();

  private record Flow(int connection, Direction direction) {}

  public MaskingFilter(Secrets secrets, Consumer<Entry> next) {
    this.secrets = secrets;
    this.next = next;
  }

  @Override
  public void accept(Entry entry) {
    next.accept(
        secrets.longest() == 0
            ? entry
            : new Entry(
                entry.index(),
                entry.time(),
                entry.connection(),
                mask(entry.connection(), entry.event())));
  }

  private Event mask(int connection, Event event) {
    if (event instanceof Event.Bytes bytes) {
      return new Event.Bytes(
          bytes.direction(), maskPiece(new Flow(connection, bytes.direction()), bytes.data()));
    }
    if (event instanceof Event.Frame frame) {
      ByteRun data = maskPiece(new Flow(connection, frame.direction()), frame.data());
      return new Event.Frame(frame.direction(), frame.opcode(), frame.last(), data);
    }
    if (event instanceof Event.Message message) {
      String masked = secrets.mask(message.data().text(ISO_8859_1));
      return new Event.Message(message.direction(), ByteRun.of(masked, ISO_8859_1));
    }
    if (event instanceof Event.Connection change) {
      tails.keySet().removeIf(flow -> flow.connection() == connection);
      return new Event.Connection(change.change(), secrets.mask(change.detail()));
    }
    Event.Note note = (Event.Note) event;
    Map<String, String> values = new HashMap<>(note.values());
    values.replaceAll((key, value) -> secrets.mask(value));
    return new Event.Note(note.name(), values);
  }

  private ByteRun maskPiece(Flow flow, ByteRun piece) {
    String tail = tails.getOrDefault(flow, "");
    String joined = tail + piece.text(ISO_8859_1);
    tails.put(flow, joined.substring(Math.max(0, joined.length() - secrets.longest() - 1)));
    return ByteRun.of(secrets.mask(joined, true).substring(tail.length()), ISO_8859_1);
  }
}
