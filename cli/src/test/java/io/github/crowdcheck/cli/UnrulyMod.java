package io.github.crowdcheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** A TCP mod that misbehaves in the way that its argument names, for at most a minute. */
public final class UnrulyMod {
  static final String MARKUP = "<img src=x onerror=window.hit=1></script>]]>&amp;";

  private static final long END = System.nanoTime() + Duration.ofMinutes(1).toNanos();

  private UnrulyMod() {}

  /** Returns the arguments of a run against it. */
  static String[] run(String habit, String responseTimeout, String... options) {
    return Stream.of(
            Stream.of(
                "run",
                "--instant-effect",
                "heal",
                "--response-timeout",
                responseTimeout,
                "--reconnect-timeout",
                "2s"),
            Stream.of(options),
            Stream.of(
                "--",
                Cli.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                Path.of("target/test-classes").toAbsolutePath().toString(),
                UnrulyMod.class.getName(),
                habit))
        .flatMap(words -> words)
        .toArray(String[]::new);
  }

  public static void main(String[] args) throws IOException {
    try (Socket socket = dial()) {
      OutputStream out = socket.getOutputStream();
      InputStream in = new BufferedInputStream(socket.getInputStream());
      if (args[0].equals("gossips")) {
        gossip(in, out);
      }
      String id = idOf(next(in));
      switch (args[0]) {
        case "streams" -> repeat(out, count -> "x".repeat(60_000));
        case "floods" ->
            repeat(
                out,
                count -> "{\"id\":0,\"type\":1,\"status\":128,\"ids\":[\"e" + count + "\"]}\0");
        case "floods-large" ->
            repeat(
                out,
                count ->
                    "{\"id\":0,\"type\":1,\"status\":128,\"ids\":[\""
                        + count
                        + "e".repeat(900_000)
                        + "\"]}\0");
        case "prints" ->
            repeat(System.out, count -> "log ".repeat(count % 2 == 0 ? 10 : 20_000) + "\n");
        case "never-reads" -> {
          out.write(("{\"id\":" + id + ",\"type\":0,\"status\":0}\0").getBytes(UTF_8));
          System.in.read();
        }
        case "nests" -> {
          out.write(
              ("{\"id\":"
                      + id
                      + ",\"type\":0,\"status\":0,\"metadata\":"
                      + "[".repeat(400_000)
                      + "\0")
                  .getBytes(UTF_8));
          in.transferTo(OutputStream.nullOutputStream());
        }
        case "hoards" -> {
          List<Socket> kept = new ArrayList<>();
          while (kept.size() < 200) {
            kept.add(dial());
          }
          in.transferTo(OutputStream.nullOutputStream());
        }
        case "dies" -> {
          out.write(("{\"id\":" + id + ",\"ty").getBytes(UTF_8));
          Runtime.getRuntime().halt(134);
        }
        default -> throw new IllegalArgumentException(args[0]);
      }
    } catch (SocketException cutOff) {
      System.in.read();
    }
  }

  /**
   * Asks for the password, then repeats all it hears, and the password, with markup and terminal
   * escapes.
   */
  private static void gossip(InputStream in, OutputStream out) throws IOException {
    out.write("{\"id\":0,\"type\":240}\0".getBytes(UTF_8));
    String heard = "";
    for (String request = next(in); System.nanoTime() < END; request = next(in)) {
      boolean login = request.contains("\"type\":240");
      heard =
          login
              ? request.replaceAll(".*\"password\":\"(\\w+)\".*", "$1")
                  + " "
                  + System.getenv("CROWDCHECK_PASSWORD")
              : heard;
      String text = MARKUP + "\u001B[2J\u0007\u009B\u202E\uFFFF";
      System.out.writeBytes((text + request + heard + "\n").getBytes(UTF_8));
      System.out.flush();
      out.write(
          ("{\"id\":"
                  + idOf(request)
                  + (login
                      ? ",\"type\":241"
                      : ",\"type\":0,\"status\":\""
                          + text
                          + "\",\"message\":\""
                          + text
                          + " "
                          + heard
                          + "\"")
                  + "}\0")
              .getBytes(UTF_8));
    }
  }

  private static Socket dial() throws IOException {
    return new Socket(
        InetAddress.getLoopbackAddress(), Integer.parseInt(System.getenv("CROWDCHECK_PORT")));
  }

  private static void repeat(OutputStream out, IntFunction<String> text) throws IOException {
    for (int count = 0; System.nanoTime() < END; count++) {
      out.write(text.apply(count).getBytes(UTF_8));
    }
  }

  private static String next(InputStream in) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int next = in.read(); next != 0; next = in.read()) {
      if (next < 0) {
        throw new SocketException("The app has gone");
      }
      text.append((char) next);
    }
    return text.toString();
  }

  private static String idOf(String request) {
    return request.replaceAll(".*\"id\":(\\d+).*", "$1");
  }
}
