package io.github.crowdcheck.suite.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.wire.Delivery;
import io.github.crowdcheck.mock.wire.WebSocketLink;
import io.github.crowdcheck.suite.backend.Backend;
import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.scenario.RunContext;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The mock, on any connector.
 *
 * @deprecated Use {@link io.github.crowdcheck.api.ModUnderTest}.
 */
@Deprecated
public interface Service {
  /**
   * One stretch in which the mod can be reached.
   *
   * @deprecated Use {@link io.github.crowdcheck.api.ModUnderTest}.
   */
  @Deprecated
  interface Contact {
    boolean isOpen();

    String buy(Effect effect);

    default boolean admit(Duration patience) {
      return Halt.get(() -> true);
    }

    default boolean awaitPrompt(Duration patience) {
      return false;
    }
  }

  default int port() {
    return backend().port();
  }

  default Map<String, String> environment() {
    return backend().environment();
  }

  default String expectation() {
    return backend().expectation();
  }

  default boolean connected() {
    return backend().connected();
  }

  default String send(Order.Kind kind, Effect effect) {
    return Halt.get(() -> backend().requests().send(kind, effect));
  }

  default void sendEdited(Effect effect, Consumer<ObjectNode> editor) {
    Halt.run(() -> DirectSends.edited(context(), effect, editor));
  }

  default void deliver(List<Effect> effects, Function<ByteRun, Delivery> delivery) {
    Halt.run(() -> DirectSends.together(context(), effects, delivery));
  }

  default void stop(Order order) {
    Halt.run(() -> backend().requests().stop(order));
  }

  default Optional<WebSocketLink> webSocket() {
    return backend().webSocket();
  }

  default void hangUp() {
    backend().hangUp();
  }

  default void reset() {
    backend().reset();
  }

  default void disappear() {
    backend().disappear();
  }

  default void appear() {
    Halt.run(() -> backend().appear());
  }

  default void behave() {
    backend().clearFaults();
  }

  default void tidy() {
    backend().cancelPending();
  }

  default Optional<Contact> contact() {
    return backend().contact().map(BackendContact::new);
  }

  default boolean lacksPassword() {
    return backend().contact().filter(Backend.Contact::lacksPassword).isPresent();
  }

  default void forgetMod() {
    backend().forgetMod();
  }

  default List<String> directions() {
    return context().advice().directions();
  }

  default Optional<String> misfit() {
    return context().advice().wrongConnector();
  }

  default void lookCloser() {
    context().advice().probeTransport();
  }

  default boolean stuck() {
    return context().advice().stuck();
  }

  default String hint() {
    return context().advice().hint();
  }

  default String explainExit(String lastOutput) {
    return context().advice().explainExit(lastOutput);
  }

  default String explainAbsence(Duration waited) {
    return context().advice().explainAbsence(waited);
  }

  default void noteNoReturn(String waited) {
    context().conversation().note(context().advice().noReturn(waited));
  }

  /** Not for steps: its type may change. */
  RunContext context();

  private Backend backend() {
    return context().backend();
  }
}
