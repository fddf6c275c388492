package io.github.crowdcheck.mock.wire;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;

/**
 * A socket with the streams to use on it, which may lead through TLS or begin with bytes already
 * read.
 */
public record Pipe(Socket socket, InputStream in, OutputStream out) {
  static Pipe of(Socket socket) throws IOException {
    socket.setTcpNoDelay(true);
    return new Pipe(socket, socket.getInputStream(), socket.getOutputStream());
  }
}
