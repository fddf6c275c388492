package io.github.crowdcheck.suite.rules.effect;

import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds timers whose end or pause the mod did not report. */
public final class SilentTimerCheck implements EffectCheck {
  static final Rule FINISH_OWED =
      Rule.should(
              "timed-finish-reported",
              "The mod reports the end of some timed effects and not of others",
              "a mod that sends Finished sends one for each timed Success",
              Sources.PROTOCOL + "; " + Sources.MODS,
              "keep a timer for each purchase, by its id, so that a second purchase does not"
                  + " overwrite the first. If purchases share a timer, send Finished (8) under"
                  + " every id")
          .with(Remedy.TIMERS)
          .inCloud(
              "a mod that sends timedEnd sends one for each timedBegin",
              Sources.WS_TIMED,
              "keep a timer for each purchase, by its id, so that a second purchase does not"
                  + " overwrite the first. If purchases share a timer, send timedEnd for every"
                  + " request");

  private static final Duration LATE = Duration.ofSeconds(2);

  /** A purchase this soon after an effect's reported end shows whether it has really ended. */
  private static final Duration PROMPT = Duration.ofSeconds(1);

  private static final int REMEMBERED = 1000;

  /** What has been seen of one timed effect. */
  private static final class History {
    @Nullable Order last;

    /** When the last purchase ends by the mod's own reports. */
    Duration end = Duration.ZERO;

    /** How often it has been refused since then, if the first time was without delay. */
    int refusals;

    /** The latest time at which the mod, outside a pause, still would not start it again. */
    Duration busyUntil = Duration.ZERO;

    /** The longest that it has run to a Finished, for a mod that does not say how long it will. */
    Duration longest = Duration.ZERO;

    boolean hasNoCooldown;
    @Nullable Runnable suspicion;
  }

  private final Findings findings;
  private final GamePauses game = new GamePauses();
  private final Map<String, History> histories = new HashMap<>();
  private final Map<Order, Duration> unfinished = new LinkedHashMap<>();
  private boolean finishes;

  public SilentTimerCheck(Findings findings) {
    this.findings = findings;
  }

  @Override
  public void onEntry(Entry entry) {
    game.follow(entry);
    if (entry.event() instanceof Event.Connection event && event.change().ends()) {
      // A Finished that was not yet overdue had no connection to go to.
      unfinished
          .entrySet()
          .removeIf(
              timer ->
                  timer.getKey().sent().connection() == entry.connection()
                      && !Durations.exceeds(entry.time().minus(timer.getValue()), LATE));
    }
    if (entry.is(Mark.SCENARIO_END)) {
      unfinished.forEach((order, end) -> checkFinished(order, end, entry));
      unfinished.clear();
    }
  }

  /**
   * The mod's timer may run a little longer than the overlay's, so a Stop just after that may end
   * it.
   */
  @Override
  public void onOrder(Order order) {
    String code = order.effect().code();
    if (order.kind() == Order.Kind.STOP) {
      unfinished
          .entrySet()
          .removeIf(
              timer ->
                  (code.isEmpty() || code.equals(timer.getKey().effect().code()))
                      && !Durations.exceeds(
                          order.sent().time().minus(timer.getValue()), Timer.TOLERANCE));
    }
  }

  @Override
  public void onReply(Order order, Reply reply) {
    Duration asked = order.effect().duration();
    if (asked == null
        || order.kind() != Order.Kind.START
        || unfinished.size() > REMEMBERED
        || histories.size() > REMEMBERED) {
      return;
    }
    History history = histories.computeIfAbsent(order.effect().code(), code -> new History());
    followRefusals(history, order, reply);
    Duration end =
        reply
            .time()
            .plus(Durations.max(asked, Objects.requireNonNullElse(reply.timeRemaining(), asked)));
    if (reply.answer() == Answer.SUCCESS && !order.heard(Answer.SUCCESS)) {
      // A mod may add this purchase's time to those that are running.
      unfinished.replaceAll(
          (other, otherEnd) ->
              other.effect().code().equals(order.effect().code())
                  ? Durations.max(otherEnd.plus(asked), end)
                  : otherEnd);
      unfinished.put(order, end);
      begin(history, order, reply, end);
    } else if (reply.answer() == Answer.FINISHED || reply.answer().refuses()) {
      finishes |= reply.answer() == Answer.FINISHED && !order.stopSent;
      history.longest =
          Durations.max(
              history.longest,
              reply.answer() == Answer.FINISHED
                  ? reply.time().minus(order.sent().time())
                  : Duration.ZERO);
      unfinished.remove(order);
    }
  }

