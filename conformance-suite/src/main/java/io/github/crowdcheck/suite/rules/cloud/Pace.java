package io.github.crowdcheck.suite.rules.cloud;

import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.List;

/** How a mod's waits between tries change. */
public enum Pace {
  /** There are too few tries to tell. */
  UNKNOWN,
  /** The waits grow, or are long. */
  BACKING_OFF,
  /** The waits are short, and stay so. */
  STEADY;

  /** A wait that is longer than this is always acceptable. */
  public static final Duration LONG_WAIT = Duration.ofMillis(1500);

  private static final int WAITS = 4;

  /** A wait may grow by this much on a busy machine even if the mod's wait is fixed. */
  private static final Duration NOISE = Duration.ofMillis(100);

  public static Pace of(List<Duration> tries) {
    Duration shortest = LONG_WAIT;
    for (int at = 1; at < tries.size(); at++) {
      Duration wait = tries.get(at).minus(tries.get(at - 1));
      if (Durations.exceeds(
          wait, Durations.min(LONG_WAIT, shortest.multipliedBy(3).dividedBy(2).plus(NOISE)))) {
        return BACKING_OFF;
      }
      shortest = Durations.min(shortest, wait);
    }
    return tries.size() > WAITS ? STEADY : UNKNOWN;
  }
}
