package io.github.crowdcheck.suite.result;

import io.github.crowdcheck.suite.catalog.FeatureFile;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.text.Visible;
import java.io.File;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A scenario that shows a cause: it fails on this mod, and passes on a correct one.
 *
 * @param tags its level and what it needs, such as {@code @should} and {@code @pause}
 * @param steps each with its keyword; a step with a doc string or a table has several lines
 * @param file its path from the output folder, or an empty string if it has no file
 */
public record Reproducer(List<String> tags, List<String> steps, String file) {
  private static final Pattern RECORDING = Pattern.compile("(?<=the recording \")[^\"\\n]+(?=\")");

  public Reproducer(List<String> tags, List<String> steps) {
    this(tags, steps, "");
  }

  /** Returns a copy of a scenario whose own steps show the cause. */
  public static Reproducer of(Scenario scenario) {
    return new Reproducer(
        scenario.behaviourTags(),
        scenario.steps().stream().map(step -> movable(step.gherkin(), scenario.file())).toList());
  }

  /** A recording's path starts from the feature's folder, and a reproducer is in another folder. */
  private static String movable(String step, FeatureFile feature) {
    return RECORDING
        .matcher(step)
        .replaceAll(
            name -> {
              File beside =
                  new File(new File(feature.name()).getAbsoluteFile().getParent(), name.group());
              boolean own = !feature.bundled() && beside.isFile();
              return Matcher.quoteReplacement(
                  own ? beside.getPath().replace('\\', '/') : name.group());
            });
  }

  public Reproducer storedAs(String path) {
    return new Reproducer(tags, steps, path);
  }

  public Reproducer masked(UnaryOperator<String> mask) {
    return new Reproducer(tags, steps.stream().map(mask).toList(), file);
  }

  /** Returns the lines of the steps, safe to show. */
  public List<String> lines() {
    return steps.stream().flatMap(String::lines).map(Visible::line).toList();
  }
}
