package io.github.crowdcheck.suite.rules.effect;

import static io.github.crowdcheck.suite.rules.Rule.Flag.MAY_BE_CHANCE;
import static io.github.crowdcheck.suite.rules.effect.TimerRules.ON_TIME;
import static io.github.crowdcheck.suite.rules.effect.TimerRules.PAUSE_REPORTED;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.effect.Timer.Range;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What a mod reports of its timers, against the clock and the game's pauses. */
public final class TimerCheck implements EffectCheck {

  /** A game may pause by itself, say on losing focus, but not this often within seconds. */
  private static final int MAX_UNPROMPTED_PAUSES = 3;

  private static final Duration FLAPPING = Duration.ofMillis(500);
  private static final int REMEMBERED = 10_000;

  private final Findings findings;
  private final Orders orders;
  private final GamePauses game = new GamePauses();
  private final Map<Order, Timer> timers = new LinkedHashMap<>();

  private final ReportedTime times;

  public TimerCheck(Findings findings, Orders orders) {
    this.findings = findings;
    this.orders = orders;
    times = new ReportedTime(findings.cloud());
  }

  @Override
  public void onEntry(Entry entry) {
    game.follow(entry);
    if (entry.is(Mark.SCENARIO_END)) {
      timers.forEach((order, timer) -> checkLeftPaused(order, timer, entry));
    }
  }

  /** A mod may add a second purchase's time to the timer that is running. */
  @Override
  public void onOrder(Order order) {
    Duration more = order.effect().duration();
    if (more != null && order.kind() == Order.Kind.START) {
      running(order, order.sent().time())
          .flatMap(other -> Stream.ofNullable(timers.get(other)))
          .forEach(timer -> timer.extension = timer.extension.plus(more));
    }
  }

  private Stream<Order> running(Order like, Duration now) {
    return orders.running(now).stream()
        .filter(other -> other != like && other.effect().code().equals(like.effect().code()));
  }

  @Override
  public void onReply(Order order, Reply reply) {
    Duration asked = order.effect().duration();
    if (asked == null || order.kind() != Order.Kind.START || order.refused()) {
      return;
    }
    Timer timer = timers.get(order);
    if (timer != null && order.mayHaveLostReport()) {
      timer.allowForLostReports(reply);
    }
    if (timer == null) {
      if (order.outcome().isEmpty()
          ? reply.answer() == Answer.SUCCESS || reply.answer() == Answer.PAUSED
          : reply.answer() == Answer.SUCCESS && order.lastIs(Answer.ACCEPTED)) {
        begin(order, asked, reply);
      }
    } else if (reply.answer() == Answer.FINISHED || reply.answer().refuses()) {
      timers.remove(order);
      if (reply.answer() == Answer.FINISHED && !order.stopSent && !order.abandoned) {
        finish(order, timer, reply);
      }
    } else if (reply.answer() == Answer.PAUSED && !timer.paused) {
      pause(order, timer, reply);
    } else if (timer.paused
        && (reply.answer() == Answer.RESUMED || reply.answer() == Answer.SUCCESS)) {
      resume(order, timer, reply);
    } else if (reply.answer() == Answer.SUCCESS) {
      timer.alreadyReported |= order.heard(Answer.SUCCESS);
      timer.left = new Range(timer.left.least().minus(Timer.TOLERANCE), timer.left.most());
    }
  }

  private void begin(Order order, Duration asked, Reply reply) {
    // Some mods add a second purchase's time to the first one's.
    Duration stacked =
        running(order, reply.time())
            .map(other -> other.life().remaining(reply.time()))
            .reduce(Duration.ZERO, Duration::plus);

    Timer timer = new Timer(order, new Range(asked, asked), order.sent().time(), reply.time());
    timer.paused = reply.answer() == Answer.PAUSED;
    timer.extension = stacked;
    timers.put(order, timer);
    if (timers.size() > REMEMBERED) {
      timers.remove(timers.keySet().iterator().next());
    }
    times.checkFirst(timer, asked, reply);
  }

