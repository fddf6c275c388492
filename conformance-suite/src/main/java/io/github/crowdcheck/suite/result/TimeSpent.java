package io.github.crowdcheck.suite.result;

import java.time.Duration;

/**
 * What a run waited for. With several copies of the mod, these are the times of the slowest copy.
 * The rest of the run is CrowdCheck's own work.
 *
 * @param scripted the timers, pauses and silences that the scenarios call for
 * @param meeting waiting for the mod to start, connect or come back
 * @param answers waiting for the mod to answer
 */
public record TimeSpent(Duration scripted, Duration meeting, Duration answers) {
  /** Grading a recording waits for nothing. */
  public static final TimeSpent NONE = new TimeSpent(Duration.ZERO, Duration.ZERO, Duration.ZERO);

  public Duration waited() {
    return scripted.plus(meeting).plus(answers);
  }
}
