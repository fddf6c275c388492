package io.github.crowdcheck.suite.report;

import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.Difference;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.TimeSpent;
import io.github.crowdcheck.suite.result.Verdict;
import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.text.Durations;
import io.github.crowdcheck.suite.text.Visible;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the console shows when a run is over. */
final class ConsoleSummary {
  private static final int LISTED = 10;

  private final Screen screen;
  private final UnaryOperator<String> rerun;
  private final boolean verbose;

  ConsoleSummary(Screen screen, UnaryOperator<String> rerun, boolean verbose) {
    this.screen = screen;
    this.rerun = rerun;
    this.verbose = verbose;
  }

  void show(RunResult run) {
    showTable(
        "The pack's effects",
        List.of("Effect", "Bought with", "Answer"),
        run.effects().stream()
            .map(row -> List.of(row.effect(), row.choices(), row.answer()))
            .toList());
    showDifferences(run.differences());
    if (!run.causes().isEmpty()) {
      screen.print("\n" + run.causesInWords());
    }
    for (int rank = 1; rank <= run.causes().size(); rank++) {
      showCause(rank + "  ", run.causes().get(rank - 1));
      if (RemedyCode.remedy(run, run.causes().get(rank - 1)).isPresent()) {
        screen.print("   C#, Lua   crowdcheck explain " + run.causes().get(rank - 1).id());
      }
    }
    showList(
        "Seen once, but not when the scenario was repeated",
        run.scenarios().stream()
            .flatMap(
                result ->
                    result.unconfirmed().stream()
                        .map(finding -> result.scenario().id() + ": " + finding.message()))
            .toList());
    showList(
        "The game was started again",
        run.relaunches().stream()
            .collect(
                Collectors.groupingBy(
                    RunNote.Relaunch::why, LinkedHashMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .map(
                why ->
                    (why.getValue() == 1 ? "once" : why.getValue() + " times")
                        + ", as "
                        + Visible.line(why.getKey()))
            .toList());
    showList("Not tested", run.untested());
    if (verbose) {
      showTime(run);
    }
    screen.print(
        "\n"
            + verdict(run)
            + (run.partial() && run.verdict() == Verdict.FAILS ? " The run is incomplete. " : " ")
            + run.tally()
            + (run.skippedForCauses() == 0
                ? ""
                : " (" + run.skippedForCauses() + " for those causes)")
            + " in "
            + Durations.seconds(run.time())
            + (run.restarts() == 0 ? "" : ", with " + counted(run.restarts(), "restart"))
            + ".");
  }

  void showCause(String rank, Cause cause) {
    screen.print(
        "\n"
            + rank
            + screen.paint(
                cause.known()
                    ? Result.KNOWN
                    : cause.level() == Level.MUST ? Result.FAILED : Result.WARNED,
                cause.label())
            + "  "
            + cause.title()
            + (cause.scenarios().size() > 1
                ? "  (explains " + cause.scenarios().size() + " scenarios)"
                : ""));
    if (!cause.known()) {
      cause.details().forEach(line -> screen.print("   " + line));
      screen.print("   rule      " + String.join(", ", cause.rules()));
      Optional.of(rerun.apply(cause.check()))
          .filter(command -> !command.isEmpty())
          .ifPresent(command -> screen.print("   check     " + command));
    }
  }

  void showDifferences(List<Difference> differences) {
    showTable(
        "Answered otherwise than in the recording",
        List.of("Request", "Recorded", "Now"),
        differences.stream()
            .map(row -> List.of(row.request(), row.recorded(), row.replayed()))
            .toList());
  }

  private void showList(String title, List<String> lines) {
    if (!lines.isEmpty()) {
      screen.print("\n" + title);
    }
    lines.stream()
        .limit(verbose ? lines.size() : LISTED)
        .forEach(line -> screen.print("   " + line.replace("\n", "\n   ")));
    if (!verbose && lines.size() > LISTED) {
      screen.print("   and " + (lines.size() - LISTED) + " more, which summary.json has");
    }
  }

  private void showTime(RunResult run) {
    TimeSpent spent = run.spent();
    if (!spent.waited().isZero()) {
      showList(
          "Where the time went"
              + (run.settings().containsKey("jobs")
                  ? ", on the copy of the mod that took longest"
                  : ""),
          Stream.of(
                  Map.entry(
                      spent.scripted(), "timers, pauses and silences that the scenarios call for"),
                  Map.entry(spent.meeting(), "the mod starting and reconnecting"),
                  Map.entry(spent.answers(), "the mod answering"),
                  Map.entry(run.ownWork(), "CrowdCheck's own work"))
              .map(
                  part ->
                      String.format("%7s  %s", Durations.seconds(part.getKey()), part.getValue()))
              .toList());
    }
  }

  private void showTable(String title, List<String> header, List<List<String>> body) {
    if (body.isEmpty()) {
      return;
    }
    List<List<String>> rows = Stream.concat(Stream.of(header), body.stream()).toList();
    IntFunction<Integer> width =
        column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow();
    String format = "  %-" + width.apply(0) + "s  %-" + width.apply(1) + "s  %s";
    screen.print("\n" + title);
    rows.forEach(row -> screen.print(Visible.line(String.format(format, row.toArray()))));
  }

  private String verdict(RunResult run) {
    return screen.paint(
        switch (run.verdict()) {
          case CONFORMS -> run.causes().isEmpty() ? Result.PASSED : Result.WARNED;
          case FAILS -> Result.FAILED;
          case INCOMPLETE -> Result.BLOCKED;
        },
        run.verdictInWords());
  }

  static String counted(long count, String thing) {
    return count + " " + thing + (count == 1 ? "" : "s");
  }
}
