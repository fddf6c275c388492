package io.github.crowdcheck.suite.bench;

import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.effect.LifeCycle;
import io.github.crowdcheck.suite.rules.Notes;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Waits on timed effects, whether or not the mod reports their end. */
public final class Timers {
  /** Enough to see a Finished that is later than the rules tolerate. */
  private static final Duration LATE = Duration.ofMillis(2500);

  private static final Duration GRACE = Duration.ofMillis(200);

  /** A mod that reports more than this beyond what was bought is not waited for in a scenario. */
  private static final Duration OWN_DURATION = Duration.ofSeconds(6);

  private static final Duration LONGEST_OWN_DURATION = Duration.ofSeconds(60);
  private static final Duration LONGEST_CLEAN_UP = Duration.ofMinutes(2);

  private final Conversation talk;
  private final Service service;
  private final Purchases purchases;
  private final Game game;
  private final List<Order> waitedOut = new ArrayList<>();
  private boolean stopWorks;
  private @Nullable Duration ownDuration;

  Timers(Conversation talk, Service service, Purchases purchases, Game game) {
    this.talk = talk;
    this.service = service;
    this.purchases = purchases;
    this.game = game;
  }

  /** Returns this scenario's timed effects that began. */
  public List<Order> started() {
    return talk.read(
        () ->
            purchases.placed().stream()
                .filter(
                    order ->
                        order.kind() == Order.Kind.START
                            && order.effect().duration() != null
                            && order.started()
                            && !(order.abandoned() && order.life().remaining(talk.now()).isZero()))
                .toList());
  }

  /** Waits for a reply of the kind to each running effect, for as long as the mod may need. */
  public boolean awaitReports(Answer answer) {
    List<Order> running = started();
    talk.await(
        () -> running.stream().allMatch(order -> !order.timing() || order.lastIs(answer)),
        Duration.ofSeconds(1).plus(purchases.slowest()));
    return talk.read(() -> running.stream().anyMatch(order -> order.lastIs(answer)));
  }

  /** Waits until each effect has been reported finished, or its time has passed. */
  public void awaitEnd() {
    talk.stopwatch().during(Stopwatch.Purpose.SCRIPTED, this::outlast);
  }

  private void outlast() {
    for (Order order : started()) {
      if (!waitedOut.contains(order)) {
        Duration end = talk.read(() -> expectedEnd(order));
        talk.awaitUntil(
            () -> !order.timing() || order.abandoned(),
            end.plus(lateness()).plus(purchases.slowest()));
        talk.awaitUntil(() -> !order.timing(), end);
        outwait(order);
        waitedOut.add(order);
      }
    }
    talk.note(Notes.CLOCK);
  }

  /** Waits for the effects to end after a Stop, and returns whether the mod said that they did. */
  public boolean awaitStop() {
    List<Order> running = started();
    BooleanSupplier ended = () -> running.stream().noneMatch(Order::timing);
    stopWorks =
        talk.await(ended, Duration.ofSeconds(1).plus(purchases.slowest())) && !running.isEmpty();
    awaitEnd();
    return talk.read(ended::getAsBoolean);
  }

  /** Ends the scenario's effects, and returns how long one still runs if the mod overran. */
  Duration cleanUp() {
    List<Order> running = talk.read(() -> started().stream().filter(Order::timing).toList());
    // A mod that ignores "type" would take a Stop for one more purchase. One that waited in vain
    // for Finished is left alone, as a late Finished is evidence.
    List<Order> unfinished =
        running.stream()
            .filter(order -> !waitedOut.contains(order) || !overrun(order).isZero())
            .toList();
    if (stopWorks && service.connected()) {
      unfinished.forEach(
          order -> {
            if (talk.read(order::timing)) {
              service.stop(order);
              talk.await(() -> !order.timing(), GRACE.plus(purchases.slowest().multipliedBy(2)));
            }
          });
    }
    awaitEnd();
    return Durations.min(
        LONGEST_CLEAN_UP,
        running.stream().map(this::overrun).reduce(Duration.ZERO, Durations::max));
  }

  /**
   * A polling mod need not send timeRemaining, and then only its timedEnd shows a duration of its
   * own. That is waited for once in a run.
   */
  private void outwait(Order order) {
    if (service instanceof CloudLine
        && ownDuration == null
        && talk.read(
            () ->
                order.timing()
                    && !order.spoiled()
                    && !order.abandoned()
                    && order.lastIs(Answer.SUCCESS)
                    && order.last().orElseThrow().timeRemaining() == null)) {
      boolean ended =
          talk.await(() -> !order.timing() || !service.connected(), LONGEST_OWN_DURATION);
      ownDuration = ended ? talk.now().minus(order.sent().time()) : Duration.ZERO;
    }
  }

  private Duration overrun(Order order) {
    Duration own =
        Objects.requireNonNullElse(ownDuration, Duration.ZERO)
            .plus(order.sent().time())
            .minus(talk.now());
    Duration left = Durations.max(own, talk.read(() -> order.life().remaining(talk.now())));
    // A thousandfold timeRemaining is a wrong unit, not a long effect.
    return order.life().phase() == LifeCycle.Phase.RUNNING
            && Durations.exceeds(Duration.ofMinutes(10), left)
        ? left
        : Duration.ZERO;
  }

  private Duration expectedEnd(Order order) {
    Duration bought =
        order
            .outcome()
            .orElseThrow()
            .time()
            .plus(requireNonNull(order.effect().duration()))
            .plus(game.pausedInScenario());
    Duration left = order.life().remaining(talk.now());
    Duration reported = talk.now().plus(left);
    return left.isZero() || Durations.exceeds(reported.minus(bought), OWN_DURATION)
        ? bought
        : Durations.max(bought, reported);
  }

  private Duration lateness() {
    boolean reportsEnds =
        talk.read(() -> waitedOut.stream().anyMatch(order -> order.heard(Answer.FINISHED)));
    if (reportsEnds) {
      return LATE.multipliedBy(2);
    }
    return waitedOut.size() < 2 ? LATE : GRACE;
  }
}
