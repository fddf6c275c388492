package io.github.crowdcheck.suite.result;

/** Ends a scenario early, for a reason that the user is shown. */
public final class Halt extends RuntimeException {
  /** Why the scenario cannot go on. */
  public enum Kind {
    /** It does not apply. */
    SKIPPED,
    /** It applies, but could not run. */
    BLOCKED,
    /** The mod broke a rule, and the finding says so. */
    EXPLAINED
  }

  private final Kind kind;

  public Halt(Kind kind, String reason) {
    super(reason, null, false, false);
    this.kind = kind;
  }

  public static Halt skipped(String reason) {
    return new Halt(Kind.SKIPPED, reason);
  }

  public static Halt blocked(String reason) {
    return new Halt(Kind.BLOCKED, reason);
  }

  public Kind kind() {
    return kind;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
