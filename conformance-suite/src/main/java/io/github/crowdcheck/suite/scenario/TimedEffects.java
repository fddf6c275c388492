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
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Waits on timed effects, whether or not the mod reports their end. */
public final class TimedEffects {
  /** Enough to see a Finished that is later than the rules tolerate. */
  private static final Duration LATE = Duration.ofMillis(2500);

  private static final Duration GRACE = Duration.ofMillis(200);

  /** A mod that reports more than this beyond what was bought has a duration of its own. */
  private static final Duration OWN_DURATION = Duration.ofSeconds(6);

  private static final Duration LONGEST_OWN_DURATION = Duration.ofSeconds(60);
  private static final Duration LONGEST_CLEAN_UP = Duration.ofMinutes(2);

  private final JudgedConversation conversation;
  private final Backend backend;
  private final Buyer purchases;
  private final GamePauser game;
  private final boolean remainingIsOptional;
  private final List<Order> waitedOut = new ArrayList<>();
  private final ModProfile profile;

  /** The scenarios that wait a duration of the mod's own out: one with a pause, and one without. */
  private final Map<Boolean, String> waitingInFull = new HashMap<>();

  private @Nullable Duration ownDuration;
  private String ownDurationSeenIn = "";

  TimedEffects(
      JudgedConversation conversation,
      Backend backend,
      Buyer purchases,
      GamePauser game,
      ModProfile profile,
      boolean remainingIsOptional) {
    this.remainingIsOptional = remainingIsOptional;
    this.conversation = conversation;
    this.backend = backend;
    this.purchases = purchases;
    this.game = game;
    this.profile = profile;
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
        Duration.ofSeconds(1).plus(profile.slowestAnswer()));
    return conversation.read(() -> running.stream().anyMatch(order -> order.lastIs(answer)));
  }

  /** Returns how long to watch for an effect that a Test or a Stop may have started. */
  public Duration timeToWatch() {
    return profile.refusesWhileRunning() || (profile.sendsPaused() && game.automatic())
        ? Duration.ZERO
        : Durations.min(profile.ownDuration(), LONGEST_OWN_DURATION);
  }

  /** Waits until each effect has been reported finished, or its time has passed. */
  public void awaitEnd() {
    awaitEnd(true);
  }

  private void awaitEnd(boolean inFull) {
    conversation.stopwatch().during(Stopwatch.Purpose.SCRIPTED, () -> awaitTimers(inFull));
  }

  private void awaitTimers(boolean inFull) {
    for (Order order : started()) {
      if (!waitedOut.contains(order)) {
        Duration end = conversation.read(() -> expectedEnd(order, inFull));
        // Another effect's Finished may show meanwhile that this one's is worth a longer wait.
        for (int round = 0; round < 2; round++) {
          conversation.awaitUntil(
              () -> !order.timing() || order.abandoned(),
              end.plus(lateness()).plus(profile.slowestAnswer()));
        }
        conversation.awaitUntil(() -> !order.timing(), end);
        measureOwnDuration(order);
        waitedOut.add(order);
      }
    }
    conversation.note(Mark.CLOCK);
  }

  /** Waits for the effects to end after a Stop, and returns whether the mod said that they did. */
  public boolean awaitStop() {
    List<Order> running = started();
    BooleanSupplier ended = () -> running.stream().noneMatch(Order::timing);
    profile.recordStop(
        conversation.await(ended, Duration.ofSeconds(1).plus(profile.slowestAnswer()))
            && !running.isEmpty());
    awaitEnd(false);
    return conversation.read(ended::getAsBoolean);
  }

  /**
   * Ends the scenario's effects, and returns how long one still runs if the mod ignored its
   * duration.
   */
  Duration cleanUp() {
    List<Order> running =
        conversation.read(() -> started().stream().filter(Order::timing).toList());
    // A mod that ignores "type" would take a Stop for one more purchase. One that waited in vain
    // for Finished is left alone, as a late Finished is evidence.
    List<Order> unfinished =
        running.stream()
            .filter(order -> !waitedOut.contains(order) || !remainingTime(order).isZero())
            .toList();
    if (profile.stopWorks() && backend.connected()) {
      unfinished.forEach(
          order -> {
            if (conversation.read(order::timing)) {
              backend.requests().stop(order);
              conversation.await(
                  () -> !order.timing(), GRACE.plus(profile.slowestAnswer().multipliedBy(2)));
            }
          });
    }
    awaitEnd(false);
    return Durations.min(
        LONGEST_CLEAN_UP,
        Stream.concat(
                running.stream().map(this::remainingTime),
                purchases.placed().stream().map(this::strayTime))
            .reduce(Duration.ZERO, Durations::max));
  }

  /**
   * A polling mod need not send timeRemaining, and then only its timedEnd shows a duration of its
   * own. That is waited for in one scenario.
   */
  private void measureOwnDuration(Order order) {
    if (remainingIsOptional
        && (ownDuration == null || order.scope().scenario().equals(ownDurationSeenIn))
        && conversation.read(
            () ->
                order.timing()
                    && !order.spoiled()
                    && !order.abandoned()
                    && order.lastIs(Answer.SUCCESS)
                    && order.last().orElseThrow().timeRemaining() == null)) {
      boolean ended =
          conversation.await(() -> !order.timing() || !backend.connected(), LONGEST_OWN_DURATION);
      ownDurationSeenIn = order.scope().scenario();
      ownDuration = ended ? conversation.now().minus(order.sent().time()) : Duration.ZERO;
    }
  }

  private Duration remainingTime(Order order) {
    Duration own =
        Objects.requireNonNullElse(ownDuration, Duration.ZERO)
            .plus(order.sent().time())
            .minus(conversation.now());
    Duration left =
        Durations.max(own, conversation.read(() -> order.life().remaining(conversation.now())));
    // A thousandfold timeRemaining is a wrong unit, not a long effect.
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

  private Duration expectedEnd(Order order, boolean inFull) {
    Duration bought =
        order
            .outcome()
            .orElseThrow()
            .time()
            .plus(requireNonNull(order.effect().duration()))
            .plus(game.pausedInScenario());
    Duration left = order.life().remaining(conversation.now());
    Duration reported = conversation.now().plus(left);
    boolean waited =
        !Durations.exceeds(reported.minus(bought), OWN_DURATION)
            || (inFull
                && !Durations.exceeds(left, LONGEST_OWN_DURATION)
                && waitingInFull
                    .computeIfAbsent(
                        game.pausedInScenario().isZero(), unpaused -> order.scope().scenario())
                    .equals(order.scope().scenario()));
    return left.isZero() || !waited ? bought : Durations.max(bought, reported);
  }

  private Duration lateness() {
    if (profile.sendsFinished()) {
      return LATE.multipliedBy(2);
    }
    return waitedOut.size() < 2 ? LATE : GRACE;
  }
}
