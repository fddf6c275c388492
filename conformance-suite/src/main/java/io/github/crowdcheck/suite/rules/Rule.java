package io.github.crowdcheck.suite.rules;

/**
 * One requirement on a mod.
 *
 * @param source the vendor page and section, or the observed behaviour, that it rests on
 * @param symptom whether many faults look like this, so that a scenario's own fix is the better one
 */
public record Rule(
    String id, Level level, String requirement, String source, String fix, boolean symptom) {
  public static Rule must(String id, String requirement, String source, String fix) {
    return new Rule(id, Level.MUST, requirement, source, fix, false);
  }

  public static Rule should(String id, String requirement, String source, String fix) {
    return new Rule(id, Level.SHOULD, requirement, source, fix, false);
  }

  public Rule asSymptom() {
    return new Rule(id, level, requirement, source, fix, true);
  }
}
