package io.github.crowdcheck.suite.report;

import io.github.crowdcheck.suite.catalog.Catalog;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.judge.Rulebook;
import io.github.crowdcheck.suite.result.Aftermath;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.Confidence;
import io.github.crowdcheck.suite.result.ReportedFinding;
import io.github.crowdcheck.suite.result.Reproducer;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.result.Selection;
import io.github.crowdcheck.suite.result.TimeSpent;
import io.github.crowdcheck.suite.result.Untested;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Scope;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Causes and results that are made in memory. */
public final class MadeCauses {
  private MadeCauses() {}

  public static ReportedFinding finding(String ruleId) {
    Rule rule = Rulebook.rule(ruleId);
    Evidence evidence = new Evidence(new Scope("", Scope.Strictness.FULL, "", 1), 0, 0);
    return new ReportedFinding(
        new Finding(rule, rule.level(), "the finding's wish", "the finding's sight", evidence, 1),
        List.of(),
        false,
        Optional.empty(),
        false);
  }

  public static Cause cause(String id, String rule, Confidence confidence, String... scenarios) {
    ReportedFinding first = finding(rule);
    return new Cause(
        id,
        first.finding().level(),
        "Title of " + id,
        "",
        confidence,
        confidence == Confidence.SUSPECTED ? List.of("a long name", "a quantity") : List.of(),
        "",
        "",
        "an answer to 7",
        "silence on 7",
        Aftermath.EXITS,
        "",
        "keep a buffer\n@tag\nWhen it breaks",
        Optional.of(new Reproducer(List.of("@must"), List.of("Given a connected mod"))),
        first,
        List.of(rule),
        List.of(scenarios),
        false,
        false);
  }

  public static RunResult run(List<ScenarioResult> scenarios, Cause... causes) {
    return run(new Selection(true, 0), scenarios, causes);
  }

  public static RunResult run(
      Selection selection, List<ScenarioResult> scenarios, Cause... causes) {
    return new RunResult(
        "SimpleTCPServerConnector",
        Map.of(),
        false,
        false,
        false,
        "",
        Instant.EPOCH,
        Duration.ZERO,
        TimeSpent.NONE,
        selection,
        scenarios,
        List.of(causes),
        List.of(),
        Untested.of(scenarios, List.of(causes)),
        List.of(),
        List.of(),
        List.of());
  }

  public static Scenario bundled(String id) {
    return Catalog.load(List.of()).scenarios().stream()
        .filter(it -> it.id().equals(id))
        .findFirst()
        .orElseThrow();
  }
}
