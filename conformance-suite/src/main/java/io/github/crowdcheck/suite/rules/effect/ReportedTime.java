package io.github.crowdcheck.suite.rules.effect;

import static io.github.crowdcheck.suite.rules.effect.TimerRules.ACCURATE;
import static io.github.crowdcheck.suite.rules.effect.TimerRules.DURATION;
import static io.github.crowdcheck.suite.rules.effect.TimerRules.IN_MS;
import static io.github.crowdcheck.suite.rules.effect.TimerRules.PRESENT;
import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.suite.rules.Scope;
import io.github.crowdcheck.suite.rules.effect.Timer.Range;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Judges the timeRemaining values that a mod reports. */
final class ReportedTime {
  private final boolean cloud;

  /** By effect code, the duration last asked for and the timeRemaining that it got. */
  private final Map<String, Map.Entry<Duration, Duration>> lastStart = new HashMap<>();

  /** The codes that ignore the requested duration. Each is reported once. */
  private final Set<String> ownDuration = new HashSet<>();

  ReportedTime(boolean cloud) {
    this.cloud = cloud;
  }

  /** Checks the time with which an effect begins against the duration that was asked for. */
  void checkFirst(Timer timer, Duration asked, Reply reply) {
    Order order = timer.order;
    Duration value = usable(timer, reply, new Range(asked, asked));
    if (value == null) {
      return;
    }
    Range allowed = new Range(asked.minus(reply.time().minus(order.sent().time())), asked);
    Map.Entry<Duration, Duration> before =
        timer.extension.isZero()
            ? lastStart.put(order.effect().code(), Map.entry(asked, value))
            : null;
    boolean unchanged =
        before != null
            && before.getValue().equals(value)
            && Durations.exceeds(before.getKey().minus(asked).abs(), Timer.TOLERANCE);
    if (timer.extended(allowed).allows(value) && !unchanged) {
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
          "timeRemaining of about " + asked.toMillis() + " for id " + order.id(),
          value.toMillis()
              + (before != null && unchanged
                  ? ", the same as for a duration of " + before.getKey().toMillis()
                  : ""));
    }
  }

  /** Checks a reported time against the clock, and returns what is left from here on. */
  Range compare(Timer timer, Reply reply, Range expected, String because) {
    Duration value = usable(timer, reply, expected);
    if (value == null) {
      return expected;
    }
    if (!timer.extended(expected).allows(value)) {
      timer.report(
          ACCURATE,
          reply.entry(),
          "timeRemaining of "
              + expected.about()
              + " on "
              + reply.name()
              + " for id "
              + timer.order.id()
              + because,
          String.valueOf(value.toMillis()));
    }
    return new Range(value, value);
  }

  /** Returns the reported time, or null after reporting that it is absent or in the wrong unit. */
  private @Nullable Duration usable(Timer timer, Reply reply, Range expected) {
    Duration value = reply.timeRemaining();
    String wanted =
        "timeRemaining of "
            + expected.about()
            + " on "
            + reply.name()
            + " for id "
            + timer.order.id();
    if (value == null && cloud) {
      return null; // Optional over HTTP, and a rule of its own on PubSub.
    }
    if (value == null || (value.isZero() && !timer.timeGiven && !expected.allows(value))) {
      timer.order.report(PRESENT, reply.entry(), wanted, value == null ? "none" : "0");
      timer.alreadyReported |= value != null;
      return null;
    }
    long millis = value.toMillis();
    if (value.isNegative()) {
      timer.order.report(TimerRules.NOT_NEGATIVE, reply.entry(), wanted, String.valueOf(millis));
      return null;
    }
    long most =
        Durations.max(expected.most(), requireNonNull(timer.order.effect().duration())).toMillis();
    boolean seconds =
        millis > 0
            && millis <= most / 1000 + 1
            && Durations.exceeds(expected.least(), Timer.NEARLY_OVER);
    // A Success may report a duration of the mod's own, of up to ten minutes.
    long own = reply.answer() == Answer.SUCCESS ? 600 * Math.min(most, 1000) : 0;
    if (seconds || millis > Math.max(own, 200 * Math.max(most, 1000))) {
      timer.order.report(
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
}
