package io.github.crowdcheck.suite.scenario;

import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.effect.LifeCycle;
import io.github.crowdcheck.suite.backend.Backend;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.conversation.Stopwatch;
import io.github.crowdcheck.suite.mod.GamePauser;
import io.github.crowdcheck.suite.profile.ModProfile;
import io.github.crowdcheck.suite.purchase.Buyer;
import io.github.crowdcheck.suite.purchase.LongTimers;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.Reason;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.RequestKindCheck;
import io.github.crowdcheck.suite.rules.effect.Timer;
import io.github.crowdcheck.suite.rules.effect.TimerRules;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Waits on timed effects, whether or not the mod reports their end. */
public final class TimedEffects {
  /** Enough to see a Finished that is later than the rules tolerate. */
  private static final Duration LATE = Duration.ofMillis(2500);

  private static final Duration GRACE = Duration.ofMillis(200);

  /** A long timer is waited for only if it adds at most this much to a scenario. */
  private static final Duration SHORT_EXTRA = Duration.ofSeconds(8);

  private static final Duration LONGEST_OWN_DURATION = Duration.ofSeconds(60);
  private static final Duration LONGEST_CLEAN_UP = Duration.ofMinutes(2);

  private final JudgedConversation conversation;
  private final Backend backend;
  private final Buyer purchases;
  private final GamePauser game;
  private final Settings settings;
  private final List<Order> waitedOut = new ArrayList<>();
  private final ModProfile profile;

  private final LongTimers longTimers;

  /** The long timers that have been sent a Stop. */
  private final Set<Order> stopped = new HashSet<>();

  /** The scenarios that wait for a long timer: one with an unreported pause, and one without. */
  private final Map<Boolean, String> waitingInFull = new HashMap<>();

  /** The scenario that measures the duration of a mod that sends no timeRemaining. */
  private String measuredIn = "";

  TimedEffects(
      JudgedConversation conversation,
      Backend backend,
      Buyer purchases,
      GamePauser game,
      ModProfile profile,
      Settings settings) {
    this.settings = settings;
    this.conversation = conversation;
    this.backend = backend;
    this.purchases = purchases;
    this.game = game;
    this.profile = profile;
    longTimers = purchases.longTimers();
  }

  /** Returns this scenario's timed effects that began. */
  public List<Order> started() {
    return conversation.read(
        () ->
            purchases.placed().stream()
                .filter(
                    order ->
                        order.kind() == Order.Kind.START
                            && order.effect().duration() != null
                            && order.started()
                            && !(order.abandoned()
                                && order.life().remaining(conversation.now()).isZero()))
                .toList());
  }

  /** Waits for a reply of the kind to each running effect, for as long as the mod may need. */
  public boolean awaitReports(Answer answer) {
    List<Order> running = started();
    conversation.await(
        () -> running.stream().allMatch(order -> !order.timing() || order.lastIs(answer)),
        (knownToHidePauses() ? GRACE : Duration.ofSeconds(1)).plus(profile.slowestAnswer()));
    return conversation.read(() -> running.stream().anyMatch(order -> order.lastIs(answer)));
  }

  /** Returns how long after its request only a Finished would show that an effect had started. */
  public Duration timeToWatch() {
    return profile.refusesWhileRunning() || (profile.sendsPaused() && game.automatic())
        ? Duration.ZERO
        : Durations.min(profile.ownDuration(), LONGEST_OWN_DURATION);
  }

  /** Whether the run is unwilling to wait this long for a long timer. */
  public boolean tooLong(Duration wait) {
    return Durations.exceeds(wait, SHORT_EXTRA) && !settings.exhaustive();
  }

  /** Waits until each effect has been reported finished, or the time that was bought has passed. */
  public void awaitEnd() {
    conversation
        .stopwatch()
        .during(Stopwatch.Purpose.SCRIPTED, () -> started().forEach(this::awaitEnd));
    conversation.note(Mark.CLOCK);
  }

  /** Whether an earlier scenario has shown that the mod stops its timers and never says so. */
  public boolean knownToHidePauses() {
    return !settings.exhaustive()
        && settings.baseline().isEmpty()
        && !profile.sendsPaused()
        && profile.hidesPauses();
  }

  /** Waits for the effects to end, or skips the scenario if that would only show a known fault. */
  public void requireEnd() {
    if (knownToHidePauses() && !game.pausedInScenario().isZero()) {
      String id = TimerRules.PAUSE_REPORTED.id();
      throw ScenarioAborted.skipped(
          Reason.knownCause(
              id,
              "Same cause as " + id + ": the mod does not report pauses. --exhaustive runs it."));
    }
    awaitEnd();
    if (started().stream().anyMatch(longTimers::isLong)) {
      longTimers.skipIfRunning();
    }
  }

  private void awaitEnd(Order order) {
    if (waitedOut.contains(order)) {
      return;
    }
    Duration bought =
        conversation
            .read(() -> order.outcome().orElseThrow().time())
            .plus(requireNonNull(order.effect().duration()))
            .plus(game.pausedInScenario());
    Duration left = longTimers.remaining(order);
    Duration reported =
        left.isZero() ? bought : Durations.max(bought, conversation.now().plus(left));
    boolean inFull = waitsInFull(order, reported.minus(bought));
    Duration end = inFull ? reported : bought;
    // Another effect's Finished may show meanwhile that this one's is worth a longer wait.
    for (int round = 0; inFull && round < 2; round++) {
      conversation.awaitUntil(
          () -> !order.timing() || order.abandoned(),
          end.plus(lateness()).plus(profile.slowestAnswer()));
    }
    conversation.awaitUntil(() -> !order.timing(), end);
    measureOwnDuration(order);
    waitedOut.add(order);
  }

