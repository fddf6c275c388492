package io.github.crowdcheck.suite.action;

import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * What the game is doing when an action begins.
 *
 * @param running by code, how long each timed effect has left
 */
public record Situation(boolean paused, Map<String, Duration> running) {
  public static final Situation IDLE = new Situation(false, Map.of());

  /** Returns the situation after the action, if the mod accepts every purchase. */
  public Situation after(Action action) {
    Map<String, Duration> left = new HashMap<>(running);
    if (action instanceof Action.AwaitTimers) {
      left.clear();
    } else if (action instanceof Action.Wait wait && !paused) {
      left.replaceAll((code, time) -> time.minus(wait.time()));
      left.values().removeIf(time -> !Durations.exceeds(time, Duration.ZERO));
    } else if (action instanceof Action.Send send) {
      for (Message message : send.messages()) {
        if (message instanceof Message.Request request) {
          Duration duration = request.effect().duration();
          if (request.kind() == Order.Kind.STOP) {
            left.remove(request.effect().code());
          } else if (request.kind() == Order.Kind.START && duration != null) {
            left.putIfAbsent(request.effect().code(), duration);
          }
        }
      }
    }
    return new Situation(
        action instanceof Action.Pause || (paused && !(action instanceof Action.Resume)), left);
  }
}
