package io.github.crowdcheck.suite.rules;

/**
 * The scenario that a stretch of the transcript belongs to.
 *
 * @param scenario its id, or an empty string before the first
 * @param fix the scenario's advice for a symptom, or an empty string
 */
public record Scope(String scenario, Strictness strictness, String fix) {
  /** How findings in the scope count. */
  public enum Strictness {
    FULL,
    /** The input is unusual, so whatever it provokes only warns. */
    LENIENT,
    /** The kit is getting a broken mod back, and the fault has been reported already. */
    UNJUDGED
  }
}
