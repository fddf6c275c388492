package io.github.crowdcheck.suite.backend;

import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.wire.WebSocketLink;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Crowd Control's side of a run, whichever protocol it speaks. */
public interface Backend extends AutoCloseable {
  /** One stretch in which the mod can be reached. */
  interface Contact {
    boolean isOpen();

    /** Whether the mod has opened a newer connection since. */
    default boolean replaced() {
      return false;
    }

    /** Returns how long the connection has been open, if the contact is one connection. */
    default Optional<Duration> age() {
      return Optional.empty();
    }

    /** Sends a purchase, and returns its id. */
    String buy(Effect effect);

    /** Logs in if the app has to, and returns whether effects can be bought. */
    boolean admit(Duration patience);

    /** Whether the mod asks for a password that the user did not give. */
    default boolean lacksPassword() {
      return false;
    }

    /** Waits for the mod to ask for a password. */
    default boolean awaitPrompt(Duration patience) {
      return false;
    }
  }

  int port();

  /** Returns what a launched mod is told. */
  Map<String, String> environment();

  /** Returns what the mod has to do, such as {@code connect to 127.0.0.1:58430}. */
  String expectation();

  Optional<Contact> contact();

  default boolean connected() {
    return contact().isPresent();
  }

  RequestSender requests();

  MenuView menu();

  /** Returns the mod's socket, if it is a WebSocket. */
  Optional<WebSocketLink> webSocket();

  void hangUp();

  void reset();

  /** Stops listening or dialling. */
  void disappear();

  /** Listens or dials again, if it was away. */
  void appear();

  /** Sends nothing on a new connection until it has been open for this long. */
  default void waitAfterConnecting(Duration time) {}

  /** Ends the failures and delays that a scenario asked for. */
  default void clearFaults() {}

  /** Withdraws what a scenario has left unanswered. */
  default void cancelPending() {}

  /** Forgets a launch of the mod that has been ended. */
  default void forgetMod() {}

  @Override
  void close();
}
