package io.github.crowdcheck.suite.mod;

import io.github.crowdcheck.suite.rules.RunNote;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Tells the user why the mod does not get through to the backend. */
public interface ConnectionAdvice {
  /** Returns the ways to point a game here, where there is more to say than the port. */
  default List<String> directions() {
    return List.of();
  }

  /** Returns the advice, once the mod has shown that it is made for another connector. */
  Optional<String> wrongConnector();

  /** Tests a mod that has connected but sent nothing, for {@link #wrongConnector}. */
  default void probeTransport() {}

  /** Whether waiting longer for the mod to connect is useless. */
  default boolean stuck() {
    return false;
  }

  /** Returns advice for a user who is still waiting for the mod. */
  String hint();

  /**
   * Returns advice, beginning with a space, on a command that exited before it connected; or an
   * empty string.
   */
  String explainExit(String lastOutput);

  /** Returns advice on a mod that never connected, and notes any fault that this shows. */
  String explainAbsence(Duration waited);

  /** Returns the note for a mod that did not reconnect. It says which step is missing. */
  RunNote noReturn(String waited);
}
