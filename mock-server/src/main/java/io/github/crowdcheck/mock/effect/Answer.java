package io.github.crowdcheck.mock.effect;

/** What a mod can say about one purchase. Each protocol maps its own statuses onto these. */
public enum Answer {
  SUCCESS,
  /** The cloud's {@code success}. A timed effect's beginning is reported apart, as SUCCESS. */
  ACCEPTED,
  /** Refunded; the effect stays on sale. */
  FAILURE,
  /** Refunded; the effect is retired. */
  UNAVAILABLE,
  /** Not now; the app sends the effect again. */
  RETRY,
  /** Not yet; the deadline moves. */
  WAIT,
  /** Not yet; there is no deadline any more. */
  SCHEDULED,
  PAUSED,
  RESUMED,
  FINISHED;

  public boolean refuses() {
    return this == FAILURE || this == UNAVAILABLE || this == RETRY;
  }

  public boolean succeeds() {
    return this == SUCCESS || this == ACCEPTED;
  }

  public boolean defers() {
    return this == WAIT || this == SCHEDULED;
  }

  /** Whether this reports on a timer, and so implies that the effect has begun. */
  public boolean timed() {
    return this == PAUSED || this == RESUMED || this == FINISHED;
  }
}
