package io.github.crowdcheck.mock.wire;

import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.transcript.Transcript;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Raw TCP, on which a NUL ends each message. */
public final class TcpLink extends Link {
  private final NulFramer incoming = new NulFramer();
  private final NulFramer outgoing = new NulFramer();

  private final boolean accepted;

  /**
   * Takes over a socket.
   *
   * @param accepted whether the mod made the connection, so that it has to notice a close by itself
   */
  TcpLink(Pipe pipe, Transcript transcript, Link.Receiver receiver, boolean accepted) {
    super(pipe, transcript, receiver);
    this.accepted = accepted;
  }

  @Override
  public void close() {
    if (accepted && isOpen()) {
      halfClose();
    } else {
      super.close();
    }
  }

  @Override
  void transmit(List<ByteRun> messages, Delivery delivery) {
    if (delivery.fragments()) {
      throw new IllegalArgumentException(
          "Only a WebSocket has fragments; on TCP, split the writes");
    }
    ByteArrayOutputStream wire = new ByteArrayOutputStream();
    for (ByteRun message : messages) {
      wire.writeBytes(message.toArray());
      wire.write(0);
    }
    sendRaw(wire.toByteArray(), delivery);
  }

  /** Sends bytes as they are, with no terminator added. */
  public void sendRaw(byte[] wire, Delivery delivery) {
    write(
        wire,
        delivery,
        (start, end) -> {
          Duration time = transcript.now();
          ByteRun chunk = ByteRun.of(wire, start, end);
          transcript.update(
              () -> {
                add(time, new Event.Bytes(Direction.TO_MOD, chunk));
                for (ByteRun message : outgoing.feed(chunk)) {
                  add(time, new Event.Message(Direction.TO_MOD, message));
                }
              });
        });
  }

  @Override
  void begin() {
    open();
  }

  @Override
  void take(ByteRun bytes, Duration time) {
    List<ByteRun> messages = incoming.feed(bytes);
    // One turn at the monitor for the whole read, so that a thread that waits is woken once.
    List<Runnable> reactions = new ArrayList<>(messages.size());
    transcript.update(
        () -> {
          add(time, new Event.Bytes(Direction.FROM_MOD, bytes));
          for (ByteRun message : messages) {
            charge(message.length());
            reactions.add(receive(message, time));
          }
        });
    reactions.forEach(Runnable::run);
    if (incoming.pendingLength() > MAX_MESSAGE_BYTES) {
      end(Change.OVERSIZE, "over " + MAX_MESSAGE_BYTES + " bytes with no NUL");
    }
  }
}
