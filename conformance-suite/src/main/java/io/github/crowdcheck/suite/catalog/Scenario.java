package io.github.crowdcheck.suite.catalog;

import io.github.crowdcheck.suite.rules.Level;
import java.util.List;

/**
 * One scenario, or one row of an outline.
 *
 * @param topic the feature's name
 * @param fix advice for a mod that falls silent or hangs up here, or an empty string
 */
public record Scenario(
    String id,
    String name,
    String topic,
    String description,
    String fix,
    List<String> tags,
    List<String> steps,
    FeatureFile file,
    int line) {
  public boolean has(String tag) {
    return tags.contains(tag);
  }

  /** Returns SHOULD if the input is unusual, so that whatever it provokes only warns. */
  public Level level() {
    return has("@should") ? Level.SHOULD : Level.MUST;
  }

  /** Returns the file and line, for messages. */
  public String place() {
    return file.name() + ", line " + line;
  }
}
