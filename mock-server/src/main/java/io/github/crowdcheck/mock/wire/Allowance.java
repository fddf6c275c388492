package io.github.crowdcheck.mock.wire;

import java.time.Duration;

/**
 * How much a mod may still send on one connection, so that a flood fills neither the memory nor the
 * disk. Answering the app is free, however fast it asks. A message counts once for each KiB begun.
 */
public final class Allowance {
  public static final int AT_ONCE = 20_000;
  public static final int PER_SECOND = 5_000;

  /** A timed effect gets a few messages, and may bring menu updates. */
  private static final int PER_REQUEST = 10;

  private double left = AT_ONCE;
  private long owed;
  private long refilledAt;

  Allowance() {}

  synchronized void expectAnswers(int requests) {
    owed += (long) requests * PER_REQUEST;
  }

  /**
   * Moves the clock to a read.
   *
   * @param behind whether bytes have been waiting. That time earns nothing, or a slow machine would
   *     never see a flood.
   */
  synchronized void advance(Duration time, boolean behind) {
    left =
        Math.min(AT_ONCE, left + (behind ? 0 : (time.toNanos() - refilledAt) / 1e9 * PER_SECOND));
    refilledAt = time.toNanos();
  }

  /** Takes a message off the allowance, and returns whether that covered it. */
  synchronized boolean covers(int bytes) {
    int cost = 1 + bytes / 1024;
    if (owed >= cost) {
      owed -= cost;
    } else {
      left -= cost;
    }
    return left >= 0;
  }
}
