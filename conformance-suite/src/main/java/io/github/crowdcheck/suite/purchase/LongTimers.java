package io.github.crowdcheck.suite.purchase;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.profile.ModProfile;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.Reason;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.effect.EffectCheck;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.rules.effect.Timer;
import io.github.crowdcheck.suite.rules.effect.TimerRules;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The effects that still run because the mod ignores the duration that was bought. They can last
 * for minutes, so a run waits for them only with {@code --exhaustive}.
 */
public final class LongTimers implements EffectCheck {
  private final JudgedConversation conversation;
  private final ModProfile profile;
  private final boolean exhaustive;

  /** The latest purchase that started, by effect code. */
  private final Map<String, Order> latest = new HashMap<>();

  LongTimers(JudgedConversation conversation, ModProfile profile, boolean exhaustive) {
    this.exhaustive = exhaustive;
    this.conversation = conversation;
    this.profile = profile;
  }

  @Override
  public void onEntry(Entry entry) {
    if (entry.is(Mark.MOD_LAUNCHED)) {
      latest.clear();
    }
  }

  @Override
  public void onReply(Order order, Reply reply) {
    if (order.kind() == Order.Kind.START
        && order.effect().duration() != null
        && reply.answer() == Answer.SUCCESS) {
      latest.put(order.effect().code(), order);
    }
  }

  /** Returns the purchases that run for too long, and have not been seen to end. */
  public List<Order> running() {
    return conversation.read(
        () ->
            latest.values().stream()
                .filter(order -> isLong(order) && !remaining(order).isZero())
                .toList());
  }

  /** Whether the mod runs this purchase for too long, and that fault has been reported. */
  public boolean isLong(Order order) {
    Duration bought = order.effect().duration();
    return bought != null
        && conversation.read(() -> Durations.exceeds(length(order), bought.plus(Timer.TOLERANCE)))
        && cause().isPresent();
  }

  /** Returns how long the purchase still runs. */
  public Duration remaining(Order order) {
    return conversation.read(
        () -> {
          Duration now = conversation.now();
          Duration measured = profile.measuredDuration().minus(now.minus(order.sent().time()));
          return order.timing()
              ? Durations.max(measured, order.life().remaining(now))
              : Duration.ZERO;
        });
  }

  /** Skips the scenario if going on would mean waiting for one of these effects to end. */
  public void skipIfRunning() {
    if (blocking()) {
      skip();
    }
  }

  /** Skips the scenario if the mod is known to ignore durations. */
  public void skip() {
    Optional<String> id = cause().map(Rule::id);
    if (id.isPresent() && !exhaustive) {
      throw ScenarioAborted.skipped(
          Reason.knownCause(
              id.get(),
              "Same cause as "
                  + id.get()
                  + ": the mod runs an effect for longer than it was bought, and this scenario"
                  + " would have to wait for its end. --exhaustive runs it."));
    }
  }

  /** Whether an effect will run for longer than the run is willing to wait. */
  boolean blocking() {
    return !exhaustive
        && running().stream()
            .anyMatch(order -> Durations.exceeds(remaining(order), Timer.TOLERANCE));
  }

  private Duration length(Order order) {
    return order.history().stream()
        .filter(reply -> reply.answer() == Answer.SUCCESS)
        .map(Reply::timeRemaining)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(profile.measuredDuration());
  }

  /** A mod that sends no timeRemaining shows its own duration only by ending late. */
  private Optional<Rule> cause() {
    Rule rule = profile.measuredDuration().isZero() ? TimerRules.DURATION : TimerRules.ON_TIME;
    return Optional.of(rule).filter(conversation::hasBroken);
  }
}
