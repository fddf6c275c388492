package io.github.crowdcheck.suite.report;

import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.ReportedFinding;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.rules.Finding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Adds a run to the page that GitHub Actions shows for a job. */
final class StepSummary {
  private static final int ROWS = 100;

  private StepSummary() {}

  static void append(Summary summary, Path file) throws IOException {
    RunResult run = summary.run;
    StringBuilder text = new StringBuilder();
    text.append("### CrowdCheck, %s: %s\n\n".formatted(run.connector(), run.heading()));
    text.append("%s %s.\n\n".formatted(plain(summary.verdict()), summary.totals()));
    text.append(section(summary.causesTitle(), summary.causes.stream().map(StepSummary::cause)));
    for (Summary.Section list : summary.lists()) {
      text.append(section(list.title(), list.lines().stream().map(line -> "- " + plain(line))));
    }
    for (Summary.Section table : summary.tables()) {
      text.append(section(table.title(), table.lines().stream().map("    "::concat)));
    }
    text.append(findings(run));
    Files.writeString(file, text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  private static String section(String title, Stream<String> items) {
    List<String> all = items.toList();
    return all.isEmpty() ? "" : "#### " + title + "\n\n" + limited(all);
  }

  private static String cause(CauseSummary shown) {
    Cause cause = shown.cause();
    String title =
        "%s. **%s** %s".formatted(shown.rank(), cause.label(), plain(cause.title()))
            + " ("
            + plain(shown.note())
            + ")";
    return cause.known()
        ? title
        : title + shown.details().stream().map(StepSummary::detail).collect(joining());
  }

  /** A text of several lines becomes an indented code block, which no text can break out of. */
  private static String detail(CauseSummary.Detail detail) {
    return "\n     - "
        + plain(detail.label())
        + (detail.text().contains("\n")
            ? ":\n\n" + detail.text().indent(11)
            : ": " + plain(detail.text()));
  }

  private static String findings(RunResult run) {
    List<String> rows = new ArrayList<>();
    for (ScenarioResult result : run.scenarios()) {
      for (ReportedFinding reported : result.findings()) {
        Finding finding = reported.finding();
        if (!reported.known()) {
          rows.add(
              Stream.of(
                      finding.level() + " " + finding.rule().id(),
                      result.scenario().id(),
                      finding.message(),
                      reported.fix())
                  .map(StepSummary::plain)
                  .collect(joining(" | ", "| ", " |")));
        }
      }
    }
    return rows.isEmpty()
        ? ""
        : "<details><summary>Each finding</summary>\n\n"
            + "| Finding | Scenario | What happened | Fix |\n|---|---|---|---|\n"
            + limited(rows)
            + "</details>\n\n";
  }

  private static String limited(List<String> rows) {
    return rows.stream().limit(ROWS).collect(joining("\n", "", "\n\n"))
        + (rows.size() > ROWS ? "The report has " + (rows.size() - ROWS) + " more.\n\n" : "");
  }

  /** In Markdown, a backslash makes any punctuation plain text. */
  private static String plain(String text) {
    return text.replace('\n', ' ').replaceAll("[\\\\`*_\\[\\]<>|&!~$#@:]", "\\\\$0");
  }
}
