package io.github.crowdcheck.suite.report;

import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.ReportedFinding;
import io.github.crowdcheck.suite.rules.Remedy;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A cause as every output shows it.
 *
 * @param rank its place in the run's list, from 1
 * @param note a few words beside the title, or an empty string
 * @param details the labelled lines under the title
 */
record CauseSummary(
    Cause cause, int rank, String note, List<Detail> details, Optional<Remedy> remedy) {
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
    /** Part of the conversation. A picture of the timer may replace it. */
    WIRE,
    /** The command that prints the remedy. The remedy's code may replace it. */
    REMEDY
  }

  /**
   * Lays a cause out.
   *
   * @param rerun gives the command that runs the scenario with an id, or an empty string
   */
  static CauseSummary of(
      Cause cause, int rank, Optional<Remedy> remedy, UnaryOperator<String> rerun) {
    ReportedFinding first = cause.first();
    String wire = cause.breaks().isEmpty() ? String.join("\n", first.excerpt()).stripIndent() : "";
    String explain = remedy.isPresent() ? "crowdcheck explain " + cause.id() : "";
    List<Detail> details =
        List.of(
            new Detail("works", cause.works(), Style.CODE),
            new Detail("breaks", cause.breaks(), Style.CODE),
            new Detail("expected", first.finding().expected(), Style.TEXT),
            new Detail("actual", first.finding().actual(), Style.TEXT),
            new Detail("wire", wire, Style.WIRE),
            new Detail("game", cause.game(), Style.CODE),
            new Detail("fix", cause.fix(), Style.PROMINENT),
            new Detail("rule", String.join(", ", cause.rules()), Style.FOLDED),
            new Detail("check", rerun.apply(cause.scenarios().get(0)), Style.FOLDED),
            new Detail("C#, Lua", explain, Style.REMEDY));
    int scenarios = cause.scenarios().size();
    return new CauseSummary(
        cause,
        rank,
        scenarios > 1 ? "explains " + scenarios + " scenarios" : "",
        details.stream().filter(detail -> !detail.text().isEmpty()).toList(),
        remedy);
  }

  /** Returns the cause's name in a list, such as {@code 1. FAILS: The mod ...}. */
  String heading() {
    return rank + ". " + cause.label() + ": " + cause.title();
  }
}
