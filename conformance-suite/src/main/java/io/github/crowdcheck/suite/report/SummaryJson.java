package io.github.crowdcheck.suite.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.CauseChange;
import io.github.crowdcheck.suite.result.ReportedFinding;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.text.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;

/** Writes summary.json. */
final class SummaryJson {
  private static final int FORMAT = 1;

  private SummaryJson() {}

  static void write(RunResult run, Path file) throws IOException {
    ObjectMapper json = new ObjectMapper();
    ObjectNode summary =
        json.createObjectNode()
            .put("format", FORMAT)
            .put("version", Release.VERSION)
            .put("connector", run.connector())
            .put("verdict", run.verdict().label())
            .put("complete", run.complete())
            .put("incomplete", run.partial())
            .put("interrupted", run.interrupted())
            .put("started", run.started().toString())
            .put("seconds", seconds(run.time()));
    summary
        .putObject("time")
        .put("scripted", seconds(run.spent().scripted()))
        .put("meeting", seconds(run.spent().meeting()))
        .put("answers", seconds(run.spent().answers()))
        .put("kit", seconds(run.ownWork()));
    run.settings().forEach(summary.putObject("settings")::put);
    ObjectNode counts = summary.putObject("counts");
    Arrays.stream(Result.values()).forEach(result -> counts.put(result.label(), run.count(result)));
    summary.put("restarts", run.restarts());
    summary.putArray("causes").addAll(run.causes().stream().map(Cause::toJson).toList());
    if (!run.changes().isEmpty()) {
      ObjectNode changes = summary.putObject("changes");
      Arrays.stream(CauseChange.Kind.values()).forEach(kind -> changes.putArray(kind.key()));
      run.changes()
          .forEach(change -> changes.withArrayProperty(change.kind().key()).add(change.toJson()));
    }
    run.untested().forEach(summary.putArray("untested")::add);
    ArrayNode scenarios = summary.putArray("scenarios");
    run.scenarios().forEach(scenario -> describe(scenario, scenarios.addObject()));
    if (!run.effects().isEmpty()) {
      summary.set("effects", json.valueToTree(run.effects()));
    }
    if (!run.differences().isEmpty()) {
      summary.set("differences", json.valueToTree(run.differences()));
    }
    Files.writeString(
        file, json.writerWithDefaultPrettyPrinter().writeValueAsString(summary) + "\n");
  }

  private static void describe(ScenarioResult result, ObjectNode node) {
    Scenario scenario = result.scenario();
    node.put("id", scenario.id())
        .put("name", scenario.name())
        .put("topic", scenario.topic())
        .put("result", result.result().label())
        .put("seconds", result.seconds());
    if (!result.reason().isEmpty()) {
      node.put("reason", result.reason());
    }
    result
        .unconfirmed()
        .forEach(finding -> node.withArrayProperty("unconfirmed").add(finding.message()));
    ArrayNode findings = node.putArray("findings");
    for (ReportedFinding reported : result.findings()) {
      findings.add(reported.toJson());
    }
  }

  private static double seconds(Duration time) {
    return time.toMillis() / 1000.0;
  }
}
