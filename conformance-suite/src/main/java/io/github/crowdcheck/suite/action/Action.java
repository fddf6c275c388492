package io.github.crowdcheck.suite.action;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.github.crowdcheck.mock.effect.Effect;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * One thing that CrowdCheck does to a mod. An action names no connection and no fixed id, so a list
 * of actions can be played again on a new connection or after a new launch.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "is")
public sealed interface Action {
  /** Sends messages together. */
  record Send(List<Message> messages, Cuts cuts) implements Action {
    public Send {
      messages = List.copyOf(messages);
    }

    public static Send of(Message message) {
      return new Send(List.of(message), Cuts.NONE);
    }

    public static Send buy(Effect effect) {
      return of(Message.Request.start(effect));
    }

    public static Send buy(Effect effect, int times, Cuts cuts) {
      return new Send(Collections.nCopies(Math.max(0, times), Message.Request.start(effect)), cuts);
    }

    /** Whether it has a Start or a Test, which the mod must answer. */
    public boolean needsAnswer() {
      return messages.stream().anyMatch(Message::needsAnswer);
    }
  }

  /** Sends a WebSocket ping frame. */
  record Ping(String payload) implements Action {}

  /**
   * Has the service withdraw a purchase.
   *
   * @param later how many purchases have been made after it
   */
  record Cancel(int later) implements Action {}

  record Wait(Duration time) implements Action {}

  /** Waits until the timed effects that are running have ended. */
  record AwaitTimers() implements Action {}

  record Pause() implements Action {}

  record Resume() implements Action {}

  /**
   * Ends the mod's connection, with a TCP reset or in the orderly way.
   *
   * @param midRequest whether the first half of a request is sent just before
   */
  record Drop(boolean reset, boolean midRequest) implements Action {
    public Drop(boolean reset) {
      this(reset, false);
    }
  }

  /** Crowd Control goes away and closes the connection, or it comes back. */
  record Outage(boolean begins) implements Action {}

  /**
   * Has the cloud misbehave from now on.
   *
   * @param detail the path of the calls, or the JSON that is added to polls
   * @param amount the HTTP status, or the delay in milliseconds
   */
  record ServiceFault(Kind kind, String detail, int amount) implements Action {
    /** The ways to misbehave. */
    public enum Kind {
      NEXT_CALL_FAILS,
      CALLS_FAIL,
      CALLS_ARE_SLOW,
      NEXT_HANDSHAKE_REFUSED,
      NEW_SOCKETS_CLOSED,
      NO_PONGS,
      NO_ECHOES,
      POLLS_HAVE_MORE,
      /** The service behaves well again. */
      NONE;

      public ServiceFault fault() {
        return new ServiceFault(this, "", 0);
      }

      /** Whether the mod meets an error, and not just an unusual service. */
      public boolean isFailure() {
        return this != NO_ECHOES
            && this != POLLS_HAVE_MORE
            && this != CALLS_ARE_SLOW
            && this != NONE;
      }
    }
  }
}
