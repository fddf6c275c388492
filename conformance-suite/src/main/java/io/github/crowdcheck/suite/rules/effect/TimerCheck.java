package io.github.crowdcheck.suite.rules.effect;

import static io.github.crowdcheck.suite.rules.Rule.Flag.MAY_BE_CHANCE;
import static io.github.crowdcheck.suite.rules.effect.TimerRules.ACCURATE;
import static io.github.crowdcheck.suite.rules.effect.TimerRules.DURATION;
import static io.github.crowdcheck.suite.rules.effect.TimerRules.IN_MS;
import static io.github.crowdcheck.suite.rules.effect.TimerRules.ON_TIME;
import static io.github.crowdcheck.suite.rules.effect.TimerRules.PAUSE_REPORTED;
import static io.github.crowdcheck.suite.rules.effect.TimerRules.PRESENT;
import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Scope;
import io.github.crowdcheck.suite.rules.effect.Timer.Range;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a mod reports of its timers, against the clock and the game's pauses. */
public final class TimerCheck implements EffectCheck {
  /** A report this close to the end may cross with the end itself. */
  private static final Duration NEARLY_OVER = Duration.ofMillis(300);

  /** A game may pause by itself, say on losing focus, but not this often within seconds. */
  private static final int MAX_UNPROMPTED_PAUSES = 3;

  private static final Duration FLAPPING = Duration.ofMillis(500);
  private static final int REMEMBERED = 10_000;

  private final Findings findings;
  private final Orders orders;
  private final GamePauses game = new GamePauses();
  private final Map<Order, Timer> timers = new LinkedHashMap<>();

  /** By effect code, the duration last asked for and the timeRemaining that it got. */
  private final Map<String, Map.Entry<Duration, Duration>> lastStart = new HashMap<>();

  /** The codes that have been reported for a duration of the mod's own, which is said once. */
  private final Set<String> ownDuration = new HashSet<>();

  public TimerCheck(Findings findings, Orders orders) {
    this.findings = findings;
    this.orders = orders;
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
    Range allowed =
        new Range(asked.minus(reply.time().minus(order.sent().time())), asked.plus(stacked));
    Timer timer = new Timer(new Range(asked, asked), order.sent().time(), reply.time());
    timer.paused = reply.answer() == Answer.PAUSED;
    timer.extension = stacked;
    timers.put(order, timer);
    if (timers.size() > REMEMBERED) {
      timers.remove(timers.keySet().iterator().next());
    }
    Duration value = usable(order, timer, reply, new Range(asked, asked));
    if (value == null) {
      return;
    }
    String expected = "timeRemaining of about " + asked.toMillis() + " for id " + order.id();
    Map.Entry<Duration, Duration> before =
        stacked.isZero() ? lastStart.put(order.effect().code(), Map.entry(asked, value)) : null;
    boolean unchanged =
        before != null
            && before.getValue().equals(value)
            && Durations.exceeds(before.getKey().minus(asked).abs(), Timer.TOLERANCE);
    if (allowed.allows(value) && !unchanged) {
      timer.left = new Range(Durations.min(value, asked), Durations.max(value, asked));
      return;
    }
    // From here on the mod is held to the duration that it reported.
    timer.left = new Range(value, value);
    if (order.scope().strictness() != Scope.Strictness.UNJUDGED
        && ownDuration.add(order.effect().code())) {
      order.report(
          DURATION,
          reply.entry(),
          expected,
          value.toMillis()
              + (before != null && unchanged
                  ? ", the same as for a duration of " + before.getKey().toMillis()
                  : ""));
    }
  }

