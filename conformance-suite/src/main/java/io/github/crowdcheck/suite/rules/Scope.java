package io.github.crowdcheck.suite.rules;

/**
 * The scenario that a stretch of the transcript belongs to.
 *
 * @param scenario its id, or an empty string before the first
 * @param fix the scenario's advice for a symptom, or an empty string
 * @param attempt 1, or more where the scenario is repeated
 */
public record Scope(String scenario, Strictness strictness, String fix, int attempt) {
  /** How findings in the scope count. */
  public enum Strictness {
    FULL,
    /** The event is real but rare. An exit or a corrupt message fails, and other faults warn. */
    RARE_EVENT,
    /** The input is unusual, so whatever it provokes only warns. */
    LENIENT,
    /** The kit is recovering a broken mod, whose fault has already been reported. */
    UNJUDGED
  }

  public Scope with(Strictness other) {
    return new Scope(scenario, other, fix, attempt);
  }

  /** Returns the level at which breaking the rule counts here. */
  public Level levelOf(Rule rule) {
    return strictness == Strictness.LENIENT
            || (strictness == Strictness.RARE_EVENT && !rule.has(Rule.Flag.GRAVE))
        ? Level.SHOULD
        : rule.level();
  }
}
