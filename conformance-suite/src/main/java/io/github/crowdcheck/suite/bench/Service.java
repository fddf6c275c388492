package io.github.crowdcheck.suite.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.wire.Delivery;
import io.github.crowdcheck.mock.wire.WebSocketLink;
import io.github.crowdcheck.suite.rules.effect.Order;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Crowd Control's side of a run, whichever protocol it speaks. */
public interface Service extends AutoCloseable {
  /** One stretch in which the mod can be reached. */
  interface Contact {
    boolean isOpen();

    /** Sends a purchase, and returns its id. */
    String buy(Effect effect);

    /** Logs in if the app has to, and returns whether effects can be bought. */
    default boolean admit(Duration patience) {
      return true;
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

  boolean connected();

  /**
   * Returns the ways to point a game here, where there is more to say than {@link #expectation}.
   */
  default List<String> directions() {
    return List.of();
  }

  Optional<Contact> contact();

  /** Sends a request and returns its id, or ends the scenario if the mod cannot be reached. */
  String send(Order.Kind kind, Effect effect);

  /**
   * Sends a purchase after the editor has had its way with the request, or in the cloud with its
   * payload.
   */
  void sendEdited(Effect effect, Consumer<ObjectNode> editor);

  /** Sends purchases together, cut in the way that suits the last one's bytes. */
  void deliver(List<Effect> effects, Function<ByteRun, Delivery> delivery);

  /** Ends a running effect early. */
  void stop(Order order);

  /** Returns the mod's socket, if it is a WebSocket. */
  Optional<WebSocketLink> webSocket();

  void hangUp();

  void reset();

  /** Stops listening or dialling. */
  void disappear();

  /** Listens or dials again, if it was away. */
  void appear();

  /** Ends whatever misbehaviour a scenario asked for. */
  default void behave() {}

  /** Withdraws what a scenario has left unanswered. */
  default void tidy() {}

  /** Forgets a launch of the mod that has been ended. */
  default void forgetMod() {}

  /** Whether the mod asks for a password that the user did not give. */
  default boolean lacksPassword() {
    return false;
  }

  /** Returns the advice, once the mod has shown that it is made for another connector. */
  Optional<String> misfit();

  /** Tries a mod that has connected but said nothing, so that {@link #misfit} may tell. */
  default void lookCloser() {}

  /** Whether waiting longer for the mod to connect would be in vain. */
  default boolean stuck() {
    return false;
  }

  /** Returns advice for a user who is still waiting for the mod. */
  String hint();

  /**
   * Returns advice, beginning with a space, on a command that exited before it connected; or an
   * empty string.
   */
  String explainExit(String lastWords);

  /** Returns advice on a mod that never connected, and notes any fault that this shows. */
  String explainAbsence(Duration waited);

  /** Notes that the mod did not come back. */
  void noteNoReturn(String waited);

  @Override
  void close();
}
