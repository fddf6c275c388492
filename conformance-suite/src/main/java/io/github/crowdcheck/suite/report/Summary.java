package io.github.crowdcheck.suite.report;

import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.CauseChange;
import io.github.crowdcheck.suite.result.Difference;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.text.Durations;
import io.github.crowdcheck.suite.text.Visible;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * What a person is told about a run. The console, the Maven log, JUnit XML, Markdown and HTML all
 * show this, and only format it.
 */
public final class Summary {
  /** A titled list. */
  record Section(String title, List<String> lines) {}

  public final RunResult run;
  final List<CauseSummary> causes = new ArrayList<>();

  /**
   * Sums up a run.
   *
   * @param check gives the command that checks a cause again, or an empty string
   */
  public Summary(RunResult run, Function<Cause, String> check) {
    this.run = run;
    for (Cause cause : run.causes()) {
      long skipped =
          run.scenarios().stream()
              .filter(
                  it ->
                      it.skippedFor().isPresent() && cause.scenarios().contains(it.scenario().id()))
              .count();
      causes.add(
          CauseSummary.of(
              cause,
              causes.size() + 1,
              skipped,
              RemedyCode.remedy(run, cause),
              check.apply(cause)));
    }
  }

  /** Returns the verdict in a few sentences. */
  public String verdict() {
    return VerdictText.of(run);
  }

  /** Returns the result whose colour the verdict has. */
  Result colour() {
    return switch (run.verdict()) {
      // Green is kept for the whole suite.
      case CONFORMS ->
          !causes.isEmpty() ? Result.WARNED : run.complete() ? Result.PASSED : Result.KNOWN;
      case FAILS -> Result.FAILED;
      case INCOMPLETE -> Result.BLOCKED;
    };
  }

  /** Returns the counts, such as {@code 40 passed, 2 skipped in 9.0 s, with 1 restart}. */
  String totals() {
    return run.tally() + whySkipped() + " in " + Durations.seconds(run.time()) + launches();
  }

  private String whySkipped() {
    long guessed = run.scenarios().stream().filter(it -> it.skippedOnAGuess(run.causes())).count();
    long known =
        run.scenarios().stream().filter(it -> it.skippedFor().isPresent()).count() - guessed;
    String why =
        phrase(
            ", ",
            known == 0 ? "" : known + " for known causes",
            guessed == 0 ? "" : guessed + " on a guess");
    return why.isEmpty() ? "" : " (" + why + ")";
  }

  private String launches() {
    long others = run.otherLaunches();
    return run.relaunches().isEmpty()
        ? ""
        : ", with "
            + phrase(
                " and ",
                counted(run.restarts(), "restart"),
                others == 0 ? "" : others + (others == 1 ? " other launch" : " other launches"));
  }

  private static String phrase(String separator, String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(joining(separator));
  }

  /** Returns the title of the causes, such as {@code 2 things to fix, and 1 habit}. */
  String causesTitle() {
    long known = run.causes().stream().filter(Cause::known).count();
    long habits = run.causes().stream().filter(cause -> cause.habit() && !cause.known()).count();
    long others = causes.size() - known - habits;
    return phrase(
        ", and ",
        others == 0 ? "" : counted(others, "thing") + " to fix",
        habits == 0 ? "" : counted(habits, "habit"),
        known == 0 ? "" : known + " in the baseline");
  }

  /** Returns the causes that the scenario found or was skipped for, by rank. */
  List<CauseSummary> causesOf(ScenarioResult result) {
    String id = result.scenario().id();
    return causes.stream().filter(shown -> shown.cause().scenarios().contains(id)).toList();
  }

  /** Returns what else the reader should know. No list is empty. */
  List<Section> lists() {
    return Stream.of(
            new Section(
                "Since the last run", run.changes().stream().map(CauseChange::line).toList()),
            new Section("Not tested", run.untested()),
            new Section("The game was started again", relaunches()),
            new Section("Seen once, but not when the scenario was repeated", unconfirmed()))
        .filter(section -> !section.lines().isEmpty())
        .toList();
  }

  /** Returns the tables that have rows. Their lines are aligned with spaces. */
  List<Section> tables() {
    return Stream.concat(
            table(
                "The pack's effects",
                List.of("Effect", "Bought with", "Answer"),
                run.effects().stream()
                    .map(row -> List.of(row.effect(), row.choices(), row.answer()))),
            differences(run.differences()))
        .toList();
  }

  static Stream<Section> differences(List<Difference> differences) {
    return table(
        "Answers that differ from the recording",
        List.of("Request", "Recorded", "Now"),
        differences.stream().map(row -> List.of(row.request(), row.recorded(), row.replayed())));
  }

  private static Stream<Section> table(
      String title, List<String> header, Stream<List<String>> body) {
    List<List<String>> rows = Stream.concat(Stream.of(header), body).toList();
    IntFunction<Integer> width =
        column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow();
    String format = "%-" + width.apply(0) + "s  %-" + width.apply(1) + "s  %s";
    List<String> lines =
        rows.stream().map(row -> Visible.line(format.formatted(row.toArray()))).toList();
    return rows.size() == 1 ? Stream.empty() : Stream.of(new Section(title, lines));
  }

  private List<String> relaunches() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    run.relaunches()
        .forEach(relaunch -> counts.merge(Visible.line(relaunch.why()), 1, Integer::sum));
    List<String> lines = new ArrayList<>();
    counts.forEach((why, count) -> lines.add(times(count) + ", because " + why));
    return lines;
  }

  /**
   * Adds up the findings that did not repeat. Many of them point to a fault that comes and goes.
   */
  private List<String> unconfirmed() {
    List<ScenarioResult> affected =
        run.scenarios().stream().filter(result -> !result.unconfirmed().isEmpty()).toList();
    if (affected.isEmpty()) {
      return List.of();
    }
    Map<String, Integer> counts = new LinkedHashMap<>();
    affected.forEach(
        result ->
            result
                .unconfirmed()
                .forEach(finding -> counts.merge(finding.rule().title(), 1, Integer::sum)));
    String where =
        affected.size() == 1
            ? affected.get(0).scenario().id()
            : counted(affected.size(), "scenario");
    return List.of(
        counts.entrySet().stream()
            .map(rule -> rule.getKey() + " (" + times(rule.getValue()) + ")")
            .collect(joining("; ", "In " + where + ": ", ".")));
  }

  private static String times(int count) {
    return count == 1 ? "once" : count + " times";
  }

  static String counted(long count, String thing) {
    return count + " " + thing + (count == 1 ? "" : "s");
  }
}
