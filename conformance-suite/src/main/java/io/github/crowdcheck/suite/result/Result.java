package io.github.crowdcheck.suite.result;

import io.github.crowdcheck.suite.rules.AbortKind;
import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.rules.Reason;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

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

  /** Grades a scenario by its findings, and by what ended it early, if anything did. */
  public static Result of(List<ReportedFinding> all, Optional<Reason> why) {
    AbortKind abort = why.map(Reason::kind).orElse(null);
    List<ReportedFinding> findings = all.stream().filter(reported -> !reported.habit()).toList();
    if (findings.stream().anyMatch(reported -> reported.finding().level() == Level.MUST)) {
      return FAILED;
    }
    if (abort == AbortKind.BLOCKED || (abort == AbortKind.EXPLAINED && findings.isEmpty())) {
      return BLOCKED;
    }
    if (!findings.isEmpty()) {
      return WARNED;
    }
    return abort == AbortKind.SKIPPED ? SKIPPED : PASSED;
  }

  /** Whether the scenario got far enough to show its findings. */
  public boolean ran() {
    return this != SKIPPED && this != BLOCKED;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
