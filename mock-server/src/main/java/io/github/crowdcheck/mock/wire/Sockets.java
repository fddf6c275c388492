package io.github.crowdcheck.mock.wire;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Small socket chores. */
public final class Sockets {
  private Sockets() {}

  /** Opens a listening socket that can be closed and bound again at once. */
  public static ServerSocket bind(InetSocketAddress address) throws IOException {
    // The JDK's default already allows that. Forcing SO_REUSEADDR would, on Windows, also let two
    // programs share the port.
    ServerSocket server = new ServerSocket();
    try {
      server.bind(address);
      return server;
    } catch (IOException e) {
      closeQuietly(server);
      throw e;
    }
  }

  static void closeQuietly(Closeable socket) {
    try {
      socket.close();
    } catch (IOException e) {
      // It is unusable either way.
    }
  }

  static Thread daemon(String name, Runnable task) {
    Thread thread = new Thread(task, "crowdcheck-" + name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