  /** Waiting for a long timer shows whether it ends when the mod said. Once is enough for that. */
  private boolean waitsInFull(Order order, Duration extra) {
    if (settings.exhaustive() && longTimers.isLong(order)) {
      return true;
    }
    if (Durations.exceeds(extra, SHORT_EXTRA)) {
      return false;
    }
    if (!longTimers.isLong(order)) {
      return true;
    }
    boolean unreportedPause = !game.pausedInScenario().isZero() && !profile.sendsPaused();
    String scenario = order.scope().scenario();
    return waitingInFull.computeIfAbsent(unreportedPause, first -> scenario).equals(scenario);
  }

  /** Waits for the effects to end after a Stop, and returns whether the mod said that they did. */
  public boolean awaitStop() {
    List<Order> running = started();
    BooleanSupplier ended = () -> running.stream().noneMatch(Order::timing);
    // An effect that is about to end anyway says nothing about the Stop.
    boolean telling =
        running.stream()
            .anyMatch(
                order ->
                    !conversation.read(order::timing)
                        || Durations.exceeds(longTimers.remaining(order), Timer.TOLERANCE));
    boolean endedSoon =
        conversation.await(ended, Duration.ofSeconds(1).plus(profile.slowestAnswer()));
    if (telling) {
      profile.recordStop(endedSoon && !stopStartsEffect());
    }
    awaitEnd();
    return conversation.read(ended::getAsBoolean);
  }

  /** Ends the scenario's effects, and returns how long one still runs that should not. */
  Duration cleanUp() {
    List<Order> running =
        conversation.read(() -> started().stream().filter(Order::timing).toList());
    // An effect whose Finished is overdue is left alone, because a late Finished is evidence.
    if (profile.stopWorks() && backend.connected()) {
      running.stream()
          .filter(order -> !waitedOut.contains(order) || !remainingTime(order).isZero())
          .forEach(this::stop);
    }
    running.stream().filter(longTimers::isLong).forEach(waitedOut::add);
    awaitEnd();
    return Durations.min(
        LONGEST_CLEAN_UP,
        Stream.concat(
                running.stream()
                    .filter(order -> !longTimers.isLong(order))
                    .map(this::remainingTime),
                purchases.placed().stream().map(this::strayTime))
            .reduce(Duration.ZERO, Durations::max));
  }

  /** Returns the long timers that a Stop might end. */
  List<Order> stoppable() {
    return stopStartsEffect()
        ? List.of()
        : longTimers.running().stream().filter(order -> !stopped.contains(order)).toList();
  }

  /** Sends a Stop for the effect, and gives the mod a moment to end it. */
  void stop(Order order) {
    if (conversation.read(order::timing)) {
      stopped.add(order);
      backend.requests().stop(order);
      conversation.await(
          () -> !order.timing(), GRACE.plus(profile.slowestAnswer().multipliedBy(2)));
    }
  }

  /** A mod that ignores "type" takes a Stop for one more purchase. */
  private boolean stopStartsEffect() {
    return conversation.hasBroken(RequestKindCheck.STOP_INERT);
  }

  /**
   * A polling mod need not send timeRemaining, and then only its timedEnd shows a duration of its
   * own. That is waited for in one scenario.
   */
  private void measureOwnDuration(Order order) {
    if (settings.connector().cloud()
        && (measuredIn.isEmpty() || order.scope().scenario().equals(measuredIn))
        && conversation.read(
            () ->
                order.timing()
                    && !order.spoiled()
                    && !order.abandoned()
                    && order.lastIs(Answer.SUCCESS)
                    && order.last().orElseThrow().timeRemaining() == null)) {
      boolean ended =
          conversation.await(() -> !order.timing() || !backend.connected(), LONGEST_OWN_DURATION);
      measuredIn = order.scope().scenario();
      profile.recordMeasuredDuration(
          ended ? conversation.now().minus(order.sent().time()) : Duration.ZERO);
    }
  }

  private Duration remainingTime(Order order) {
    Duration left = longTimers.remaining(order);
    // A timeRemaining that is a thousand times too large is a wrong unit, not a long effect.
    return order.life().phase() == LifeCycle.Phase.RUNNING
            && Durations.exceeds(Duration.ofMinutes(10), left)
        ? left
        : Duration.ZERO;
  }

  /** Returns what is left of an effect that a Test or a Stop has started. */
  private Duration strayTime(Order order) {
    return conversation.read(
        () ->
            order
                .outcome()
                .filter(
                    reply ->
                        order.kind() != Order.Kind.START
                            && order.spoiled()
                            && order.started()
                            && !order.heard(Answer.FINISHED))
                .map(
                    reply ->
                        Objects.requireNonNullElse(reply.timeRemaining(), Duration.ofSeconds(1))
                            .plus(reply.time())
                            .plus(game.pausedInScenario())
                            .plus(GRACE)
                            .minus(conversation.now()))
                .orElse(Duration.ZERO));
  }

  private Duration lateness() {
    if (profile.sendsFinished()) {
      return LATE.multipliedBy(2);
    }
    return waitedOut.size() < 2 ? LATE : GRACE;
  }
}
