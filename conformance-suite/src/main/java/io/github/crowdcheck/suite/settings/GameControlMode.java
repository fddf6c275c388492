package io.github.crowdcheck.suite.settings;

import java.util.Locale;

/** How the kit has the game paused and resumed. */
public enum GameControlMode {
  NONE,
  /** Asks the person at the keyboard. */
  PROMPT,
  /** Writes {@code pause} and {@code resume} to the launched mod. */
  STDIN,
  /** Runs the user's shell commands. */
  COMMAND,
  /** Sends the user's messages on a side channel. */
  WEBSOCKET;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
