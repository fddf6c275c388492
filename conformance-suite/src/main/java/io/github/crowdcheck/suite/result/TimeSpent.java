package io.github.crowdcheck.suite.result;

import java.time.Duration;

/**
 * Where a run's time went, with several copies of the mod on the one that took longest. The rest is
 * CrowdCheck's own work.
 *
 * @param scripted the timers, pauses and silences that the scenarios call for
 * @param meeting waiting for the mod to start, connect or come back
 * @param answers waiting for the mod to answer
 */
public record TimeSpent(Duration scripted, Duration meeting, Duration answers) {
  /** That of a recording, for which nothing waits. */
  public static final TimeSpent NONE = new TimeSpent(Duration.ZERO, Duration.ZERO, Duration.ZERO);

  public Duration waited() {
    return scripted.plus(meeting).plus(answers);
  }
}
