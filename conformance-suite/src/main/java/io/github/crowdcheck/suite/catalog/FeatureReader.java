package io.github.crowdcheck.suite.catalog;

import static java.util.Objects.requireNonNull;

import io.cucumber.messages.types.Pickle;
import io.cucumber.messages.types.PickleDocString;
import io.cucumber.messages.types.PickleStep;
import io.cucumber.messages.types.PickleStepArgument;
import io.cucumber.messages.types.PickleTag;
import io.cucumber.messages.types.Step;
import io.cucumber.messages.types.TableRow;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Lists the scenarios of one feature, and gives each its id. */
final class FeatureReader {
  private static final String ID_TAG = "@id:";
  private static final Pattern FIX = Pattern.compile("(?s)(?:^|\\n)\\s*Fix:(.*)");

  private final FeatureFile file;
  private final FeatureText feature;

  private FeatureReader(FeatureFile file) {
    this.file = file;
    feature = new FeatureText(file);
  }

  static List<Scenario> read(FeatureFile file) {
    FeatureReader reader = new FeatureReader(file);
    return reader.feature.pickles.stream().map(reader::scenario).toList();
  }

  private Scenario scenario(Pickle pickle) {
    List<String> nodes = pickle.getAstNodeIds();
    io.cucumber.messages.types.Scenario source =
        requireNonNull(feature.scenarios.get(nodes.get(0)));
    TableRow row = feature.rows.get(nodes.get(nodes.size() - 1));
    List<String> tags = pickle.getTags().stream().map(PickleTag::getName).toList();
    String id =
        tags.stream()
            .filter(tag -> tag.startsWith(ID_TAG))
            .map(tag -> tag.substring(ID_TAG.length()))
            .reduce((outer, inner) -> inner)
            .orElseGet(() -> slug(feature.name + " " + source.getName()));
    int line = FeatureText.line(row == null ? source.getLocation() : row.getLocation());
    List<String> proofs = Arrays.stream(Proof.values()).map(Proof::tag).toList();
    for (String tag : tags) {
      if (tag.startsWith(Proof.TAG) && !proofs.contains(tag)) {
        throw new UsageException(
            "%s: there is no %s. Choose from %s."
                .formatted(file.place(line), Visible.line(tag), String.join(", ", proofs)));
      }
    }
    if (pickle.getSteps().isEmpty()) {
      // Gherkin reads a step with a misspelt keyword as a description.
      throw new UsageException(
          file.place(line)
              + ": this scenario has no steps. Each begins with Given, When, Then or And."
              + FeatureText.keywordHint(source.getDescription()));
    }
    return new Scenario(
        row == null || row.getCells().isEmpty()
            ? id
            : id + "-" + slug(row.getCells().get(0).getValue()),
        Visible.line(pickle.getName()),
        Visible.line(feature.name),
        oneLine(
            FIX.matcher(feature.description).replaceFirst("")
                + " "
                + FIX.matcher(source.getDescription()).replaceFirst("")),
        fix(source.getDescription()).or(() -> fix(feature.description)).orElse(""),
        tags,
        pickle.getSteps().stream().map(this::step).toList(),
        file,
        line);
  }

  private Scenario.StepLine step(PickleStep step) {
    Step source = requireNonNull(feature.steps.get(step.getAstNodeIds().get(0)));
    return new Scenario.StepLine(
        FeatureText.line(source.getLocation()),
        step.getText(),
        step.getArgument()
            .flatMap(PickleStepArgument::getDocString)
            .map(PickleDocString::getContent)
            .orElse(""),
        StepText.of(source, step));
  }

  private static Optional<String> fix(String description) {
    return FIX.matcher(description).results().findFirst().map(match -> oneLine(match.group(1)));
  }

  private static String oneLine(String text) {
    return Visible.line(text.strip().replaceAll("\\s+", " "));
  }

  private static String slug(String text) {
    return text.toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]+", "-")
        .replaceAll("^-|-$", "");
  }
}
