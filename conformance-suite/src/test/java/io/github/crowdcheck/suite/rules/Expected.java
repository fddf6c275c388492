package io.github.crowdcheck.suite.rules;

import java.util.List;
import java.util.regex.Pattern;

/**
 * A finding that a script should lead to.
 *
 * @param ending the end of its message, in which "..." stands for any text
 * @param span the times of its evidence's first and last entry, or nothing for any
 */
record Expected(
    Level level, String rule, String ending, int count, String scenario, List<Long> span) {
  static Expected must(String rule, String ending) {
    return new Expected(Level.MUST, rule, ending, 1, Script.FIRST, List.of());
  }

  static Expected should(String rule, String ending) {
    return new Expected(Level.SHOULD, rule, ending, 1, Script.FIRST, List.of());
  }

  Expected times(int often) {
    return new Expected(level, rule, ending, often, scenario, span);
  }

  Expected in(String other) {
    return new Expected(level, rule, ending, count, other, span);
  }

  Expected between(long from, long to) {
    return new Expected(level, rule, ending, count, scenario, List.of(from, to));
  }

  /**
   * Returns this if it describes the actual finding, and otherwise that, for the failure to show.
   */
  Expected orElse(Expected actual) {
    String pattern = "(?s).*" + Pattern.quote(ending).replace("...", "\\E.*\\Q");
    return new Expected(
        actual.level,
        actual.rule,
        actual.ending.matches(pattern) ? ending : actual.ending,
        actual.count,
        actual.scenario,
        span.isEmpty() ? span : actual.span);
  }
}
