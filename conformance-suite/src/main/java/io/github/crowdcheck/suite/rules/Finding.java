package io.github.crowdcheck.suite.rules;

import java.util.function.UnaryOperator;

/**
 * A rule that was broken in a scenario.
 *
 * @param level the rule's level, or SHOULD if unusual input provoked it
 * @param count how often it happened; the texts and evidence are those of the first time
 */
public record Finding(
    Rule rule, Level level, String expected, String actual, Evidence evidence, int count) {
  public String message() {
    return "expected " + expected + "; actual: " + actual;
  }

  /** Whether the fix is the scenario's advice, which is more specific than a symptom's own fix. */
  public boolean advised() {
    return rule.symptom() && !evidence.scope().fix().isEmpty();
  }

  public String fix() {
    return advised() ? evidence.scope().fix() : rule.fix();
  }

  /** Returns this finding with its texts, which may quote the mod, passed through the filter. */
  public Finding filtered(UnaryOperator<String> filter) {
    return new Finding(rule, level, filter.apply(expected), filter.apply(actual), evidence, count);
  }

  boolean mayBeChance() {
    return rule.has(Rule.Flag.MAY_BE_CHANCE);
  }

  Finding asChance() {
    return new Finding(
        rule.with(Rule.Flag.MAY_BE_CHANCE), level, expected, actual, evidence, count);
  }

  public Finding counted(int newCount) {
    return new Finding(rule, level, expected, actual, evidence, newCount);
  }
}