  private void checkFinished(Order order, Duration end, Entry now) {
    boolean mayRunOn =
        order.last().filter(reply -> reply.timeRemaining() == null).isPresent()
            && Durations.exceeds(
                requireNonNull(histories.get(order.effect().code())).longest.plus(LATE),
                now.time().minus(order.sent().time()));
    if (finishes
        && !mayRunOn
        && order.test == null
        && order.timing()
        && !order.stopSent
        && !order.abandoned
        && !order.spoiled()
        && game.pauseFrom(order.sent().time()).isEmpty()
        && Durations.exceeds(now.time().minus(end), LATE)) {
      order.report(
          FINISH_OWED,
          now,
          findings.word(Answer.FINISHED) + " for id " + order.id() + ", as for other purchases",
          "none " + Durations.seconds(now.time().minus(end)) + " after its time had run out");
    }
  }

  /**
   * Notes how long the effect stays busy after its reported end. A purchase that is held back shows
   * that, and so do several refusals in a row. A single refusal may have any reason.
   */
  private void followRefusals(History history, Order order, Reply reply) {
    if (order.outcome().isPresent()) {
      return;
    }
    boolean prompt = !Durations.exceeds(order.sent().time().minus(history.end).abs(), PROMPT);
    if (reply.answer().refuses() && (prompt || history.refusals > 0)) {
      history.refusals++;
    }
    if (game.pauseFrom(reply.time().minus(PROMPT)).isPresent()) {
      return;
    }
    if (reply.answer().refuses() && history.refusals >= RefusalCheck.REFUSALS) {
      history.busyUntil = order.sent().time();
    } else if (reply.answer() == Answer.SUCCESS && prompt) {
      history.busyUntil = reply.time();
    }
  }

  /**
   * A mod that sends no Finished shows an unreported pause by refusing the effect for longer. That
   * counts only if the effect has no cooldown, and was running in a pause that was long enough.
   */
  private void begin(History history, Order order, Reply reply, Duration end) {
    Order last = history.last;
    if (last != null
        && !last.heard(Answer.PAUSED)
        && !last.heard(Answer.FINISHED)
        && !last.stopSent
        && !last.abandoned) {
      Duration began = last.sent().time();
      Duration overrun = history.busyUntil.minus(history.end);
      if (game.pauseFrom(began).isEmpty()) {
        Duration delay = reply.time().minus(history.end);
        history.hasNoCooldown |= !delay.isNegative() && Durations.exceeds(PROMPT, delay);
      } else if (Durations.exceeds(overrun, PROMPT.plus(last.latency().multipliedBy(2)))
          && !game.pausedBetween(began, history.end).isZero()
          && Durations.exceeds(
              game.pausedBetween(began, history.busyUntil).plus(Timer.TOLERANCE), overrun)) {
        history.suspicion = () -> reportSilentPause(last, reply, overrun);
      }
    }
    if (history.hasNoCooldown && history.suspicion != null) {
      history.suspicion.run();
      history.suspicion = null;
    }
    history.last = order;
    history.end = end;
    history.refusals = 0;
  }

  private void reportSilentPause(Order order, Reply next, Duration overrun) {
    order.report(
        TimerRules.PAUSE_REPORTED,
        next.entry(),
        "%s and %s for id %s"
            .formatted(findings.word(Answer.PAUSED), findings.word(Answer.RESUMED), order.id()),
        "neither was sent, but the pause kept it running for at least "
            + Durations.seconds(overrun)
            + " after the overlay's countdown");
  }
}
