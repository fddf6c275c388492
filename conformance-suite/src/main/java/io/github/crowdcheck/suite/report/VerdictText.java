package io.github.crowdcheck.suite.report;

import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.CauseChange;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.Selection;

/** The verdict in words. Only a run of the whole default suite says that the mod conforms. */
final class VerdictText {
  private VerdictText() {}

  static String of(RunResult run) {
    if (!run.kitFailure().isEmpty()) {
      return "No verdict. " + run.kitFailure() + ".";
    }
    String verdict =
        switch (run.verdict()) {
          case CONFORMS ->
              passed(run)
                  + (run.complete() ? "" : leftOut(run) + ", so this is not a verdict on the mod.");
          case FAILS -> failed(run) + (run.selection().whole() ? "" : leftOut(run) + ".");
          case INCOMPLETE -> run.partial() ? "No verdict." : "No verdict: nothing ran.";
        };
    long unchecked =
        run.changes().stream()
            .filter(change -> change.kind() == CauseChange.Kind.UNCHECKED)
            .count();
    return verdict
        + (run.interrupted() ? " The run was interrupted." : "")
        + (unchecked == 0 ? "" : " " + were(unchecked, "earlier cause") + " not checked.");
  }

  private static String passed(RunResult run) {
    if (run.causes().stream().anyMatch(Cause::known)) {
      return (run.complete() ? "The mod" : "In the selected scenarios, the mod")
          + " has no findings beyond its baseline.";
    }
    return whatPassed(run) + (run.causes().isEmpty() ? "." : ", with warnings.");
  }

  private static String whatPassed(RunResult run) {
    if (run.complete()) {
      return "The mod conforms";
    }
    if (!run.selection().ofSuite()) {
      return "This conversation passes";
    }
    int selected = run.scenarios().size();
    long passed = selected - run.count(Result.SKIPPED);
    if (passed < selected) {
      return passed
          + " of the "
          + selected
          + " selected scenarios "
          + (passed == 1 ? "passes" : "pass");
    }
    return selected == 1
        ? "The selected scenario passes"
        : "The " + selected + " selected scenarios pass";
  }

  private static String failed(RunResult run) {
    String verdict =
        run.hasBaseline()
            ? "The mod's findings differ from its baseline."
            : run.count(Result.FAILED) > 0
                ? "The mod does not conform."
                : "The mod has warnings, and --strict counts them as failures.";
    return verdict + (run.partial() && !run.interrupted() ? " The run is incomplete." : "");
  }

  private static String leftOut(RunResult run) {
    Selection selection = run.selection();
    return " "
        + (selection.ofSuite() ? were(selection.leftOut(), "other scenario") : "The suite was")
        + " not run";
  }

  private static String were(long count, String thing) {
    return Summary.counted(count, thing) + (count == 1 ? " was" : " were");
  }
}
