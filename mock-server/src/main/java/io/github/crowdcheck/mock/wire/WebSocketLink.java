package io.github.crowdcheck.mock.wire;

import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.transcript.Transcript;
import java.io.ByteArrayOutputStream;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.java_websocket.framing.ContinuousFrame;
import org.java_websocket.framing.DataFrame;
import org.java_websocket.framing.Framedata;
import org.java_websocket.framing.PingFrame;
import org.java_websocket.framing.TextFrame;
import org.jspecify.annotations.Nullable;

/** A WebSocket, on which each message is one text message with no terminator. */
public final class WebSocketLink extends Link {
  private static final Duration GOODBYE = Duration.ofSeconds(1);

  private final WebSocketEngine engine;

  /** A transcript event, due once the wire bytes up to {@code end} are written. */
  private record Due(int end, Event event) {}

  /** Opens as the client when a host is given, and as the server otherwise. */
  WebSocketLink(
      Socket socket, Transcript transcript, Link.Receiver receiver, @Nullable String host) {
    super(socket, transcript, receiver);
    engine = new WebSocketEngine(this, host);
  }

  @Override
  public void send(List<ByteRun> messages, Delivery delivery) {
    ByteArrayOutputStream wire = new ByteArrayOutputStream();
    Deque<Due> events = new ArrayDeque<>();
    for (ByteRun message : messages) {
      byte[] payload = message.toArray();
      int start = 0;
      for (int end : delivery.frameEnds(payload.length)) {
        DataFrame frame = start == 0 ? new TextFrame() : new ContinuousFrame();
        frame.setPayload(ByteBuffer.wrap(Arrays.copyOfRange(payload, start, end)));
        frame.setFin(end == payload.length);
        Event event = event(Direction.TO_MOD, frame);
        wire.writeBytes(engine.encode(frame));
        events.add(new Due(wire.size(), event));
        start = end;
      }
      events.add(new Due(wire.size(), new Event.Message(Direction.TO_MOD, message)));
    }
    write(
        wire.toByteArray(),
        delivery,
        (start, end) -> {
          Duration time = transcript.now();
          if (end - start < wire.size()) {
            // Only sizes: a client's frames are scrambled, so a secret in them could not be masked.
            add(time, new Event.Note("write", Map.of("bytes", String.valueOf(end - start))));
          }
          while (!events.isEmpty() && events.getFirst().end() <= end) {
            add(time, events.removeFirst().event());
          }
        });
  }

  /** Sends a ping control frame. */
  public void ping() {
    PingFrame ping = new PingFrame();
    Event event = event(Direction.TO_MOD, ping);
    write(engine.encode(ping), Delivery.whole(), (start, end) -> add(transcript.now(), event));
  }

  @Override
  public void close() {
    boolean wasOpen = isOpen();
    recordEnd(Change.CLOSED_BY_APP, "");
    if (wasOpen) {
      engine.sendClose();
      awaitSocketClosed(GOODBYE);
    }
    super.close();
  }

  @Override
  void begin() {
    engine.begin();
  }

  @Override
  void take(ByteRun bytes, Duration time) {
    if (!wasOpened()) {
      add(time, new Event.Bytes(Direction.FROM_MOD, bytes));
    }
    engine.decode(bytes, time);
  }

  static Event.Frame event(Direction direction, Framedata frame) {
    String opcode =
        switch (frame.getOpcode()) {
          case CONTINUOUS -> "continuation";
          case CLOSING -> "close";
          default -> frame.getOpcode().name().toLowerCase(Locale.ROOT);
        };
    return new Event.Frame(
        direction,
        opcode,
        frame.isFin(),
        ByteRun.of(WebSocketEngine.bytes(frame.getPayloadData())));
  }
}
