package io.github.crowdcheck.suite.result;

import io.github.crowdcheck.suite.catalog.Scenario;
import java.util.List;

/**
 * A scenario that shows a cause: it fails on this mod, and passes on a correct one.
 *
 * @param tags its level and what it needs, such as {@code @should} and {@code @pause}
 * @param steps each with its keyword; a step with a doc string or a table has several lines
 */
public record Reproducer(List<String> tags, List<String> steps) {
  /** Returns a copy of a scenario whose own steps show the cause. */
  public static Reproducer of(Scenario scenario) {
    return new Reproducer(
        scenario.tags().stream().filter(tag -> !tag.startsWith("@id:")).toList(),
        scenario.steps().stream().map(step -> "* " + step.text()).toList());
  }
}
