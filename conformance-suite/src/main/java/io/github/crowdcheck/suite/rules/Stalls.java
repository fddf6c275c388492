package io.github.crowdcheck.suite.rules;

import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Stall;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;

/**
 * CrowdCheck's own stalls, and which findings they could explain. The transcript's times leave a
 * stall out, but the mod may have run on. Its timers then seem early, its messages arrive in one
 * rush, and it may have given up the connection.
 */
public final class Stalls {
  /** The effects of a stall last for as long as the stall did, within these limits. */
  private static final Duration SHORTEST_REACH = Duration.ofSeconds(1);

  private static final Duration LONGEST_REACH = Duration.ofSeconds(10);

  private long lastIndex = -1;
  private Duration overAt = Duration.ZERO;
  private Duration now = Duration.ZERO;

  Stalls() {}

  void follow(Entry entry) {
    now = entry.time();
    entry
        .note(Stall.class)
        .ifPresent(
            stall -> {
              Duration reach = Durations.max(SHORTEST_REACH, Duration.ofMillis(stall.millis()));
              lastIndex = entry.index();
              overAt = Durations.max(overAt, now.plus(Durations.min(reach, LONGEST_REACH)));
            });
  }

  /** Whether there has been a stall since the entry with this index. */
  public boolean since(long index) {
    return lastIndex >= index;
  }

  /** Returns the time from which no stall so far explains anything new. */
  public Duration overAt() {
    return overAt;
  }

  /** Whether a stall could explain a finding that is reported now. */
  boolean couldExplain(Finding finding) {
    Rule rule = finding.rule();
    boolean aboutForm = rule.has(Rule.Flag.HABIT) || (rule.has(Rule.Flag.GRAVE) && !rule.symptom());
    return !aboutForm && (since(finding.evidence().from()) || Durations.exceeds(overAt, now));
  }
}
