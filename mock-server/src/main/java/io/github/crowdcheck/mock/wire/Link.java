package io.github.crowdcheck.mock.wire;

import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.transcript.Transcript;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One connection to a mod. Subclasses supply the framing. */
public abstract sealed class Link permits TcpLink, WebSocketLink {
  /** The largest message taken from a mod. Real ones are a few hundred bytes. */
  public static final int MAX_MESSAGE_BYTES = 1 << 20;

  private static final int WATCH_MILLIS = 100;

  /** How long a mod gets to close its own end, after the app has closed the connection. */
  private static final Duration TIME_TO_CLOSE = Duration.ofMillis(2500);

  /** The same for a mod that goes on writing, which a closed socket soon answers with a reset. */
  private static final Duration TIME_TO_RESET = Duration.ofMillis(300);

  /** Socket writes have no time-out of their own, so one thread keeps the time for all links. */
  private static final ScheduledExecutorService WATCH =
      Executors.newSingleThreadScheduledExecutor(Sockets.daemons("watch"));

  /** Hears what happens on links. Calls run under the transcript's monitor and must not block. */
  public interface Receiver {
    void opened(Link link);

    /** Takes a message, and returns what to do once the monitor is released, such as replying. */
    Runnable received(Link link, ByteRun message, Duration time);

    void ended(Link link);
  }

  final Transcript transcript;
  private final Pipe pipe;
  private final Receiver receiver;
  private final int number;
  private final Allowance allowance = new Allowance();
  private final Object writing = new Object();
  private final CountDownLatch socketClosed = new CountDownLatch(1);
  private volatile @Nullable Duration writeBegan;
  private volatile @Nullable Duration halfClosedAt;
  private volatile boolean wroteAfterClose;
  private volatile boolean opened;
  private volatile @Nullable Change ending;

  Link(Pipe pipe, Transcript transcript, Receiver receiver) {
    this.pipe = pipe;
    this.transcript = transcript;
    this.receiver = receiver;
    number = transcript.nextConnection();
  }

  /** Returns this connection's number in the transcript. */
  public int number() {
    return number;
  }

  public boolean isOpen() {
    return opened && ending == null;
  }

  /** Sends messages, adding the framing. On a link that has ended it does nothing. */
  public void send(List<ByteRun> messages, Delivery delivery) {
    allowance.expectAnswers(messages.size());
    transmit(messages, delivery);
  }

  /**
   * Sends a message that the mod has asked for, and that therefore adds nothing to its {@link
   * Allowance}.
   */
  public void reply(ByteRun message) {
    transmit(List.of(message), Delivery.whole());
  }

  abstract void transmit(List<ByteRun> messages, Delivery delivery);

  /** Closes in the orderly way. */
  public void close() {
    end(Change.CLOSED_BY_APP, "");
  }

  /** Sends the end of the stream as a close does, and watches whether the mod closes its end. */
  void halfClose() {
    recordEnd(Change.CLOSED_BY_APP, "");
    halfClosedAt = transcript.now();
    try {
      pipe.socket().shutdownOutput();
    } catch (IOException alreadyClosed) {
      stopWatching();
    }
  }

  /** Closes the socket, if it was only kept to watch the mod's end. */
  void stopWatching() {
    if (halfClosedAt != null) {
      end(Change.CLOSED_BY_APP, "");
    }
  }

  private void watchPeerEnd(Duration waited) {
    if (wroteAfterClose && waited.compareTo(TIME_TO_RESET) > 0) {
      notePeerEnd(false);
      reset();
    } else if (waited.compareTo(TIME_TO_CLOSE) > 0) {
      notePeerEnd(false);
      stopWatching();
    }
  }

  private void notePeerEnd(boolean closed) {
    if (halfClosedAt != null && socketClosed.getCount() > 0) {
      transcript.add(number, new PeerEnd(closed).toEvent());
    }
  }

  /** Aborts with a TCP reset, as when the app is killed. */
  public void reset() {
    try {
      pipe.socket().setSoLinger(true, 0);
      end(Change.RESET_BY_APP, "");
    } catch (SocketException alreadyClosed) {
      close();
    }
  }

  /** Runs first on the reading thread. */
  abstract void begin();

  /** Takes bytes that were read at the given time. */
  abstract void take(ByteRun bytes, Duration time);

