package io.github.crowdcheck.mock.cloud;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.crowdcheck.mock.wire.Link;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The request line and headers of an HTTP/1 request: as much as it takes to tell where it should
 * go.
 */
record RequestHead(String method, String target, String rest) {
  private static final int MAX_BYTES = 64 * 1024;
  private static final Pattern FIRST_LINE =
      Pattern.compile("([A-Z]+) (\\S+)( HTTP/1\\.[01]\r?\n.*)", Pattern.DOTALL);

  /** Reads up to the empty line, or returns nothing at the first sign that this is not HTTP. */
  static Optional<RequestHead> read(InputStream in) throws IOException {
    StringBuilder text = new StringBuilder();
    in.mark(1);
    int first = in.read();
    in.reset();
    if (first < 'A' || first > 'Z') {
      return Optional.empty();
    }
    for (String line = "-"; !line.isBlank() && text.length() < MAX_BYTES; text.append(line)) {
      line = line(in);
    }
    Matcher parts = FIRST_LINE.matcher(text);
    return text.length() < MAX_BYTES && parts.matches()
        ? Optional.of(new RequestHead(parts.group(1), parts.group(2), parts.group(3)))
        : Optional.empty();
  }

  /** Returns the header's value in lower case, or an empty string. */
  String header(String name) {
    return rest.toLowerCase(Locale.ROOT)
        .lines()
        .filter(line -> line.startsWith(name + ":"))
        .map(line -> line.substring(name.length() + 1).strip())
        .findFirst()
        .orElse("");
  }

  /** Returns the host and port that a proxy is asked for, if one is. */
  Optional<String> proxied() {
    return target.startsWith("/")
        ? Optional.empty()
        : Optional.of(target.replaceFirst("^\\w+://", "").replaceFirst("(?s)[/?#].*", ""));
  }

  /** Returns the head as a server takes it: with a bare path, and one slash at its start. */
  byte[] bytes() {
    return (method + " " + target.replaceFirst("^(\\w+://[^/?]*)?/*", "/") + rest)
        .getBytes(ISO_8859_1);
  }

  /** Passes on the body that follows this head, and no more. */
  void copyBody(InputStream in, OutputStream out) throws IOException {
    if (!header("transfer-encoding").contains("chunked")) {
      copy(in, out, header("content-length"), 10);
      return;
    }
    while (copy(in, out, pass(in, out).replaceFirst("(?s);.*", ""), 16) > 0) {
      pass(in, out);
    }
    while (!pass(in, out).isBlank()) {
      // Trailers.
    }
  }

  private static int copy(InputStream in, OutputStream out, String size, int radix)
      throws IOException {
    try {
      int length = size.isBlank() ? 0 : Integer.parseInt(size.strip(), radix);
      if (length < 0 || length > Link.MAX_MESSAGE_BYTES) {
        throw new IOException("a body of " + length + " bytes");
      }
      out.write(in.readNBytes(length));
      return length;
    } catch (NumberFormatException e) {
      throw new IOException("a body of no readable length", e);
    }
  }

  private static String pass(InputStream in, OutputStream out) throws IOException {
    String line = line(in);
    out.write(line.getBytes(ISO_8859_1));
    return line;
  }

  private static String line(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = 0; next != '\n' && line.length() < MAX_BYTES; line.append((char) next)) {
      next = in.read();
      if (next < 0) {
        throw new EOFException();
      }
    }
    return line.toString();
  }
}
