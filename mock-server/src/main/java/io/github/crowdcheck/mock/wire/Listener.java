package io.github.crowdcheck.mock.wire;

import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.transcript.Transcript;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One stretch of listening on a port. */
public final class Listener implements AutoCloseable {
  private static final int BACKLOG = 1024;

  private final ServerSocket server;
  private final InetSocketAddress address;
  private volatile @Nullable Thread thread;

  public Listener(InetSocketAddress wanted) throws IOException {
    server = Sockets.bind(wanted, BACKLOG);
    address = new InetSocketAddress(wanted.getAddress(), server.getLocalPort());
  }

  public InetSocketAddress address() {
    return address;
  }

  /**
   * Begins to hand each connection over, on a thread of its own.
   *
   * @param most how many may be open at once. More are closed, and the first of a row is recorded.
   */
  public void accept(int most, Transcript transcript, Consumer<Pipe> handler) {
    Semaphore room = new Semaphore(most);
    thread =
        Sockets.daemon(
            "listener",
            () -> {
              boolean full = false;
              while (!server.isClosed()) {
                try {
                  Pipe pipe = Pipe.of(server.accept());
                  boolean wasFull = full;
                  full = !room.tryAcquire();
                  if (full) {
                    if (!wasFull) {
                      transcript.add(
                          transcript.nextConnection(),
                          new Event.Connection(
                              Change.TURNED_AWAY, "over " + most + " connections at once"));
                    }
                    Sockets.closeQuietly(pipe.socket());
                  } else {
                    Sockets.daemon("connection", () -> serve(pipe, handler, room));
                  }
                } catch (IOException e) {
                  // Closed, which ends the loop, or the mod gave up before it was accepted.
                }
              }
            });
  }

  private static void serve(Pipe pipe, Consumer<Pipe> handler, Semaphore room) {
    try {
      handler.accept(pipe);
    } finally {
      room.release();
    }
  }

  /** Frees the port. Open connections stay open. */
  @Override
  public void close() {
    Sockets.closeQuietly(server);
    Thread accepting = thread;
    try {
      if (accepting != null) {
        accepting.join(); // The port is free only once accept() has returned.
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
