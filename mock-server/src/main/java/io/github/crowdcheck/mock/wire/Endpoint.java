package io.github.crowdcheck.mock.wire;

import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.transcript.Transcript;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The app's end of a port: it listens for any number of mods, or dials one until it is up. */
public final class Endpoint implements AutoCloseable {
  /** How many mods may be connected at once. */
  public static final int MAX_CONNECTIONS = 64;

  private static final Duration REDIAL = Duration.ofMillis(50);
  private static final Duration REDIAL_AFTER_HANG_UP = Duration.ofMillis(250);

  private static final int DIAL_TIMEOUT_MILLIS = 2000;

  private final boolean listens;
  private final boolean webSocket;
  private final Duration patience;
  private final Transcript transcript;
  private final Link.Receiver receiver;
  private final Set<Link> links = ConcurrentHashMap.newKeySet();
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile InetSocketAddress address;
  private @Nullable Presence presence;

  /** One stretch of listening or dialling. */
  private record Presence(CountDownLatch over, @Nullable Listener listener) {}

  /**
   * Prepares an endpoint; {@link #appear} starts it.
   *
   * @param patience how long a handshake or a blocked write may take
   */
  public Endpoint(
      InetSocketAddress address,
      boolean listens,
      boolean webSocket,
      Duration patience,
      Transcript transcript,
      Link.Receiver receiver) {
    this.address = address;
    this.listens = listens;
    this.webSocket = webSocket;
    this.patience = patience;
    this.transcript = transcript;
    this.receiver = receiver;
  }

  public InetSocketAddress address() {
    return address;
  }

  /** Starts listening or dialling, unless it already is. */
  public synchronized void appear() throws IOException {
    if (presence != null) {
      return;
    }
    CountDownLatch over = new CountDownLatch(1);
    Listener listener = listens ? new Listener(address) : null;
    if (listener != null) {
      address = listener.address();
    }
    transcript.add(
        0,
        new Event.Connection(
            Change.APP_PRESENT, (listens ? "listening on " : "dialling ") + authority()));
    presence = new Presence(over, listener);
    if (listener == null) {
      Sockets.daemon("dial", () -> dial(over));
    } else {
      listener.accept(MAX_CONNECTIONS, transcript, pipe -> serve(link(pipe)));
    }
  }

  /** Stops listening or dialling. Open connections stay open. */
  public synchronized void disappear() {
    Presence ending = presence;
    if (ending == null) {
      return;
    }
    presence = null;
    ending.over().countDown();
    if (ending.listener() != null) {
      ending.listener().close();
    }
    transcript.add(0, new Event.Connection(Change.APP_ABSENT, ""));
  }

  @Override
  public void close() {
    disappear();
    closed.countDown();
    links.forEach(Link::close);
    links.forEach(Link::stopWatching);
  }

  private void dial(CountDownLatch over) {
    try {
      Duration pause = Duration.ZERO;
      while (!over.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
        pause = REDIAL;
        if (!links.isEmpty()) {
          continue;
        }
        try (Socket socket = Sockets.dial(address, DIAL_TIMEOUT_MILLIS)) {
          if (over.getCount() > 0) {
            Link link = link(Pipe.of(socket));
            serve(link);
            pause = link.endedByApp() ? REDIAL : REDIAL_AFTER_HANG_UP;
          } else {
            socket.setSoLinger(true, 0);
          }
        } catch (IOException e) {
          // The mod is not up yet.
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Link link(Pipe pipe) {
    Link link =
        webSocket
            ? new WebSocketLink(pipe, transcript, receiver, listens ? null : authority())
            : new TcpLink(pipe, transcript, receiver, listens);
    links.forEach(Link::stopWatching);
    links.add(link);
    return link;
  }

  private void serve(Link link) {
    try {
      link.serve(patience, () -> closed.getCount() == 0);
    } finally {
      links.remove(link);
    }
  }

  /** Returns the address as {@code host:port}. */
  public String authority() {
    return Sockets.authority(address);
  }
}
