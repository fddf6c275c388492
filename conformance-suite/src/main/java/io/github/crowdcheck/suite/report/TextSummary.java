package io.github.crowdcheck.suite.report;

import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.rules.Level;
import java.util.function.BiFunction;

/** Formats a {@link Summary} as plain text, for the console, the Maven log and JUnit XML. */
public final class TextSummary {
  private static final String INDENT = "   ";
  private static final String LABEL = INDENT + "%-9s ";

  private final BiFunction<Result, String, String> paint;
  private final int most;

  /**
   * Formats without colour.
   *
   * @param most how many lines of each list to give
   */
  public TextSummary(int most) {
    this((result, text) -> text, most);
  }

  TextSummary(BiFunction<Result, String, String> paint, int most) {
    this.paint = paint;
    this.most = most;
  }

  /** Returns the causes, the lists and last the verdict, with an empty line before each. */
  public String of(Summary summary) {
    return (summary.causes.isEmpty() ? "" : "\n" + summary.causesTitle() + "\n")
        + summary.causes.stream().map(cause -> "\n" + cause(cause) + "\n").collect(joining())
        + summary.lists().stream().map(list -> "\n" + list(list) + "\n").collect(joining())
        + "\n%s %s.".formatted(paint.apply(summary.colour(), summary.verdict()), summary.totals());
  }

  /** A cause that is in the baseline gets only its title. Rank 0 is not shown. */
  String cause(CauseSummary shown) {
    Cause cause = shown.cause();

    String title =
        (shown.rank() == 0 ? "" : shown.rank() + "  ") + title(cause) + "  (" + shown.note() + ")";
    return cause.known()
        ? title
        : title + shown.details().stream().map(TextSummary::detail).collect(joining());
  }

  String title(Cause cause) {
    Result colour =
        cause.known() ? Result.KNOWN : cause.level() == Level.MUST ? Result.FAILED : Result.WARNED;
    return paint.apply(colour, cause.label()) + "  " + cause.title();
  }

  private static String detail(CauseSummary.Detail detail) {
    return "\n"
        + LABEL.formatted(detail.label())
        + detail.text().replace("\n", "\n" + LABEL.formatted(""));
  }

  private String list(Summary.Section list) {
    int left = list.lines().size() - most;
    return left <= 0
        ? section(list)
        : section(new Summary.Section(list.title(), list.lines().subList(0, most)))
            + "\n%sand %s more, which are in the report".formatted(INDENT, left);
  }

  static String section(Summary.Section section) {
    return (section.title() + "\n" + String.join("\n", section.lines()))
        .replace("\n", "\n" + INDENT);
  }
}
