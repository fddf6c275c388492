package io.github.crowdcheck.samplemod;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import org.jspecify.annotations.Nullable;

/** Messages over TCP, each ended by a NUL byte. */
public final class TcpChannel implements Channel {
  private final Socket socket;
  private final InputStream in;

  public TcpChannel(Socket socket) throws IOException {
    this.socket = socket;
    socket.setTcpNoDelay(true);
    in = new BufferedInputStream(socket.getInputStream());
  }

  /**
   * TCP is a stream: one read may hold several messages, or half of a character. So collect bytes
   * up to the NUL, however many, and only then decode them.
   */
  @Override
  public @Nullable String receive() throws IOException {
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    for (int next = in.read(); next != 0; next = in.read()) {
      if (next < 0) {
        return null;
      }
      message.write(next);
    }
    return message.toString(UTF_8);
  }

  @Override
  public void send(String message) {
    try {
      socket.getOutputStream().write((message + '\0').getBytes(UTF_8));
    } catch (IOException e) {
      close();
    }
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      System.err.println("Could not close the socket: " + e);
    }
  }
}