  /**
   * Reads until the socket ends.
   *
   * @param patience how long a handshake or a blocked write may take
   * @param unwanted whether the link's owner has shut down
   */
  public final void serve(Duration patience, BooleanSupplier unwanted) {
    Duration connectedAt = transcript.now();
    Future<?> watch =
        WATCH.scheduleWithFixedDelay(
            () -> enforce(patience, connectedAt, unwanted),
            WATCH_MILLIS,
            WATCH_MILLIS,
            TimeUnit.MILLISECONDS);
    try {
      InputStream in = pipe.in();
      begin();
      byte[] buffer = new byte[16 * 1024];
      boolean behind = false;
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        Duration time = transcript.now();
        allowance.advance(time, behind);
        behind = count == buffer.length;
        if (halfClosedAt == null) {
          take(ByteRun.of(buffer, 0, count), time);
        } else {
          wroteAfterClose = true;
        }
      }
      notePeerEnd(true);
      end(Change.CLOSED_BY_MOD, "");
    } catch (IOException e) {
      end(Change.RESET_BY_MOD, "");
    } finally {
      watch.cancel(false);
      end(Change.CLOSED_BY_APP, "");
    }
  }

  void open() {
    transcript.update(
        () -> {
          if (ending == null) {
            opened = true;
            transcript.add(number, new Event.Connection(Change.OPENED, ""));
            receiver.opened(this);
          }
        });
  }

  boolean wasOpened() {
    return opened;
  }

  boolean endedByApp() {
    Change change = ending;
    return change != null && change.endedByApp();
  }

  void add(Duration time, Event event) {
    transcript.update(
        () -> {
          if (ending == null) {
            transcript.add(time, number, event);
          }
        });
  }

  /** Counts a message or frame from the mod, and ends the link at the first that is too many. */
  void charge(int bytes) {
    if (!allowance.covers(bytes)) {
      end(Change.FLOODED, "over " + Allowance.AT_ONCE + " unasked messages or KiB in a rush");
    }
  }

  /** Records a message and passes it on, and returns what is due once the monitor is released. */
  Runnable receive(ByteRun message, Duration time) {
    return transcript.read(
        () -> {
          if (ending != null) {
            return () -> {};
          }
          transcript.add(time, number, new Event.Message(Direction.FROM_MOD, message));
          return receiver.received(this, message, time);
        });
  }

  /**
   * Writes bytes as the delivery cuts them.
   *
   * @param recorder told each write's start and end just before it, so that an answer can never
   *     precede its request in the transcript
   */
  void write(byte[] wire, Delivery delivery, BiConsumer<Integer, Integer> recorder) {
    synchronized (writing) {
      int start = 0;
      try {
        for (int end : delivery.writeEnds(wire.length)) {
          if (start > 0) {
            socketClosed.await(delivery.gap().toNanos(), TimeUnit.NANOSECONDS);
          }
          recorder.accept(start, end);
          writeBegan = transcript.now();
          pipe.out().write(wire, start, end - start);
          writeBegan = null;
          start = end;
        }
      } catch (IOException e) {
        // The reader meets the same end, after taking in what the mod sent before it.
        writeBegan = null;
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Ends the link if a write has been blocked, or a handshake unfinished, for the given time. */
  private void enforce(Duration patience, Duration connectedAt, BooleanSupplier unwanted) {
    Duration limit = transcript.now().minus(patience);
    Duration began = writeBegan;
    Duration halfClosed = halfClosedAt;
    if (began != null && began.compareTo(limit) < 0) {
      end(Change.STALLED, "the mod stopped reading");
    } else if (!opened && connectedAt.compareTo(limit) < 0) {
      end(Change.HANDSHAKE_FAILED, "no WebSocket handshake in time");
    } else if (halfClosed != null) {
      watchPeerEnd(transcript.now().minus(halfClosed));
    } else if (ending == null && unwanted.getAsBoolean()) {
      Sockets.daemon("close", this::close);
    }
  }

  /** Records the end, if it is the first, and leaves the socket open for a goodbye. */
  void recordEnd(Change change, String detail) {
    transcript.update(
        () -> {
          if (ending == null) {
            Change recorded = opened || change.endedByApp() ? change : Change.HANDSHAKE_FAILED;
            ending = recorded;
            transcript.add(number, new Event.Connection(recorded, detail));
            receiver.ended(this);
          }
        });
  }

  void end(Change change, String detail) {
    recordEnd(change, detail);
    Sockets.closeQuietly(pipe.socket());
    socketClosed.countDown();
  }

  void awaitSocketClosed(Duration limit) {
    try {
      socketClosed.await(limit.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
