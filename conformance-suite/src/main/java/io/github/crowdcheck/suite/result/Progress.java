package io.github.crowdcheck.suite.result;

import java.util.Map;

/** Hears how a run is going. */
public interface Progress {
  /** The mock is up, and this many scenarios follow. */
  default void began(Map<String, String> settings, int scenarios) {}

  /** Something that the user should know or do now. */
  default void notice(String text) {}

  /** A scenario has ended. A late message from the mod can still add a finding to it. */
  default void finished(ScenarioResult scenario) {}

  /** A cause has been found. Later scenarios can still change its title, or merge it. */
  default void causeFound(Cause cause) {}
}
