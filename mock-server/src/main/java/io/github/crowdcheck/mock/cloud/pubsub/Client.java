package io.github.crowdcheck.mock.cloud.pubsub;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.crowdcheck.mock.cloud.state.Ids;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.wire.Delivery;
import io.github.crowdcheck.mock.wire.Sockets;
import io.github.crowdcheck.mock.wire.WebSocketLink;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * One PubSub socket. Events leave through its own thread, so that a slow reader holds up nobody
 * else.
 */
final class Client {
  final WebSocketLink link;
  final String id =
      Base64.getEncoder().encodeToString(Ids.next("").substring(3, 15).getBytes(US_ASCII));
  final Duration opened;

  /**
   * By topic, such as {@code pub/ccuid-...}, when the token that it was subscribed with expires.
   */
  final Map<String, Instant> topics = new HashMap<>();

  private final ExecutorService outbox =
      Executors.newSingleThreadExecutor(Sockets.daemons("pubsub"));
  Duration active;
  Duration heardAt = Duration.ZERO;
  boolean leaving;

  Client(WebSocketLink link, Duration opened) {
    this.link = link;
    this.opened = opened;
    active = opened;
  }

  void send(List<ByteRun> messages, Delivery delivery) {
    if (!leaving) {
      outbox.execute(() -> link.send(messages, delivery));
    }
  }

  void reply(String text) {
    if (!leaving) {
      outbox.execute(() -> link.reply(ByteRun.of(text, UTF_8)));
    }
  }

  /** Closes, after what has been sent so far. */
  void goAway(String reason) {
    if (!leaving) {
      outbox.execute(() -> link.goAway(reason));
    }
    leaving = true;
  }

  void ended() {
    leaving = true;
    outbox.shutdown();
  }
}
