package io.github.crowdcheck.suite.result;

import io.github.crowdcheck.suite.rules.Level;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out a scenario's result. */
public final class Grade {
  private Grade() {}

  /** Grades by the findings, and by what ended the scenario early, if anything did. */
  public static Result of(List<Incident> incidents, Halt.@Nullable Kind halt) {
    if (incidents.stream().anyMatch(incident -> incident.finding().level() == Level.MUST)) {
      return Result.FAILED;
    }
    if (halt == Halt.Kind.BLOCKED || (halt == Halt.Kind.EXPLAINED && incidents.isEmpty())) {
      return Result.BLOCKED;
    }
    if (!incidents.isEmpty()) {
      return Result.WARNED;
    }
    return halt == Halt.Kind.SKIPPED ? Result.SKIPPED : Result.PASSED;
  }
}
