package io.github.crowdcheck.suite.result;

import java.util.Locale;

/** How sure CrowdCheck is of a cause. */
public enum Confidence {
  /**
   * The input broke the mod again and a control did not, or the transcript shows the fault by
   * itself.
   */
  CONFIRMED,

  /** The input was only compared with input that worked. */
  SUSPECTED;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
