package io.github.crowdcheck.suite.report;

import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.Difference;
import io.github.crowdcheck.suite.result.Progress;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Shows how far a run has come, and then what to change. */
public final class ConsoleReport implements Progress {
  private static final int NAME_WIDTH = 62;
  private static final int LISTED = 10;

  /** How many progress lines to print on a screen that cannot rewrite a line. */
  private static final int PLAIN_LINES = 4;

  private final Screen screen;
  private final Function<Cause, String> check;
  private final TextSummary text;
  private final boolean verbose;

  private int total;
  private int done;
  private int withFindings;

  /**
   * Prepares the report.
   *
   * @param check gives the command line that checks a cause again, or an empty string
   */
  public ConsoleReport(Screen screen, Function<Cause, String> check, boolean verbose) {
    this.screen = screen;
    this.verbose = verbose;
    this.check = check;
    text = new TextSummary(screen::paint, verbose ? Integer.MAX_VALUE : LISTED);
  }

  @Override
  public void began(Map<String, String> settings, int scenarios) {
    total = scenarios;
    screen.print(
        "CrowdCheck: %s, %s on %s:%s, seed %s"
            .formatted(
                Summary.counted(scenarios, "scenario"),
                settings.get("connector"),
                settings.get("host"),
                settings.get("port"),
                settings.get("seed")));
  }

  @Override
  public void notice(String notice) {
    screen.print(notice);
  }

  @Override
  public void finished(ScenarioResult result) {
    Result grade = result.result();
    done++;
    withFindings += grade == Result.FAILED || grade == Result.WARNED ? 1 : 0;
    String progress =
        done
            + " of "
            + total
            + " scenarios"
            + (withFindings == 0 ? "" : ", " + withFindings + " with findings");
    if (verbose) {
      String label =
          grade == Result.PASSED || grade == Result.SKIPPED || grade == Result.KNOWN
              ? grade.label()
              : grade.name();
      screen.print(
          screen.paint(grade, String.format("%-7s", label))
              + " "
              + String.format(
                  "%-" + NAME_WIDTH + "s %s", result.scenario().name(), result.scenario().id()));
    } else if (done < total
        && !screen.status(progress)
        && total > PLAIN_LINES * PLAIN_LINES
        && done % (total / PLAIN_LINES + 1) == 0) {
      screen.print(progress);
    }
  }

  /** After the last scenario, the summary follows at once. */
  @Override
  public void causeFound(Cause cause) {
    if (done < total) {
      screen.print("Found: " + text.title(cause));
    }
  }

  /** Shows a cause as soon as it is found, for commands that have no end to wait for. */
  public void found(Cause cause) {
    screen.print(
        "\n" + text.cause(CauseSummary.of(cause, 0, 0, Optional.empty(), check.apply(cause))));
  }

  public void showDifferences(List<Difference> differences) {
    Summary.differences(differences).forEach(this::show);
  }

  /** Shows the run's summary, and returns it for the reports. */
  public Summary sumUp(RunResult run) {
    Summary summary = new Summary(run, check);
    summary.tables().forEach(this::show);
    if (verbose && !run.spent().waited().isZero()) {
      showTime(run);
    }
    screen.print(text.of(summary));
    return summary;
  }

  private void showTime(RunResult run) {
    show(
        new Summary.Section(
            "Where the time went (with --jobs, on the slowest copy of the mod)",
            List.of(
                time(
                    run.spent().scripted(),
                    "timers, pauses and silences that the scenarios call for"),
                time(run.spent().meeting(), "the mod starting and reconnecting"),
                time(run.spent().answers(), "the mod answering"),
                time(run.ownWork(), "CrowdCheck's own work"))));
  }

  private static String time(Duration time, String use) {
    return "%7s  %s".formatted(Durations.seconds(time), use);
  }

  private void show(Summary.Section section) {
    screen.print("\n" + TextSummary.section(section));
  }
}
