package io.github.crowdcheck.suite.result;

import java.util.Locale;

/** What the mod did after a fault. The most harmful comes first. */
public enum Aftermath {
  EXITS("the game exited"),
  STAYS_DEAF("the mod never answered again, on any connection"),
  STAYS_AWAY("the mod did not connect again"),
  CLOSES_AND_STAYS_AWAY("the mod closed its own end, and did not connect again"),
  MISSES_THE_CLOSE("the mod did not close its own end, and did not connect again"),
  RECONNECTS("the mod connected again, and answered the next purchase"),
  COMES_BACK_LATE("the mod answered, but too late"),
  STILL_ANSWERS("the mod answered the next purchase"),
  NOT_OBSERVED("");

  private final String description;

  Aftermath(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }

  /** Whether the game has to be started again before any effect works. */
  public boolean needsRestart() {
    return compareTo(RECONNECTS) < 0;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
