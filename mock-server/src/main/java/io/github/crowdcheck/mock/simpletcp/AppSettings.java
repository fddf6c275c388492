package io.github.crowdcheck.mock.simpletcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.crowdcheck.mock.simpletcp.message.MessageFormat;
import io.github.crowdcheck.mock.simpletcp.message.RequestShape;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.Charset;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a pack file tells the app.
 *
 * @param address where the app listens or dials; port 0 listens on a free one
 * @param loginSecret what answers a login prompt, or null to leave prompts to the caller
 * @param encoding UTF-8, US-ASCII or ISO-8859-1
 * @param statePolls how often to poll the game's state, or null for never
 */
public record AppSettings(
    Mode mode,
    InetSocketAddress address,
    Duration responseTimeout,
    @Nullable String loginSecret,
    Charset encoding,
    RequestShape shape,
    @Nullable Duration statePolls) {
  public static final Duration DEFAULT_RESPONSE_TIMEOUT = Duration.ofSeconds(5);

  /** Returns the vendor's defaults, on a loopback port. */
  public static AppSettings of(Mode mode, int port) {
    InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    return new AppSettings(
        mode, address, DEFAULT_RESPONSE_TIMEOUT, null, UTF_8, RequestShape.DEFAULT, null);
  }

  public AppSettings withResponseTimeout(Duration timeout) {
    return new AppSettings(mode, address, timeout, loginSecret, encoding, shape, statePolls);
  }

  public AppSettings withPassword(String password, Digest digest) {
    return new AppSettings(
        mode, address, responseTimeout, digest.of(password), encoding, shape, statePolls);
  }

  public AppSettings withEncoding(Charset charset) {
    return new AppSettings(mode, address, responseTimeout, loginSecret, charset, shape, statePolls);
  }

  public AppSettings withFormat(MessageFormat format) {
    return withShape(RequestShape.of(format));
  }

  public AppSettings withShape(RequestShape limits) {
    return new AppSettings(
        mode, address, responseTimeout, loginSecret, encoding, limits, statePolls);
  }

  public AppSettings withStatePolls(Duration interval) {
    return new AppSettings(mode, address, responseTimeout, loginSecret, encoding, shape, interval);
  }

  /**
   * Returns the charset of messages on the wire. WebSocket text is UTF-8 whatever the pack says.
   */
  public Charset wireCharset() {
    return mode.webSocket() ? UTF_8 : encoding;
  }
}
