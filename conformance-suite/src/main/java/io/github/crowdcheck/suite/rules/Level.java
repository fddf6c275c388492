package io.github.crowdcheck.suite.rules;

/** How much breaking a rule matters. */
public enum Level {
  /** The documentation requires it, or the app would lose or misread the message. Fails. */
  MUST,
  /** Tolerated today, but fragile or harmful. Warns. */
  SHOULD
}
