package io.github.crowdcheck.suite.lint;

import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.RunNote;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The part of a transcript that belongs to one scenario, with all its attempts. */
final class Stretch {
  private static final int MOST_LOG_LINES = 200;

  final Entry first;
  final List<String> log = new ArrayList<>();
  Entry last;

  /** Why the latest attempt ended early, if it did. */
  Optional<RunNote.Aborted> abort = Optional.empty();

  private @Nullable Duration modReady;
  private boolean ended;

  /** When the experiments or a restart began. What the game prints then is not the scenario's. */
  Optional<Duration> experimentsBegan = Optional.empty();

  Stretch(Entry first) {
    this.first = first;
    last = first;
  }

  void add(Entry entry, UnaryOperator<String> safe) {
    last = entry;
    if (entry.is(RunNote.ScenarioBegan.class) || entry.is(RunNote.Aborted.class)) {
      abort = entry.note(RunNote.Aborted.class);
    }
    if (modReady == null && entry.is(RunNote.Input.class)) {
      modReady = entry.time();
    }
    ended =
        entry.is(RunNote.Mark.SCENARIO_END) || (ended && !entry.is(RunNote.ScenarioBegan.class));
    if (ended
        && experimentsBegan.isEmpty()
        && (entry.is(RunNote.Mark.EXPERIMENT_BEGAN) || entry.is(RunNote.Relaunch.class))) {
      experimentsBegan = Optional.of(entry.time());
    }
    if (log.size() < MOST_LOG_LINES && experimentsBegan.isEmpty()) {
      entry.note(RunNote.LogLine.class).ifPresent(line -> log.add(safe.apply(line.text())));
    }
  }

  /** Returns when the mod was ready. Waiting for it does not count as the scenario's time. */
  Duration began() {
    return modReady == null ? first.time() : modReady;
  }
}
