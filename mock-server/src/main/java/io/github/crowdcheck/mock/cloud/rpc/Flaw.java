package io.github.crowdcheck.mock.cloud.rpc;

/** One way in which a call departs from the guides. */
public record Flaw(Kind kind, String expected, String actual) {
  /** What is wrong. */
  public enum Kind {
    ENVELOPE,
    ARGUMENT,
    STATUS,
    UNDOCUMENTED_STATUS,
    NO_TIME_REMAINING,
    STAMP_SCALE;

    /** Whether the mock refuses the whole call for it. */
    public boolean fatal() {
      return this == ENVELOPE || this == ARGUMENT || this == STATUS;
    }
  }
}
