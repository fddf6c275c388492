package io.github.crowdcheck.suite.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cucumber.gherkin.GherkinDialect;
import io.cucumber.gherkin.GherkinDialects;
import io.cucumber.gherkin.GherkinParser;
import io.cucumber.messages.types.Background;
import io.cucumber.messages.types.Envelope;
import io.cucumber.messages.types.Examples;
import io.cucumber.messages.types.Feature;
import io.cucumber.messages.types.FeatureChild;
import io.cucumber.messages.types.GherkinDocument;
import io.cucumber.messages.types.Location;
import io.cucumber.messages.types.ParseError;
import io.cucumber.messages.types.Pickle;
import io.cucumber.messages.types.Rule;
import io.cucumber.messages.types.RuleChild;
import io.cucumber.messages.types.Step;
import io.cucumber.messages.types.TableRow;
import io.github.crowdcheck.suite.text.Spelling;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A parsed feature, with the line of each of its parts. */
public final class FeatureText {
  /**
   * A line that Gherkin takes for description.
   *
   * @param text with the values of its outline's first row filled in
   * @param aboveSteps whether it belongs to a scenario or a background, where a step could be
   */
  public record Prose(int line, String text, boolean aboveSteps, boolean hasHardSpaces) {}

  private static final List<String> KEYWORDS =
      List.of("Given When Then And But Feature: Scenario: Background: Examples: Rule:".split(" "));

  final List<Pickle> pickles;
  final Map<String, io.cucumber.messages.types.Scenario> scenarios = new HashMap<>();
  final Map<String, TableRow> rows = new HashMap<>();
  final Map<String, Step> steps = new HashMap<>();
  String name = "";
  String description = "";

  private final List<String> lines;
  private final List<Prose> prose = new ArrayList<>();
  private GherkinDialect dialect = GherkinDialects.getDialect("en").orElseThrow();

  /**
   * Parses the file.
   *
   * @throws UsageException if it is not valid Gherkin
   */
  public FeatureText(FeatureFile file) {
    lines = file.text().lines().map(String::strip).toList();
    GherkinParser parser = GherkinParser.builder().includeSource(false).build();
    List<Envelope> parsed = parser.parse(file.name(), file.text().getBytes(UTF_8)).toList();
    for (Envelope envelope : parsed) {
      if (envelope.getParseError().isPresent()) {
        throw invalid(file, envelope.getParseError().get());
      }
      envelope.getGherkinDocument().flatMap(GherkinDocument::getFeature).ifPresent(this::index);
    }
    pickles = parsed.stream().flatMap(envelope -> envelope.getPickle().stream()).toList();
  }

  private UsageException invalid(FeatureFile file, ParseError error) {
    int line = error.getSource().getLocation().map(FeatureText::line).orElse(1);
    // The parser's own message repeats the line number and lists its internal tokens.
    String problem =
        error
            .getMessage()
            .replaceFirst("^\\(\\d+:\\d+\\): ", "")
            .replaceFirst("expected: .*, got ", "unexpected ");
    return new UsageException(
        "%s: this is not valid Gherkin (%s).%s"
            .formatted(
                file.place(line),
                Visible.line(problem),
                keywordHint(line > lines.size() ? "" : lines.get(line - 1))));
  }

  /** Suggests a keyword, if the text's first word looks like a misspelt one. */
  static String keywordHint(String text) {
    String word = text.strip().replaceFirst("(?s)\\s.*", "");
    return Spelling.near(word, KEYWORDS)
        .filter(keyword -> !keyword.equals(word))
        .map(keyword -> " Did you mean " + keyword.replace(":", ", with a colon") + "?")
        .orElse("");
  }

  static int line(Location location) {
    return location.getLine().intValue();
  }

  /** Returns the words with which a step may begin. */
  public List<String> stepKeywords() {
    return dialect.getStepKeywords().stream().map(String::strip).toList();
  }

  /** Returns the words with which a scenario or a background may begin, each with its colon. */
  public List<String> headings() {
    return Stream.of(
            dialect.getScenarioKeywords(),
            dialect.getScenarioOutlineKeywords(),
            dialect.getBackgroundKeywords())
        .flatMap(List::stream)
        .map(word -> word + ":")
        .toList();
  }

  public boolean hasScenarios() {
    return !pickles.isEmpty();
  }

  public List<Prose> prose() {
    return prose;
  }

  private void index(Feature feature) {
    name = feature.getName();
    description = feature.getDescription();
    dialect = GherkinDialects.getDialect(feature.getLanguage()).orElse(dialect);
    describe(feature.getLocation(), feature.getDescription(), false, List.of());
    for (FeatureChild child : feature.getChildren()) {
      child.getBackground().ifPresent(this::index);
      child.getScenario().ifPresent(this::index);
      child.getRule().ifPresent(this::index);
    }
  }

  private void index(Rule rule) {
    describe(rule.getLocation(), rule.getDescription(), false, List.of());
    for (RuleChild child : rule.getChildren()) {
      child.getBackground().ifPresent(this::index);
      child.getScenario().ifPresent(this::index);
    }
  }

  private void index(Background background) {
    describe(background.getLocation(), background.getDescription(), true, List.of());
    background.getSteps().forEach(step -> steps.put(step.getId(), step));
  }

  private void index(io.cucumber.messages.types.Scenario scenario) {
    describe(scenario.getLocation(), scenario.getDescription(), true, scenario.getExamples());
    scenario.getSteps().forEach(step -> steps.put(step.getId(), step));
    scenarios.put(scenario.getId(), scenario);
    for (Examples examples : scenario.getExamples()) {
      examples.getTableBody().forEach(row -> rows.put(row.getId(), row));
    }
  }

  /** The parser keeps no line numbers for a description, so its lines are looked up. */
  private void describe(
      Location heading, String description, boolean aboveSteps, List<Examples> examples) {
    int at = line(heading);
    for (String text :
        description.lines().map(String::strip).filter(it -> !it.isEmpty()).toList()) {
      at += 1 + Math.max(0, lines.subList(Math.min(at, lines.size()), lines.size()).indexOf(text));
      // Text that was pasted from a web page may have non-breaking spaces.
      String plain = text.replace('\u00A0', ' ').strip();
      prose.add(new Prose(at, filled(plain, examples), aboveSteps, !plain.equals(text)));
    }
  }

  private static String filled(String text, List<Examples> tables) {
    String filled = text;
    for (Examples table : tables) {
      for (int column = 0;
          !table.getTableBody().isEmpty() && column < table.getTableBody().get(0).getCells().size();
          column++) {
        filled =
            filled.replace(
                "<" + table.getTableHeader().orElseThrow().getCells().get(column).getValue() + ">",
                table.getTableBody().get(0).getCells().get(column).getValue());
      }
    }
    return filled;
  }
}
