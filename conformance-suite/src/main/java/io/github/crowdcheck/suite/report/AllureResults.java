package io.github.crowdcheck.suite.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.commons.text.StringEscapeUtils.escapeXml10;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.ReportedFinding;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.result.StepResult;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.text.Release;
import io.qameta.allure.AllureResultsWriteException;
import io.qameta.allure.FileSystemResultsWriter;
import io.qameta.allure.model.Attachment;
import io.qameta.allure.model.Label;
import io.qameta.allure.model.Status;
import io.qameta.allure.model.StatusDetails;
import io.qameta.allure.model.TestResult;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes allure-results. Allure has no status for a warning or a blocked scenario, so these take
 * its "broken" and "unknown", which {@link AllurePage} renames.
 */
final class AllureResults {
  /** Every release writes this into each result. It tells our files from those of other tools. */
  static final String SIGNATURE = "<b>Run it alone:</b> --scenario ";

  /** The last of the categories. */
  static final Map<String, Object> BLOCKED =
      Map.of("name", "Blocked", "matchedStatuses", List.of("unknown"));

  /** The most scenarios that Allure's page can hold. Those that passed are left out first. */
  private static final int MOST_SHOWN = 5000;

  private final FileSystemResultsWriter writer;

  private AllureResults(Path folder) {
    writer = new FileSystemResultsWriter(folder);
  }

  static void write(Summary summary, Path folder) throws IOException {
    RunResult run = summary.run;
    Files.createDirectories(folder);
    try {
      AllureResults results = new AllureResults(folder);
      run.scenarios().stream()
          .sorted(Comparator.comparing(result -> result.result() == Result.PASSED))
          .limit(MOST_SHOWN)
          .forEach(result -> results.write(summary, result));
      environment(run, folder.resolve("environment.xml"));
    } catch (AllureResultsWriteException e) {
      throw new IOException(e.getMessage(), e);
    }
    new ObjectMapper().writeValue(folder.resolve("categories.json").toFile(), categories(summary));
  }

  /** Writes one placeholder result, for {@link AllurePage#warmUp}. */
  static void writePlaceholder(Path folder) {
    AllureResults results = new AllureResults(folder);
    TestResult test =
        new TestResult()
            .setName("specimen")
            .setStatus(Status.PASSED)
            .setSteps(List.of(new io.qameta.allure.model.StepResult().setName("step")));
    results.attach(test, "text", List.of(""));
    results.writer.write(test);
  }

  private void write(Summary summary, ScenarioResult result) {
    List<String> causes =
        summary.causesOf(result).stream().map(cause -> category(summary, cause)).toList();
    Scenario scenario = result.scenario();
    List<Label> labels =
        new ArrayList<>(
            List.of(
                label("suite", scenario.topic()),
                label("severity", scenario.level() == Level.MUST ? "critical" : "minor")));
    scenario.groupTags().forEach(tag -> labels.add(label("tag", tag)));
    TestResult test =
        new TestResult()
            .setUuid(UUID.randomUUID().toString())
            .setHistoryId(summary.run.connector() + "/" + scenario.id())
            .setFullName(scenario.id())
            .setName(scenario.name() + (result.result() == Result.KNOWN ? " (known)" : ""))
            .setStatus(status(result.result()))
            .setDescriptionHtml(description(result, causes))
            .setLabels(labels)
            .setStart(result.started().toEpochMilli())
            .setStop(result.started().plus(result.time()).toEpochMilli())
            .setSteps(result.steps().stream().map(step -> step(step, result)).toList());
    if (result.result() != Result.PASSED || !causes.isEmpty()) {
      test.setStatusDetails(
          new StatusDetails()
              .setMessage(inert(result.headline()))
              .setTrace(inert(causes.isEmpty() ? result.reason() : String.join("\n", causes))));
    }
    attach(test, "Wire transcript", result.conversation());
    attach(test, "Mod output", result.output());
    writer.write(test);
  }

  /**
   * Allure shows a status as HTML on one page and as text on another, so escaping would suit only
   * one. An invisible word joiner keeps a tag or an entity from beginning, and looks the same on
   * both.
   */
  private static String inert(String text) {
    return text.replaceAll("[<&]", "$0\u2060");
  }

