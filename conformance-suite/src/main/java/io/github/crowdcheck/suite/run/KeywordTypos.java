package io.github.crowdcheck.suite.run;

import io.github.crowdcheck.suite.catalog.FeatureFile;
import io.github.crowdcheck.suite.catalog.FeatureText;
import io.github.crowdcheck.suite.steps.Vocabulary;
import io.github.crowdcheck.suite.text.Spelling;
import io.github.crowdcheck.suite.text.Visible;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds steps that Gherkin has taken for description because of a misspelt keyword. Their scenario
 * would pass without them.
 */
final class KeywordTypos {
  private final FeatureFile file;
  private final FeatureText text;

  KeywordTypos(FeatureFile file) {
    this.file = file;
    text = new FeatureText(file);
  }

  /** Returns the texts that might be steps. {@link #report} needs to know which of them are. */
  Stream<String> candidates() {
    return text.prose().stream()
        .flatMap(prose -> Stream.of(prose.text(), rest(prose.text())))
        .filter(it -> !it.isEmpty());
  }

  void report(Predicate<String> isStep, Typos typos) {
    if (!text.hasScenarios()) {
      typos.add(false, file, 1, "this file has no scenario.");
    }
    FeatureText.@Nullable Prose heading = null;
    for (FeatureText.Prose prose : text.prose()) {
      Optional<String> keyword = keyword(prose.text());
      boolean step = isStep.test(rest(prose.text()));
      String shown =
          "\""
              + Visible.shortened(prose.text(), 80)
              + "\" is read as description, so it does not run."
              + (prose.hasHardSpaces() ? " It has non-breaking spaces." : "");
      if (heading(prose.text()).isPresent()) {
        heading = prose;
      } else if (step && keyword.isPresent() && !prose.aboveSteps() && heading != null) {
        typos.add(
            true,
            file,
            heading.line(),
            "\"%s\" and its steps are read as description, so they do not run."
                    .formatted(heading.text())
                + " Did you mean %s, with a colon?"
                    .formatted(heading(heading.text()).orElseThrow().replace(":", "")));
      } else if (step && keyword.isPresent() && !prose.aboveSteps()) {
        typos.add(
            false, file, prose.line(), shown + " A step needs Scenario: or Background: above it.");
      } else if (step && keyword.isPresent()) {
        typos.add(true, file, prose.line(), shown + " Did you mean " + keyword.get() + "?");
      } else if (prose.aboveSteps()
          && (step
              || isStep.test(prose.text())
              || (keyword.isPresent() && !Vocabulary.hint(rest(prose.text())).isEmpty()))) {
        typos.add(
            false,
            file,
            prose.line(),
            shown
                + " If it is a step, begin it with "
                + keyword.filter(near -> !isStep.test(prose.text())).orElse("Given, When or Then")
                + ".");
      }
    }
  }

  private Optional<String> keyword(String line) {
    return joined(line)
        .or(
            () ->
                Spelling.near(
                    line.replaceFirst("[:,]?([\\s\\p{Z}].*)?$", ""),
                    text.stepKeywords().stream().filter(word -> word.length() > 1).toList()));
  }

  /** Returns the keyword that has lost the space after it, as in "Whena viewer". */
  private Optional<String> joined(String line) {
    return text.stepKeywords().stream()
        .filter(word -> line.matches(Pattern.quote(word) + "(an?|the|viewers)\\b.*"))
        .findFirst();
  }

  private String rest(String line) {
    return joined(line)
        .map(word -> line.substring(word.length()))
        .orElse(line.replaceFirst("^[^\\s\\p{Z}]*[\\s\\p{Z}]*", ""));
  }

  private Optional<String> heading(String line) {
    return Stream.of(line.replaceFirst("\\s*:.*", ""), line.replaceFirst("[\\s:].*", ""))
        .flatMap(word -> Spelling.near(word + ":", text.headings()).stream())
        .findFirst();
  }
}