  private void pause(Order order, Timer timer, Reply reply) {
    Duration now = reply.time();
    Optional<Duration> asked = game.pauseFrom(timer.earliest);
    if (asked.isEmpty()
        && Durations.exceeds(FLAPPING, now.minus(timer.latest))
        && ++timer.unpromptedPauses > MAX_UNPROMPTED_PAUSES) {
      report(
          OutcomeCheck.SEQUENCE,
          order,
          timer,
          reply.entry(),
          "no pause reports for id " + order.id() + " while the game runs",
          timer.unpromptedPauses + " pauses in quick succession");
    }
    Duration from = asked.orElse(now.minus(order.latency()));
    Range expected = timer.leftIfRunUntil(from, now);
    timer.change(
        true,
        compare(
            order,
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
      report(
          OutcomeCheck.SEQUENCE.with(MAY_BE_CHANCE),
          order,
          timer,
          reply.entry(),
          "id " + order.id() + " to stay paused while the game is",
          reply.name() + " during the pause");
    }
    Duration from = game.resumeFrom(timer.earliest).orElse(now.minus(order.latency()));
    Range expected = timer.left.less(Duration.ZERO, now.minus(from));
    timer.change(
        false, compare(order, timer, reply, expected, ", as when it was paused"), from, now);
  }

  private void finish(Order order, Timer timer, Reply reply) {
    Duration now = reply.time();
    if (timer.paused) {
      // A cutscene may end an effect. Only one that ends on its old time has run on in the pause.
      boolean ranOn =
          Durations.exceeds(
              NEARLY_OVER.multipliedBy(2), now.minus(timer.latest).minus(timer.left.least()).abs());
      if (game.pausedAt(now) && Durations.exceeds(timer.left.least(), NEARLY_OVER) && ranOn) {
        report(
            ON_TIME,
            order,
            timer,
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
        || (!late
            && game.pauseFrom(timer.earliest).isPresent()
            && game.pausedAt(now.minus(order.latency())))) {
      return;
    }
    String by = Durations.seconds(left.least().plus(left.most()).dividedBy(2).abs());
    if (late && game.pauseFrom(timer.earliest).isPresent()) {
      report(
          PAUSE_REPORTED,
          order,
          timer,
          reply.entry(),
          findings.word(Answer.PAUSED)
              + " and "
              + findings.word(Answer.RESUMED)
              + " for id "
              + order.id(),
          "neither, yet the pause made it finish " + by + " after the overlay's countdown");
    } else {
      report(
          ON_TIME,
          order,
          timer,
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
    if (Durations.exceeds(timer.left.least(), NEARLY_OVER)
        && game.resumeFrom(timer.earliest).isPresent()) {
      report(
          PAUSE_REPORTED,
          order,
          timer,
          now,
          findings.word(Answer.RESUMED) + " for id " + order.id() + " when the game resumed",
          actual);
    }
  }

  /** Checks a reported time against the clock, and returns what is left from here on. */
  private Range compare(Order order, Timer timer, Reply reply, Range expected, String because) {
    Duration value = usable(order, timer, reply, expected);
    if (value == null) {
      return expected;
    }
    if (!timer.extended(expected).allows(value)) {
      report(
          ACCURATE,
          order,
          timer,
          reply.entry(),
          "timeRemaining of "
              + expected.about()
              + " on "
              + reply.name()
              + " for id "
              + order.id()
              + because,
          String.valueOf(value.toMillis()));
    }
    return new Range(value, value);
  }

  /** Returns the reported time, or null after reporting that it is absent or in the wrong unit. */
  private @Nullable Duration usable(Order order, Timer timer, Reply reply, Range expected) {
    Duration value = reply.timeRemaining();
    String wanted =
        "timeRemaining of " + expected.about() + " on " + reply.name() + " for id " + order.id();
    if (value == null && findings.cloud()) {
      return null; // Optional over HTTP, and a rule of its own on PubSub.
    }
    if (value == null || (value.isZero() && !timer.timeGiven && !expected.allows(value))) {
      order.report(PRESENT, reply.entry(), wanted, value == null ? "none" : "0");
      timer.alreadyReported |= value != null;
      return null;
    }
    long millis = value.toMillis();
    long most =
        Durations.max(expected.most(), requireNonNull(order.effect().duration())).toMillis();
    boolean seconds =
        millis > 0 && millis <= most / 1000 + 1 && Durations.exceeds(expected.least(), NEARLY_OVER);
    if (seconds || millis > 200 * Math.max(most, 1000)) {
      order.report(
          IN_MS,
          reply.entry(),
          wanted,
          millis + (seconds ? ", which looks like seconds" : ", about a thousand times too much"));
      timer.alreadyReported = true;
      return null;
    }
    timer.timeGiven |= !value.isZero();
    return value;
  }

  private void report(
      Rule rule, Order order, Timer timer, Entry entry, String expected, String actual) {
    if (!timer.alreadyReported) {
      order.report(rule, entry, expected, actual);
    }
    timer.alreadyReported = true;
  }
}