  /** Allure sorts categories by name, so ranks are padded to one width. */
  private static String category(Summary summary, CauseSummary cause) {
    boolean pad = summary.causes.size() >= 10 && cause.rank() < 10;
    return (pad ? "0" : "") + cause.heading();
  }

  private static io.qameta.allure.model.StepResult step(StepResult step, ScenarioResult scenario) {
    // Rules judge the whole conversation, so a finding that ended no step shows on the last.
    boolean decisive =
        step.aborted()
            || (scenario.steps().stream().noneMatch(StepResult::aborted)
                && step.equals(scenario.steps().get(scenario.steps().size() - 1)));
    return new io.qameta.allure.model.StepResult()
        .setName(step.text())
        .setStatus(
            !step.ran() ? Status.SKIPPED : decisive ? status(scenario.result()) : Status.PASSED)
        .setStart(step.started().toEpochMilli())
        .setStop(step.started().plus(step.time()).toEpochMilli());
  }

  private static String description(ScenarioResult result, List<String> causes) {
    StringBuilder html = new StringBuilder();
    causes.forEach(cause -> html.append(paragraph("Cause", cause)));
    for (ReportedFinding reported : result.findings()) {
      Finding finding = reported.finding();
      html.append("<h4>")
          .append(Html.text(reported.heading()))
          .append("</h4>")
          .append(paragraph("Expected", finding.expected()))
          .append(paragraph("Actual", finding.actual()))
          .append(reported.timeline().map(TimelineSvg::of).orElse(""))
          .append("<pre class=\"wire\">")
          .append(Html.wire(String.join("\n", reported.excerpt())))
          .append("</pre>")
          .append(paragraph("Fix", reported.fix()))
          .append(paragraph("Source", finding.rule().source()))
          .append(result.isInferred(reported) ? paragraph("Inferred", Cause.INFERRED) : "");
    }
    result
        .unconfirmed()
        .forEach(
            finding ->
                html.append(paragraph("Seen once, but not when repeated", finding.message())));
    Scenario scenario = result.scenario();
    return html.append(paragraph("About", scenario.description()))
        .append(paragraph("If it fails", result.findings().isEmpty() ? scenario.fix() : ""))
        .append("<p>" + SIGNATURE + Html.text(scenario.id()) + "</p>")
        .toString();
  }

  private static String paragraph(String label, String text) {
    return text.isEmpty() ? "" : "<p><b>" + label + ":</b> " + Html.text(text) + "</p>";
  }

  private void attach(TestResult test, String name, List<String> lines) {
    if (!lines.isEmpty()) {
      String source = UUID.randomUUID() + "-attachment.txt";
      writer.write(source, new ByteArrayInputStream(String.join("\n", lines).getBytes(UTF_8)));
      test.getAttachments()
          .add(new Attachment().setName(name).setType("text/plain").setSource(source));
    }
  }

  /** A scenario's trace lists its causes, so that it shows under each of them. */
  private static List<Map<String, Object>> categories(Summary summary) {
    List<Map<String, Object>> categories = new ArrayList<>();
    for (CauseSummary cause : summary.causes) {
      String name = category(summary, cause);
      categories.add(
          Map.of("name", name, "traceRegex", "(?m).*^" + Pattern.quote(inert(name)) + "$.*"));
    }
    categories.add(BLOCKED);
    return categories;
  }

  /** Unlike environment.properties, the XML form keeps its order. */
  private static void environment(RunResult run, Path file) throws IOException {
    Map<String, String> shown = new LinkedHashMap<>();
    shown.put(
        "verdict",
        run.heading() + (run.interrupted() ? ", interrupted" : "") + " (" + run.tally() + ")");
    shown.put("version", Release.VERSION);
    shown.putAll(run.settings());
    StringBuilder xml = new StringBuilder("<environment>");
    shown.forEach(
        (key, value) ->
            xml.append(
                "<parameter><key>%s</key><value>%s</value></parameter>"
                    .formatted(escapeXml10(key), escapeXml10(value))));
    Files.writeString(file, xml + "</environment>");
  }

  private static Label label(String name, String value) {
    return new Label().setName(name).setValue(value);
  }

  private static @Nullable Status status(Result result) {
    return switch (result) {
      case PASSED -> Status.PASSED;
      case WARNED, KNOWN -> Status.BROKEN;
      case FAILED -> Status.FAILED;
      case SKIPPED -> Status.SKIPPED;
      case BLOCKED -> null;
    };
  }
}
