package io.github.crowdcheck.suite.result;

import io.github.crowdcheck.suite.rules.AbortKind;
import io.github.crowdcheck.suite.rules.Reason;

/** Ends a scenario early, for a reason that the user is shown. */
public class ScenarioAborted extends RuntimeException {

  private final transient Reason why;
  private final boolean mayBeChance;

  public ScenarioAborted(AbortKind kind, String reason) {
    this(new Reason(kind, reason), false);
  }

  ScenarioAborted(Reason why, boolean mayBeChance) {
    super(why.text(), null, false, false);
    this.why = why;
    this.mayBeChance = mayBeChance;
  }

  public static ScenarioAborted skipped(Reason why) {
    return new ScenarioAborted(why, false);
  }

  /** Skips a scenario that is for another kind of mod. It is not listed as untested. */
  public static ScenarioAborted notApplicable(String reason) {
    return skipped(Reason.notApplicable(reason));
  }

  public static ScenarioAborted skipped(String reason) {
    return new ScenarioAborted(AbortKind.SKIPPED, reason);
  }

  public static ScenarioAborted blocked(String reason) {
    return new ScenarioAborted(AbortKind.BLOCKED, reason);
  }

  /** Blocks the scenario for something that may be chance, so that it is worth repeating. */
  public static ScenarioAborted disturbed(String reason) {
    return new ScenarioAborted(new Reason(AbortKind.BLOCKED, reason), true);
  }

  public boolean mayBeChance() {
    return mayBeChance;
  }

  public AbortKind abortKind() {
    return why.kind();
  }

  public String reason() {
    return why.text();
  }

  public Reason why() {
    return why;
  }
}
