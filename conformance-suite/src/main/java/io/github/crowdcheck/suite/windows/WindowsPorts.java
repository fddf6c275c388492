package io.github.crowdcheck.suite.windows;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Finds out why a port cannot be used on Windows, where binding it does not show the reason. */
public final class WindowsPorts {
  public static final String LIST_RESERVED =
      "netsh interface ipv4 show excludedportrange protocol=tcp";

  /** A row with a star is an administrator's own reservation, which programs may listen on. */
  private static final Pattern RANGE = Pattern.compile("(?m)^ *(\\d{1,5}) +(\\d{1,5}) *\\r?$");

  private WindowsPorts() {}

  /**
   * Returns the range that holds the port, as in {@code 58400 to 58499}, if Windows keeps it for
   * Hyper-V, WSL or Docker. Java reports such a port as being in use.
   */
  public static Optional<String> reservedRange(int port) {
    return reservedRange(port, outputOf(LIST_RESERVED));
  }

  static Optional<String> reservedRange(int port, String listing) {
    return RANGE
        .matcher(listing)
        .results()
        .filter(
            row -> Integer.parseInt(row.group(1)) <= port && port <= Integer.parseInt(row.group(2)))
        .findFirst()
        .map(row -> row.group(1) + " to " + row.group(2));
  }

  /**
   * Whether a program listens on the port at every address. Windows still lets loopback be bound.
   */
  public static boolean takenEverywhere(int port) {
    return Pattern.compile("TCP +0\\.0\\.0\\.0:" + port + " +0\\.0\\.0\\.0:0\\s")
        .matcher(outputOf("netstat -an"))
        .find();
  }

  private static String outputOf(String command) {
    if (!Windows.PRESENT) {
      return "";
    }
    try {
      Process process =
          new ProcessBuilder("cmd", "/d", "/c", command).redirectErrorStream(true).start();
      CompletableFuture.delayedExecutor(5, TimeUnit.SECONDS).execute(process::destroyForcibly);
      return new String(process.getInputStream().readAllBytes(), ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }
}
