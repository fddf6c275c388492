package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;

/**
 * What the clock allows one timed effect's remaining time to be. The transcript shows only that a
 * mod started or stopped its timer between a cause and its report. So this keeps a lower and an
 * upper bound, which are further apart for a slow mod or machine.
 */
public final class Timer {
  /** Official mods count in whole seconds, and one reports its first a second short. */
  public static final Duration TOLERANCE = Duration.ofMillis(1200);

  /** A report this close to the end may cross with the end itself. */
  static final Duration NEARLY_OVER = Duration.ofMillis(300);

  /** A range of remaining time. */
  record Range(Duration least, Duration most) {
    boolean allows(Duration value) {
      return !Durations.exceeds(least.minus(TOLERANCE), value)
          && !Durations.exceeds(value, most.plus(TOLERANCE));
    }

    Range less(Duration atLeast, Duration atMost) {
      return new Range(least.minus(atMost), most.minus(atLeast));
    }

    String about() {
      return "about " + Math.max(0, least.plus(most).dividedBy(2).toMillis() / 100 * 100);
    }
  }

  final Order order;

  /** What was left when the timer last started or stopped. */
  Range left;

  /** It last started or stopped no earlier than this. */
  Duration earliest;

  /** It last started or stopped no later than this. */
  Duration latest;

  boolean paused;

  /** Whether the mod has given a time for it, so that a later 0 is wrong and not missing. */
  boolean timeGiven;

  /** How much other purchases of the effect may have added to it. */
  Duration extension = Duration.ZERO;

  /** How often it was reported paused while the game was not. */
  int unpromptedPauses;

  /** Set after a finding, as every later figure would repeat the same fault. */
  boolean alreadyReported;

  Timer(Order order, Range left, Duration earliest, Duration latest) {
    this.order = order;
    this.left = left;
    this.earliest = earliest;
    this.latest = latest;
  }

  /** Returns what can be left if the timer ran until some time between the two given. */
  Range leftIfRunUntil(Duration from, Duration to) {
    return left.less(Durations.max(Duration.ZERO, from.minus(latest)), to.minus(earliest));
  }

  /** Widens the range, as the timer may have stopped or started unseen before this reply. */
  void allowForLostReports(Reply reply) {
    Duration unseen = reply.time().minus(earliest);
    left = new Range(left.least().minus(unseen), left.most().plus(unseen));
    paused = reply.answer() == Answer.RESUMED || (paused && reply.answer() != Answer.PAUSED);
  }

  /** Reports the timer's first fault. */
  void report(Rule rule, Entry entry, String expected, String actual) {
    if (!alreadyReported) {
      order.report(rule, entry, expected, actual);
    }
    alreadyReported = true;
  }

  Range extended(Range range) {
    return new Range(range.least(), range.most().plus(extension));
  }

  void change(boolean nowPaused, Range nowLeft, Duration from, Duration to) {
    paused = nowPaused;
    left = nowLeft;
    earliest = from;
    latest = to;
  }
}
