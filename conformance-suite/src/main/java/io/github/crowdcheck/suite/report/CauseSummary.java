package io.github.crowdcheck.suite.report;

import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.Reproducer;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.text.Visible;
import java.util.List;
import java.util.Optional;

/**
 * A cause as every output shows it.
 *
 * @param rank its place in the run's list, from 1
 * @param note a few words beside the title: how sure the cause is, and what it explains
 * @param details the labelled lines under the title
 */
record CauseSummary(
    Cause cause, int rank, String note, List<Detail> details, Optional<Remedy> remedy) {
  private static final int MOST_STEP_LINES = 10;
  private static final int LONGEST_STEP_LINE = 200;

  /** A labelled text. It may have several lines. */
  record Detail(String label, String text, Style style) {}

  /** How an output that has more than plain text shows a detail. */
  enum Style {
    TEXT,
    CODE,
    /** Stays in sight when the cause is folded. */
    PROMINENT,
    /** Opens on a click, which leaves room for more causes on the first screen. */
    FOLDED,
    /** Is folded only if the causes do not fit on the first screen otherwise. */
    OPEN_IF_ROOM,
    /** Part of the conversation. A picture of the timer may replace it. */
    WIRE,
    /** The command that prints the remedy. The remedy's code may replace it. */
    REMEDY
  }

  /**
   * Lays a cause out.
   *
   * @param skipped how many scenarios were skipped for it
   * @param check the command that checks it again, or an empty string
   */
  static CauseSummary of(
      Cause cause, int rank, long skipped, Optional<Remedy> remedy, String check) {
    String wire =
        cause.breaks().isEmpty() ? String.join("\n", cause.first().excerpt()).stripIndent() : "";
    List<String> steps = cause.reproducer().map(Reproducer::lines).orElse(List.of());
    String explain = remedy.isPresent() ? "crowdcheck explain " + cause.id() : "";
    List<Detail> details =
        List.of(
            new Detail("suspects", String.join("; ", cause.suspects()), Style.TEXT),
            new Detail("steps", shortened(steps), Style.OPEN_IF_ROOM),
            new Detail("works", cause.works(), Style.CODE),
            new Detail("breaks", cause.breaks(), Style.CODE),
            new Detail("expected", cause.expected(), Style.TEXT),
            new Detail("actual", cause.actual(), Style.TEXT),
            new Detail("then", cause.aftermath().description(), Style.TEXT),
            new Detail("wire", wire, Style.WIRE),
            new Detail("game", cause.game(), Style.CODE),
            new Detail("inferred", cause.inferred() ? Cause.INFERRED : "", Style.TEXT),
            new Detail("fix", cause.fix(), Style.PROMINENT),
            new Detail("rule", String.join(", ", cause.rules()), Style.FOLDED),
            new Detail("check", check, Style.FOLDED),
            new Detail("C#, Lua", explain, Style.REMEDY));

    return new CauseSummary(
        cause,
        rank,
        note(cause, skipped),
        details.stream().filter(detail -> !detail.text().isEmpty()).toList(),
        remedy);
  }

  private static String note(Cause cause, long skipped) {
    int scenarios = cause.scenarios().size();
    String note =
        cause.confidence().label() + (cause.inferred() ? ", rests on inferred behaviour" : "");
    if (scenarios == 1) {
      return note;
    }
    if (!cause.suspected()) {
      return note + ", explains " + scenarios + " scenarios";
    }
    return note
        + ", may explain "
        + scenarios
        + " scenarios"
        + (skipped == 0 ? "" : ", " + skipped + " of them skipped on a guess");
  }

  private static String shortened(List<String> steps) {
    int shown = steps.size() > MOST_STEP_LINES ? MOST_STEP_LINES - 1 : steps.size();
    return steps.stream()
            .limit(shown)
            .map(line -> Visible.shortened(line, LONGEST_STEP_LINE))
            .collect(joining("\n"))
        + (shown == steps.size()
            ? ""
            : "\n(" + (steps.size() - shown) + " more lines are in the reproducer's file)");
  }

  /** Returns the cause's name in a list, such as {@code 1. FAILS: The mod ...}. */
  String heading() {
    return rank + ". " + cause.label() + ": " + cause.title();
  }
}
