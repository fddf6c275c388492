package io.github.crowdcheck.mock.transcript;

import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * A transcript's clock. While it is watched, it is read many times a second, so a long gap between
 * two readings is a stall of this process. The clock does not count that gap. Every reading looks
 * for the gap, so no thread sees the time jump, whichever of them wakes first.
 */
final class RunningClock {
  static final Duration TICK = Duration.ofMillis(50);

  /** A shorter gap fits into the tolerance that every rule has. */
  static final Duration SHORTEST_STALL = Duration.ofSeconds(1);

  /** A stall, with the time at which the clock stood still. */
  record Gap(Duration time, Stall stall) {}

  private final LongSupplier nanoTime;
  private final LongSupplier wallMillis;
  private long lastNanos;
  private long lastWallMillis;
  private Duration time = Duration.ZERO;
  private Optional<Gap> untold = Optional.empty();
  private boolean watched;

  RunningClock(LongSupplier nanoTime, LongSupplier wallMillis) {
    this.nanoTime = nanoTime;
    this.wallMillis = wallMillis;
    lastNanos = nanoTime.getAsLong();
    lastWallMillis = wallMillis.getAsLong();
  }

  /** Says whether {@link #now} is called at every {@link #TICK} from here on. */
  synchronized void watched(boolean on) {
    now();
    watched = on;
  }

  synchronized Duration now() {
    long nanos = nanoTime.getAsLong();
    long wall = wallMillis.getAsLong();
    Duration passed = Duration.ofNanos(nanos - lastNanos);
    // On Linux and macOS, only the wall clock shows that the machine has slept.
    long gap = Math.max(passed.toMillis(), wall - lastWallMillis);
    lastNanos = nanos;
    lastWallMillis = wall;
    if (watched && gap >= SHORTEST_STALL.toMillis()) {
      long before = untold.map(earlier -> earlier.stall().millis()).orElse(0L);
      untold = Optional.of(new Gap(time, new Stall(before + gap)));
    } else {
      time = time.plus(passed);
    }
    return time;
  }

  /** Returns the stalls since the last call, added up. */
  synchronized Optional<Gap> takeGap() {
    now();
    Optional<Gap> gap = untold;
    untold = Optional.empty();
    return gap;
  }
}