  private void pause(Order order, Timer timer, Reply reply) {
    Duration now = reply.time();
    Optional<Duration> asked = game.pauseFrom(timer.earliest);
    if (asked.isEmpty()
        && Durations.exceeds(FLAPPING, now.minus(timer.latest))
        && ++timer.unpromptedPauses > MAX_UNPROMPTED_PAUSES) {
      timer.report(
          OutcomeCheck.SEQUENCE,
          reply.entry(),
          "no pause reports for id " + order.id() + " while the game runs",
          timer.unpromptedPauses + " pauses in quick succession");
    }
    Duration from = asked.orElse(now.minus(order.latency()));
    Range expected = timer.leftIfRunUntil(from, now);
    timer.change(
        true,
        times.compare(
            timer,
            reply,
            expected,
            ", as it ran for " + Durations.seconds(now.minus(timer.latest))),
        from,
        now);
  }

  private void resume(Order order, Timer timer, Reply reply) {
    Duration now = reply.time();
    if (game.pausedAt(now) && game.resumeFrom(timer.earliest).isEmpty()) {
      timer.report(
          OutcomeCheck.SEQUENCE.with(MAY_BE_CHANCE),
          reply.entry(),
          "id " + order.id() + " to stay paused while the game is",
          reply.name() + " during the pause");
    }
    Duration from = game.resumeFrom(timer.earliest).orElse(now.minus(order.latency()));
    Range expected = timer.left.less(Duration.ZERO, now.minus(from));
    timer.change(
        false,
        times.compare(timer, reply, expected, ", the same as when it was paused"),
        from,
        now);
  }

  private void finish(Order order, Timer timer, Reply reply) {
    Duration now = reply.time();
    if (timer.paused) {
      // A cutscene may end an effect. Only one that ends on its old time has run on in the pause.
      boolean ranOn =
          Durations.exceeds(
              Timer.NEARLY_OVER.multipliedBy(2),
              now.minus(timer.latest).minus(timer.left.least()).abs());
      if (game.pausedAt(now) && Durations.exceeds(timer.left.least(), Timer.NEARLY_OVER) && ranOn) {
        timer.report(
            ON_TIME,
            reply.entry(),
            "id " + order.id() + " to stay paused with " + timer.left.about() + " ms left",
            reply.name() + " during the pause");
      } else if (!game.pausedAt(now)) {
        checkResumed(
            order,
            timer,
            reply.entry(),
            reply.name() + " with no " + findings.word(Answer.RESUMED) + " before it");
      }
      return;
    }
    Range left = timer.leftIfRunUntil(now.minus(order.latency()), now);
    boolean late = left.most().isNegative();
    if (timer.extended(left).allows(Duration.ZERO)
        || TestedEffectCheck.endedByTest(order, reply)
        || (!late
            && game.pauseFrom(timer.earliest).isPresent()
            && game.pausedAt(now.minus(order.latency())))) {
      return;
    }
    String by = Durations.seconds(left.least().plus(left.most()).dividedBy(2).abs());
    if (late && game.pauseFrom(timer.earliest).isPresent()) {
      timer.report(
          PAUSE_REPORTED,
          reply.entry(),
          findings.word(Answer.PAUSED)
              + " and "
              + findings.word(Answer.RESUMED)
              + " for id "
              + order.id(),
          "neither was sent, but the pause made it finish "
              + by
              + " after the overlay's countdown");
    } else {
      timer.report(
          !late && order.endsWithEarlier(reply) ? TimerRules.OWN_TIME : ON_TIME,
          reply.entry(),
          "id " + order.id() + " to finish after " + timer.left.about() + " ms more",
          "it finished " + by + (late ? " late" : " early"));
    }
  }

  private void checkLeftPaused(Order order, Timer timer, Entry now) {
    boolean overdue =
        game.lastResume(timer.earliest, now.time())
            .filter(
                resume ->
                    Durations.exceeds(
                        now.time().minus(resume), Timer.TOLERANCE.plus(order.latency())))
            .isPresent();
    if (timer.paused && overdue && !order.stopSent && !order.abandoned && !order.spoiled()) {
      checkResumed(order, timer, now, "none, so the overlay stays paused");
    }
  }

  private void checkResumed(Order order, Timer timer, Entry now, String actual) {
    if (Durations.exceeds(timer.left.least(), Timer.NEARLY_OVER)
        && game.resumeFrom(timer.earliest).isPresent()) {
      timer.report(
          PAUSE_REPORTED,
          now,
          findings.word(Answer.RESUMED) + " for id " + order.id() + " when the game resumed",
          actual);
    }
  }
}
