package io.github.crowdcheck.suite.bench;

import io.github.crowdcheck.mock.wire.Sockets;
import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;

/** The address of the mock, and what can be wrong with it. */
public final class Ports {
  private Ports() {}

  public static InetSocketAddress address(Settings settings) {
    InetSocketAddress wanted = new InetSocketAddress(settings.host(), settings.port());
    if (wanted.isUnresolved()) {
      throw new UsageException(
          "--host: \""
              + Visible.line(settings.host())
              + "\" is not an address or a known host name.");
    }
    return wanted;
  }

  static UsageException unusable(Settings settings, IOException cause, String hint) {
    if (!String.valueOf(cause.getMessage()).contains("in use")) {
      return UsageException.cannot("listen on " + settings.host() + ":" + settings.port(), cause);
    }
    return new UsageException(
        "Port "
            + settings.port()
            + " on "
            + settings.host()
            + " is already in use. Close the Crowd Control app or whatever else holds it, or choose"
            + " another --port."
            + hint,
        cause);
  }

  /** Tries the port, where the mock is to listen on it. */
  public static void requireFree(Settings settings) {
    try {
      if (settings.connector().cloud() || settings.connector().mode().appListens()) {
        Sockets.bind(address(settings)).close();
      }
    } catch (IOException e) {
      throw unusable(settings, e, "");
    }
  }

  static Halt taken(int port, IOException cause) {
    return Halt.blocked(
        "Port " + port + " was taken while the mock was away: " + cause.getMessage());
  }

  /** Returns the variables that every launched mod gets. */
  static Map<String, String> environment(Settings settings, int port) {
    return new HashMap<>(
        Map.of(
            "CROWDCHECK_CONNECTOR",
            settings.connector().vendorName(),
            "CROWDCHECK_HOST",
            address(settings).getAddress().isAnyLocalAddress() ? "127.0.0.1" : settings.host(),
            "CROWDCHECK_PORT",
            String.valueOf(port)));
  }
}
