package io.github.crowdcheck.suite.rules;

import org.jspecify.annotations.Nullable;

/**
 * One requirement on a mod.
 *
 * @param source the vendor page and section, or the observed behaviour, that it rests on
 * @param symptom whether many faults look like this, so that a scenario's own fix is the better one
 * @param cloud the rule in the words of PubSub and HTTP, if it is shared with SimpleTCP
 */
public record Rule(
    String id,
    Level level,
    String requirement,
    String source,
    String fix,
    boolean symptom,
    @Nullable Rule cloud) {
  public static Rule must(String id, String requirement, String source, String fix) {
    return new Rule(id, Level.MUST, requirement, source, fix, false, null);
  }

  public static Rule should(String id, String requirement, String source, String fix) {
    return new Rule(id, Level.SHOULD, requirement, source, fix, false, null);
  }

  public Rule asSymptom() {
    return new Rule(id, level, requirement, source, fix, true, cloud);
  }

  public Rule inCloud(String cloudRequirement, String cloudSource, String cloudFix) {
    return new Rule(
        id,
        level,
        requirement,
        source,
        fix,
        symptom,
        new Rule(id, level, cloudRequirement, cloudSource, cloudFix, symptom, null));
  }

  /** Returns the wording for the cloud connectors. */
  public Rule forCloud() {
    return cloud == null ? this : cloud;
  }
}
