package io.github.crowdcheck.suite.settings;

import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.mock.simpletcp.AppSettings;
import io.github.crowdcheck.mock.simpletcp.Mode;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The six ways in which Crowd Control and a mod can be connected. */
public enum Connector {
  TCP_SERVER(Mode.TCP_SERVER),
  TCP_CLIENT(Mode.TCP_CLIENT),
  WEBSOCKET_SERVER(Mode.WEBSOCKET_SERVER),
  WEBSOCKET_CLIENT(Mode.WEBSOCKET_CLIENT),
  PUBSUB("PubSub"),
  HTTP_POLLING("HttpPolling");

  private final String vendorName;
  private final @Nullable Mode mode;

  Connector(Mode mode) {
    vendorName = mode.vendorName();
    this.mode = mode;
  }

  Connector(String vendorName) {
    this.vendorName = vendorName;
    mode = null;
  }

  public String vendorName() {
    return vendorName;
  }

  public boolean cloud() {
    return mode == null;
  }

  /** Returns the SimpleTCP mode. The cloud connectors have none. */
  public Mode mode() {
    return requireNonNull(mode);
  }

  public boolean webSocket() {
    return mode == null ? this == PUBSUB : mode.webSocket();
  }

  /** Returns how long the documentation gives a mod to answer. */
  public Duration allowance() {
    return cloud() ? Duration.ofSeconds(60) : AppSettings.DEFAULT_RESPONSE_TIMEOUT;
  }

  /** Whether a scenario with the tags is written for this connector. */
  public boolean fits(List<String> tags) {
    return tags.stream()
        .allMatch(
            tag ->
                switch (tag) {
                  case "@simpletcp" -> !cloud();
                  case "@cloud" -> cloud();
                  case "@pubsub" -> this == PUBSUB;
                  case "@http" -> this == HTTP_POLLING;
                  default -> true;
                });
  }

  /** A cloud mod may keep trying for the whole allowance, and only then send its refusal. */
  Duration defaultResponseTimeout() {
    return allowance().plusSeconds(cloud() ? 5 : 0);
  }

  int defaultPort() {
    return cloud() ? 58440 : 58430;
  }
}
