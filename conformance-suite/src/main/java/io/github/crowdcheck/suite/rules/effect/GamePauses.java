package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;

/** When the game was asked to pause and to resume. It did each at some unknown time afterwards. */
final class GamePauses {
  private static final int REMEMBERED = 1000;

  private final NavigableSet<Duration> pauses = new TreeSet<>();
  private final NavigableSet<Duration> resumes = new TreeSet<>();

  void follow(Entry entry) {
    if (entry.is(Mark.PAUSE)) {
      add(pauses, entry.time());
    }
    if (entry.is(Mark.RESUME)) {
      add(resumes, entry.time());
    }
  }

  boolean pausedAt(Duration time) {
    Duration pause = pauses.floor(time);
    Duration resume = resumes.floor(time);
    return pause != null && (resume == null || Durations.exceeds(pause, resume));
  }

  /** Returns the first moment, from the given one on, at which the game may have been paused. */
  Optional<Duration> pauseFrom(Duration time) {
    return pausedAt(time) ? Optional.of(time) : Optional.ofNullable(pauses.ceiling(time));
  }

  /** Returns for how long the game was paused between the two times. */
  Duration pausedBetween(Duration from, Duration to) {
    Duration total = Duration.ZERO;
    Duration pause = pauseFrom(from).orElse(null);
    while (pause != null && Durations.exceeds(to, pause)) {
      Duration resume = Objects.requireNonNullElse(resumes.ceiling(pause), to);
      total = total.plus(Durations.min(resume, to).minus(pause));
      pause = pauses.higher(resume);
    }
    return total;
  }

  Optional<Duration> resumeFrom(Duration time) {
    return Optional.ofNullable(resumes.ceiling(time));
  }

  /** Returns the latest resume between the two times, unless the game was paused again after it. */
  Optional<Duration> lastResume(Duration from, Duration to) {
    return Optional.ofNullable(resumes.floor(to))
        .filter(resume -> !pausedAt(to) && !Durations.exceeds(from, resume));
  }

  private static void add(NavigableSet<Duration> times, Duration time) {
    times.add(time);
    if (times.size() > REMEMBERED) {
      times.pollFirst();
    }
  }
}
