package io.github.crowdcheck.mock.cloud.message;

import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.transcript.TypedNote;
import io.github.crowdcheck.mock.transcript.TypedNote.StoredAs;
import java.time.Duration;
import java.util.Arrays;

/**
 * What the mock cloud notes in a transcript: facts that the wire does not show, or no longer shows
 * once tokens are masked.
 */
public sealed interface CloudNote extends TypedNote {
  /** A streamer has approved a login. */
  @StoredAs("login")
  record LoginApproved(String player) implements CloudNote {}

  /** The token of this connection's latest rpc or session start is good, and is the player's. */
  record Caller(String player) implements CloudNote {}

  /** This connection's latest request was refused, for one of {@link Refusal.Reason}. */
  record Refused(String reason, String message) implements CloudNote {
    /** Returns the reason. One that this release does not know blames nobody. */
    public Refusal.Reason knownReason() {
      return Arrays.stream(Refusal.Reason.values())
          .filter(known -> known.name().equals(reason))
          .findFirst()
          .orElse(Refusal.Reason.INJECTED);
    }
  }

  record SessionStart(String player) implements CloudNote {}

  record SessionStop(String player) implements CloudNote {}

  /**
   * A viewer has bought an effect.
   *
   * @param millis its duration, or 0 for an instant effect
   * @param source the type of its sourceDetails, or an empty string
   * @param foreign why it is not the mod's to answer, or an empty string
   */
  @StoredAs("purchase")
  record Sale(
      String request,
      String player,
      String effect,
      long millis,
      String viewer,
      String source,
      String foreign)
      implements CloudNote {
    /** The stored value of {@code foreign} for a purchase from another pack. */
    public static final String OTHER_PACK = "another pack's request";

    public Effect bought() {
      Effect bought = Effect.of(effect).boughtBy(viewer);
      return millis > 0 ? bought.lasting(Duration.ofMillis(millis)) : bought;
    }
  }

  /** The service has withdrawn a request. */
  record Cancel(String request) implements CloudNote {}

  record ClockMoved(long millis) implements CloudNote {}

  /** A WebSocket handshake was refused on purpose. */
  record HandshakeRefused() implements CloudNote {}

  record TlsFailed(String message) implements CloudNote {}

  /** The proxy was asked for a host that is not the mock. */
  record ProxyRefused(@StoredAs("message") String host) implements CloudNote {}

  /** A request named a host that is not the mock. */
  record HostRefused(String host) implements CloudNote {}

  /** A ping on this connection got no pong, on purpose. */
  record PongWithheld() implements CloudNote {}

  /** A client sent something other than HTTP. */
  record NotHttp() implements CloudNote {}
}
