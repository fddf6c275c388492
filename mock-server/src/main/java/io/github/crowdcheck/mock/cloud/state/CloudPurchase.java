package io.github.crowdcheck.mock.cloud.state;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Refusal;
import io.github.crowdcheck.mock.cloud.rpc.Rpc;
import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.effect.LifeCycle;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** One purchase, and what the game has said of it. */
public final class CloudPurchase {
  final GameSession session;
  final ObjectNode payload;

  final Duration refundAt;
  private final String id;
  private final Effect effect;
  private final LifeCycle life;
  private final List<Rpc.Response> responses = new ArrayList<>();
  boolean cancelled;
  boolean relisted;

  CloudPurchase(
      String id,
      GameSession session,
      Effect effect,
      ObjectNode payload,
      Duration bought,
      Duration patience) {
    this.id = id;
    this.session = session;
    this.effect = effect;
    this.payload = payload;
    refundAt = bought.plus(patience);
    life = new LifeCycle(bought, effect.duration(), patience);
  }

  public String id() {
    return id;
  }

  public Effect effect() {
    return effect;
  }

  /** Returns a copy of the request's payload. */
  public ObjectNode payload() {
    return payload.deepCopy();
  }

  public LifeCycle.Phase phase() {
    return life.phase();
  }

  /** Returns the responses that the service took. */
  public List<Rpc.Response> responses() {
    return List.copyOf(responses);
  }

  public boolean cancelled() {
    return cancelled;
  }

  /** Whether the viewer got their coins back. */
  public boolean refunded() {
    return phase() == LifeCycle.Phase.REFUSED || (cancelled && phase() == LifeCycle.Phase.PENDING);
  }

  boolean heard(Answer answer) {
    return responses.stream().anyMatch(response -> response.status().answer() == answer);
  }

  Duration remaining(Duration now) {
    return life.remaining(now);
  }

  /** Takes a response, or refuses one that cannot follow the last. */
  void take(Rpc.Response response, Duration now) {
    Answer answer = response.status().answer();
    if (!allows(answer)) {
      throw new Refusal(
          Refusal.Reason.ILLEGAL_STATUS,
          response.status().label()
              + (responses.isEmpty()
                  ? " cannot be the first status"
                  : " cannot follow " + responses.get(responses.size() - 1).status().label()));
    }
    responses.add(response);
    life.apply(answer, response.timeRemaining(), now);
  }

  /**
   * The guides and official clients differ on the order of success and timedBegin, so either goes.
   */
  private boolean allows(Answer answer) {
    if (phase() == LifeCycle.Phase.PENDING) {
      return !answer.timed();
    }
    if (phase() == LifeCycle.Phase.REFUSED || heard(Answer.FINISHED)) {
      return false;
    }
    return switch (answer) {
      case ACCEPTED, SUCCESS -> !heard(answer);
      case PAUSED -> phase() != LifeCycle.Phase.PAUSED;
      case RESUMED -> phase() != LifeCycle.Phase.RUNNING;
      case FINISHED -> true;
      default -> false;
    };
  }
}
