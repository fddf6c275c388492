package io.github.crowdcheck.suite.baseline;

import java.util.Set;
import java.util.stream.Stream;

/**
 * What has changed in the rules and scenarios since a baseline was written. A baseline without a
 * revision has revision 1.
 */
record Revision(int number) {
  static final Revision CURRENT = new Revision(3);

  /** The rules and scenarios that revision 2 added. An outline's id stands for its rows. */
  private static final Set<String> ADDED_IN_2 =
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
  private static final Set<String> RELAXED_IN_2 =
      Set.of("timed-finishes-on-time", "timed-remaining-accurate", "tcp-menu-updates");

  /** The rules and scenarios that revision 3 added. */
  private static final Set<String> ADDED_IN_3 =
      Set.of(
          "tcp-test-running",
          "tcp-timed-again",
          "cloud-timed-again",
          "tcp-pause-long",
          "tcp-crowd",
          "tcp-state-poll",
          "tcp-reconnect-mid-request",
          "test-ends-nothing",
          "second-purchase-keeps-its-time",
          "timed-remaining-not-negative",
          "finished-once",
          "answers-after-connecting",
          "answer-has-type-0",
          "timer-report-has-type-0",
          "unknown-effect-not-retried",
          "state-poll-answered",
          "half-message-forgotten",
          "connection-survives-pause",
          // Revision 2 had this rule, but missed a mod that connects once a frame.
          "redial-waits");

  /** The rules and scenarios whose findings revision 3 may no longer report. */
  private static final Set<String> RELAXED_IN_3 =
      Set.of(
          "pause-reported",
          "timed-sequence",
          "timed-remaining-accurate",
          "timed-finish-reported",
          "test-answered-as-start",
          "expiry-noticed");

  boolean old() {
    return number < CURRENT.number;
  }

  boolean lacks(String scenario, String rule) {
    return since(ADDED_IN_2, ADDED_IN_3)
        .anyMatch(id -> id.equals(rule) || (scenario + "-").startsWith(id + "-"));
  }

  boolean relaxed(String scenario, String rule) {
    return since(RELAXED_IN_2, RELAXED_IN_3).anyMatch(id -> id.equals(rule) || id.equals(scenario));
  }

  /** Returns the ids of the revisions after this one. */
  private Stream<String> since(Set<String> in2, Set<String> in3) {
    return Stream.of(in2, in3).skip(Math.max(0, number - 1)).flatMap(Set::stream);
  }
}
