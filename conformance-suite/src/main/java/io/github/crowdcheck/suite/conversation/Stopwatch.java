package io.github.crowdcheck.suite.conversation;

import io.github.crowdcheck.suite.result.TimeSpent;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;

/** Adds up a conversation's waits by their purpose. */
public final class Stopwatch {
  /** Why the kit waits. */
  public enum Purpose {
    SCRIPTED,
    MEETING,
    ANSWERS
  }

  private final Map<Purpose, Duration> totals = new EnumMap<>(Purpose.class);
  private final ThreadLocal<Purpose> current = ThreadLocal.withInitial(() -> Purpose.ANSWERS);

  Stopwatch() {}

  /** Counts the work's waits for the purpose. An outer purpose wins over an inner one. */
  public void during(Purpose purpose, Runnable work) {
    Purpose outer = current.get();
    current.set(outer == Purpose.ANSWERS ? purpose : outer);
    try {
      work.run();
    } finally {
      current.set(outer);
    }
  }

  synchronized void add(Duration wait) {
    totals.merge(current.get(), wait, Duration::plus);
  }

  public synchronized TimeSpent spent() {
    return new TimeSpent(total(Purpose.SCRIPTED), total(Purpose.MEETING), total(Purpose.ANSWERS));
  }

  private Duration total(Purpose purpose) {
    return totals.getOrDefault(purpose, Duration.ZERO);
  }
}
