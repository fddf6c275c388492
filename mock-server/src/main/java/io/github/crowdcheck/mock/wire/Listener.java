package io.github.crowdcheck.mock.wire;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One stretch of listening on a port. */
public final class Listener implements AutoCloseable {
  private final ServerSocket server;
  private final InetSocketAddress address;
  private volatile @Nullable Thread thread;

  public Listener(InetSocketAddress wanted) throws IOException {
    server = Sockets.bind(wanted);
    address = new InetSocketAddress(wanted.getAddress(), server.getLocalPort());
  }

  public InetSocketAddress address() {
    return address;
  }

  /** Begins to hand each connection over, on a thread of its own. */
  public void accept(Consumer<Pipe> handler) {
    thread =
        Sockets.daemon(
            "listener",
            () -> {
              while (!server.isClosed()) {
                try {
                  Pipe pipe = Pipe.of(server.accept());
                  Sockets.daemon("connection", () -> handler.accept(pipe));
                } catch (IOException e) {
                  // Closed, which ends the loop, or the mod gave up before it was accepted.
                }
              }
            });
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
