package io.github.crowdcheck.suite.result;

import java.util.Locale;

/** What a run says of the mod. */
public enum Verdict {
  CONFORMS(0),
  FAILS(1),
  INCOMPLETE(3);

  private final int exitCode;

  Verdict(int exitCode) {
    this.exitCode = exitCode;
  }

  public int exitCode() {
    return exitCode;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
