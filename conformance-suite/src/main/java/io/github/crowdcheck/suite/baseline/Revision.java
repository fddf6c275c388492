package io.github.crowdcheck.suite.baseline;

import java.util.Set;

/**
 * What has changed in the rules and scenarios since a baseline was written. A baseline without a
 * revision has revision 1.
 */
record Revision(int number) {
  static final Revision CURRENT = new Revision(2);

  /** The rules and scenarios that revision 2 added. An outline's id stands for its rows. */
  private static final Set<String> ADDED =
      Set.of(
          "tcp-message-keepalive-zero",
          "tcp-text-nested",
          "tcp-source",
          "tcp-stop-several",
          "tcp-test-paused",
          "tcp-timed-queued",
          "cloud-timed-queued",
          "tcp-busy-writes",
          "pubsub-busy-writes",
          "tcp-menu-after",
          "tcp-reconnect-ids",
          "tcp-reconnect-back-off",
          "tcp-reconnect-menu",
          "tcp-reconnect-paused",
          "pubsub-text-nested",
          "pubsub-source-hype-train",
          "pubsub-source-like",
          "pubsub-source-follow",
          "pubsub-source-share",
          "menu-kept-current",
          "game-state-current",
          "not-ready-starts-nothing",
          "status-sent-on-connect",
          "status-sent-on-change",
          "redial-waits",
          "one-connection",
          "writes-do-not-interleave",
          "timed-finish-reported",
          "websocket-handshake",
          "websocket-handshake-answer",
          "websocket-client-masks",
          "websocket-server-no-mask",
          "websocket-pong",
          "websocket-pong-payload",
          "success-is-applied",
          "applied-once",
          "cloud-token-base64url",
          "pubsub-reconnect-no-pong",
          "expiry-noticed",
          "token-base64url",
          "token-extended-sparingly",
          "returns-after-close",
          "answers-only-its-pack");

  /** The rules and scenarios whose findings revision 2 may no longer report. */
  private static final Set<String> RELAXED =
      Set.of("timed-finishes-on-time", "timed-remaining-accurate", "tcp-menu-updates");

  boolean old() {
    return number < CURRENT.number;
  }

  boolean lacks(String scenario, String rule) {
    return old()
        && (ADDED.contains(rule)
            || ADDED.stream().anyMatch(id -> (scenario + "-").startsWith(id + "-")));
  }

  boolean relaxed(String scenario, String rule) {
    return old() && (RELAXED.contains(scenario) || RELAXED.contains(rule));
  }
}
