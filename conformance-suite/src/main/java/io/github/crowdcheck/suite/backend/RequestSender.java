package io.github.crowdcheck.suite.backend;

import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Message;
import io.github.crowdcheck.suite.rules.effect.Order;
import java.util.List;

/** Sends messages to the mod, and ends the scenario if the mod cannot be reached. */
public interface RequestSender {
  /** Records the action and performs it. Returns the ids of the effect requests in it. */
  List<String> send(Action.Send send);

  /** Sends one request, and returns its id. */
  default String send(Order.Kind kind, Effect effect) {
    return send(Action.Send.of(Message.Request.of(kind, effect))).get(0);
  }

  /** Ends a running effect early. */
  void stop(Order order);
}
