package io.github.crowdcheck.mock.effect;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where one purchase stands, given what the mod has said of it. Times are transcript times. */
public final class LifeCycle {
  /** The stages of a purchase. */
  public enum Phase {
    /** No outcome yet. */
    PENDING,
    REFUSED,
    RUNNING,
    PAUSED,
    /** An instant effect succeeded, or a timed one was reported finished. */
    DONE
  }

  private final @Nullable Duration duration;
  private final Duration responseTimeout;
  private Phase phase = Phase.PENDING;
  private @Nullable Duration deadline;
  private Duration remaining;
  private Duration since;
  private boolean onlyAccepted;

  /** Begins the life cycle of a request that was sent at the given time. */
  public LifeCycle(Duration sent, @Nullable Duration duration, Duration responseTimeout) {
    this.duration = duration;
    this.responseTimeout = responseTimeout;
    deadline = sent.plus(responseTimeout);
    remaining = duration == null ? Duration.ZERO : duration;
    since = sent;
  }

  /** Takes in an answer. A refusal and a finish are final. */
  public void apply(Answer answer, @Nullable Duration timeRemaining, Duration now) {
    if (phase == Phase.REFUSED || phase == Phase.DONE) {
      return;
    }
    if (answer.defers()) {
      defer(answer, timeRemaining, now);
      return;
    }
    if (answer == Answer.ACCEPTED && phase != Phase.PENDING) {
      return;
    }
    deadline = null;
    // Time between being accepted and beginning is not the effect's.
    Duration expected =
        onlyAccepted && answer == Answer.SUCCESS && duration != null ? duration : remaining(now);
    remaining =
        timeRemaining == null || timeRemaining.isZero() || answer == Answer.ACCEPTED
            ? expected
            : timeRemaining;
    onlyAccepted = answer == Answer.ACCEPTED;
    since = now;
    if (answer.refuses()) {
      phase = phase == Phase.PENDING ? Phase.REFUSED : Phase.DONE;
    } else if (answer == Answer.FINISHED || duration == null) {
      phase = Phase.DONE;
    } else {
      phase = answer == Answer.PAUSED ? Phase.PAUSED : Phase.RUNNING;
    }
  }

  private void defer(Answer answer, @Nullable Duration delay, Duration now) {
    if (answer == Answer.SCHEDULED) {
      deadline = null;
    } else if (deadline != null) {
      Duration asked = now.plus(delay == null || delay.isZero() ? responseTimeout : delay);
      deadline = asked.compareTo(deadline) > 0 ? asked : deadline;
    }
  }

  public Phase phase() {
    return phase;
  }

  /** Returns the time by which an outcome is due, if one is. */
  public Optional<Duration> deadline() {
    return Optional.ofNullable(deadline);
  }

  /** Returns what the stream's overlay would show as the time left. */
  public Duration remaining(Duration now) {
    Duration left =
        switch (phase) {
          case RUNNING -> remaining.minus(now.minus(since));
          case PENDING, PAUSED -> remaining;
          case REFUSED, DONE -> Duration.ZERO;
        };
    return left.isNegative() ? Duration.ZERO : left;
  }
}
