package io.github.crowdcheck.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The least that a mod can do: it dials the port, and answers every request with Success. */
public final class EchoMod {
  private static final Pattern ID = Pattern.compile("\"id\":(\\d+)");

  private EchoMod() {}

  /** Makes one connection for each line of standard input, to the port on that line. */
  public static void main(String[] args) throws IOException {
    BufferedReader ports = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String port = ports.readLine(); port != null; port = ports.readLine()) {
      try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(port))) {
        socket.setTcpNoDelay(true);
        answer(new BufferedInputStream(socket.getInputStream()), socket.getOutputStream());
      } catch (SocketException reset) {
        // That contender is done.
      }
    }
  }

  private static void answer(InputStream in, OutputStream out) throws IOException {
    for (String request = next(in); request != null; request = next(in)) {
      Matcher id = ID.matcher(request);
      if (id.find()) {
        out.write(("{\"id\":" + id.group(1) + ",\"type\":0,\"status\":0}\0").getBytes(UTF_8));
      }
    }
  }

  /** Reads up to the next NUL, or returns null at the end of the stream. */
  static @Nullable String next(InputStream in) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int next = in.read(); next != 0; next = in.read()) {
      if (next < 0) {
        return null;
      }
      text.append((char) next);
    }
    return text.toString();
  }
}
