package io.github.crowdcheck.suite.result;

import java.util.Locale;

/** How a scenario ended. */
public enum Result {
  PASSED,
  WARNED,
  FAILED,
  /** All its findings are in the baseline. */
  KNOWN,
  /** It does not apply. */
  SKIPPED,
  /** It applies, but could not run. */
  BLOCKED;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
