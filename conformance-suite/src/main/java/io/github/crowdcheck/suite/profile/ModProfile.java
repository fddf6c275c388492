package io.github.crowdcheck.suite.profile;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.effect.EffectCheck;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Orders;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.rules.effect.Timer;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What a run has learnt about the mod. It learns most of this from the mod's replies, and is told
 * the rest. A run uses it to decide how long to wait and what to send. No rule reads it.
 */
public final class ModProfile implements EffectCheck {
  private final Orders orders;
  private final Duration responseTimeout;
  private final Set<String> refusedForGood = ConcurrentHashMap.newKeySet();
  private final Set<String> probesAccepted = ConcurrentHashMap.newKeySet();

  /** Whether the scenario itself delays the answers, so their times say nothing about the mod. */
  private boolean answersDelayed;

  /** The last connection on which the mod has answered. */
  private int answeredOn;

  private volatile Duration slowestAnswer = Duration.ZERO;
  private volatile boolean hasAnswered;
  private volatile @Nullable Order refusedUnknown;
  private volatile boolean reportsTimers;
  private volatile boolean sendsFinished;
  private volatile boolean sendsPaused;
  private volatile boolean refusesWhileRunning;
  private volatile Duration ownDuration = Duration.ZERO;
  private volatile Duration measuredDuration = Duration.ZERO;
  private @Nullable Duration launchedAt;
  private volatile Duration launchTime = Duration.ZERO;
  private boolean hidesPauses;
  private boolean stopWorks;
  private Duration startUp = Duration.ZERO;
  private Duration firstAnswerDelay = Duration.ZERO;
  private Duration lastReconnect = Duration.ZERO;
  private Duration longestReconnect = Duration.ZERO;

  public ModProfile(Orders orders, Duration responseTimeout) {
    this.orders = orders;
    this.responseTimeout = responseTimeout;
  }

  @Override
  public void onEntry(Entry entry) {
    answersDelayed =
        entry.is(Mark.PAUSE)
            || entry.is(Mark.HINDERED)
            || (answersDelayed && !entry.is(RunNote.ScenarioBegan.class));
    boolean contact =
        entry.event() instanceof Event.HttpCall
            || (entry.event() instanceof Event.Connection event && event.change() == Change.OPENED);
    if (entry.is(Mark.MOD_LAUNCHED)) {
      launchedAt = entry.time();
    } else if (contact && launchedAt != null) {
      launchTime = entry.time().minus(launchedAt);
      launchedAt = null;
    }
  }

  @Override
  public void onReply(Order order, Reply reply) {
    hasAnswered = true;
    if (order.kind() != Order.Kind.START) {
      return;
    }
    String code = order.effect().code();
    if (!answersDelayed && order.last().isEmpty() && !isSlowStart(order)) {
      Duration took = reply.time().minus(order.sent().time());
      slowestAnswer = Durations.max(slowestAnswer, Durations.min(responseTimeout, took));
    }
    answeredOn = order.sent().connection();
    if (refusedUnknown == null
        && reply.answer().refuses()
        && code.startsWith(Order.UNKNOWN_PREFIX)) {
      refusedUnknown = order;
    }
    if (order.isProbe() && reply.answer().succeeds()) {
      probesAccepted.add(code);
    }
    Duration bought = order.effect().duration();
    if (bought != null) {
      onTimedReply(order, reply, bought);
    }
  }

  /** A connection's first answer may be late for a reason that does not slow the others. */
  private boolean isSlowStart(Order order) {
    return order.overdue() && order.sent().connection() != answeredOn;
  }

  private void onTimedReply(Order order, Reply reply, Duration bought) {
    Answer answer = reply.answer();
    reportsTimers |= answer == Answer.FINISHED || answer == Answer.PAUSED;
    sendsFinished |= answer == Answer.FINISHED && !order.stopSent();
    sendsPaused |= answer == Answer.PAUSED;
    refusesWhileRunning |=
        answer.refuses()
            && orders.running(reply.time()).stream()
                .anyMatch(other -> other.effect().code().equals(order.effect().code()));
    Duration reported = Objects.requireNonNullElse(reply.timeRemaining(), Duration.ZERO);
    if (answer == Answer.SUCCESS
        && orders.running(reply.time()).isEmpty()
        && Durations.exceeds(reported, bought.plus(Timer.TOLERANCE))) {
      ownDuration = reported;
    }
  }

  public boolean hasAnswered() {
    return hasAnswered;
  }

  /** Returns the longest that the mod has taken to answer. Every wait for it grows by this. */
  public Duration slowestAnswer() {
    return slowestAnswer;
  }

  /** Returns the first purchase of a made-up code that the mod refused. */
  public Optional<Order> refusedUnknown() {
    return Optional.ofNullable(refusedUnknown);
  }

  /** Whether a plain purchase of the effect has succeeded. */
  public boolean acceptedProbe(String code) {
    return probesAccepted.contains(code);
  }

  /** Whether the mod has sent any Finished or Paused. */
  public boolean reportsTimers() {
    return reportsTimers;
  }

  /** Whether the mod has sent Finished for an effect that was not stopped. */
  public boolean sendsFinished() {
    return sendsFinished;
  }

  public boolean sendsPaused() {
    return sendsPaused;
  }

  /** Whether a whole scenario, with its reruns, has shown a pause that was not reported. */
  public boolean hidesPauses() {
    return hidesPauses;
  }

  public void recordHiddenPause() {
    hidesPauses = true;
  }

  /** Whether the mod has refused a timed effect while that effect was running. */
  public boolean refusesWhileRunning() {
    return refusesWhileRunning;
  }

  /** Returns how long the mod runs a timed effect if that is longer than was bought, or zero. */
  public Duration ownDuration() {
    return ownDuration;
  }

  /** Returns how long an effect without timeRemaining was seen to run, if too long, or zero. */
  public Duration measuredDuration() {
    return measuredDuration;
  }

  public void recordMeasuredDuration(Duration time) {
    measuredDuration = time;
  }

  /** Whether the last Stop of a running effect was followed by its Finished. */
  public boolean stopWorks() {
    return stopWorks;
  }

  public void recordStop(boolean worked) {
    stopWorks = worked;
  }

  /** Whether the mod refused the effect for a whole time-out, and has not accepted it since. */
  public boolean refusedForGood(String code) {
    return refusedForGood.contains(code);
  }

  public void recordRefusedForGood(String code) {
    refusedForGood.add(code);
  }

  public void recordAccepted(String code) {
    refusedForGood.remove(code);
  }

  /** Returns how long the latest launch took to reach the mock. */
  public Duration launchTime() {
    return launchTime;
  }

  /** Returns how long after the run began the mod was first met. */
  public Duration startUp() {
    return startUp;
  }

  public void recordStartUp(Duration time) {
    startUp = time;
  }

  /** Returns how long the mod's first answer took, if it was late and the next was not, or zero. */
  public Duration firstAnswerDelay() {
    return firstAnswerDelay;
  }

  public void recordFirstAnswerDelay(Duration time) {
    firstAnswerDelay = time;
  }

  /** Returns how long the last reconnect took. It is zero after a relaunch or a failed one. */
  public Duration lastReconnect() {
    return lastReconnect;
  }

  public Duration longestReconnect() {
    return longestReconnect;
  }

  public void recordReconnect(Duration time) {
    lastReconnect = time;
    longestReconnect = Durations.max(longestReconnect, time);
  }
}
