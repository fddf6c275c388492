package io.github.crowdcheck.suite.lint;

import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.diagnosis.Causes;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.Difference;
import io.github.crowdcheck.suite.result.EffectTrial;
import io.github.crowdcheck.suite.result.ReproducerText;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.result.Selection;
import io.github.crowdcheck.suite.result.TimeSpent;
import io.github.crowdcheck.suite.result.Untested;
import io.github.crowdcheck.suite.rules.AbortKind;
import io.github.crowdcheck.suite.rules.Reason;
import io.github.crowdcheck.suite.rules.effect.AppliedCheck;
import io.github.crowdcheck.suite.rules.effect.LogCoverage;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Visible;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Puts the graded scenarios of all copies of the mod together into one result. */
public final class RunGrader {
  /**
   * What a run knows and its transcript does not hold.
   *
   * @param settings as the reports show them
   * @param baseline compares the results with the baseline, if the run has one
   * @param untested more lines for "Not tested"
   */
  public record RunFacts(
      Map<String, String> settings,
      Instant started,
      boolean interrupted,
      Optional<UnaryOperator<List<ScenarioResult>>> baseline,
      TimeSpent spent,
      Selection selection,
      List<String> untested,
      List<EffectTrial> effects,
      List<Difference> differences) {}

  private final Settings settings;
  private final List<TranscriptGrader> copies;

  public RunGrader(Settings settings, List<TranscriptGrader> copies) {
    this.settings = settings;
    this.copies = copies;
  }

  public RunResult result(List<ScenarioResult> graded, RunFacts facts) {
    List<ScenarioResult> results =
        facts.baseline().orElse(UnaryOperator.identity()).apply(Causes.withHabitsOnce(graded));
    List<JudgedConversation> conversations =
        copies.stream().map(copy -> copy.conversation).toList();
    List<Cause> causes = causes(results, conversations);
    List<String> untested = new ArrayList<>(Untested.of(results, causes));
    untested.addAll(facts.untested());
    // Only a live conversation can still change, and it has one copy.
    JudgedConversation first = conversations.get(0);
    List<AppliedCheck> logs = conversations.stream().map(JudgedConversation::applied).toList();
    first.read(() -> LogCoverage.unverified(logs)).map(first::safe).ifPresent(untested::add);
    untested.addAll(first.read(() -> LogCoverage.untested(logs)));
    return new RunResult(
        settings.connector().vendorName(),
        facts.settings(),
        settings.strict(),
        facts.baseline().isPresent(),
        facts.interrupted(),
        conversations.stream()
            .map(JudgedConversation::kitFailure)
            .filter(failure -> !failure.isEmpty())
            .findFirst()
            .orElse(""),
        facts.started(),
        Duration.between(facts.started(), Instant.now()),
        facts.spent(),
        facts.selection(),
        results,
        causes,
        conversations.stream().flatMap(copy -> copy.relaunches().stream()).toList(),
        untested,
        facts.effects(),
        facts.differences(),
        List.of());
  }

  /**
   * Grades a conversation that no run drives.
   *
   * @param damage why part of the recording is missing, if it is
   */
  RunResult ofRecording(String name, Instant started, Optional<String> damage) {
    List<ScenarioResult> results = new ArrayList<>();
    copies.forEach(copy -> results.addAll(copy.conversation.read(() -> copy.gradeAll(name))));
    if (results.isEmpty() || damage.isPresent()) {
      Reason why =
          new Reason(AbortKind.BLOCKED, Visible.line(damage.orElse("No message was recorded.")));
      Scenario missing = TranscriptGrader.named("unread", name + ": what is missing");
      results.add(ScenarioResult.untimed(missing, List.of(), Optional.of(why)));
    }
    Map<String, String> shown = new LinkedHashMap<>(Map.of("recording", Visible.line(name)));
    shown.putAll(settings.ofRecording());
    return result(
        results,
        new RunFacts(
            shown,
            started,
            false,
            Optional.empty(),
            TimeSpent.NONE,
            Selection.NO_SUITE,
            List.of(),
            List.of(),
            List.of()));
  }

  /** A reproducer is made from what was sent, so its secrets still have to be masked. */
  static List<Cause> causes(List<ScenarioResult> results, List<JudgedConversation> conversations) {
    UnaryOperator<String> mask =
        text -> {
          String masked = text;
          for (JudgedConversation conversation : conversations) {
            masked = conversation.transcript().secrets().mask(masked);
          }
          return masked;
        };
    return Causes.of(results).stream()
        .map(cause -> cause.with(cause.reproducer().map(steps -> steps.masked(mask))))
        .map(cause -> ReproducerText.withOriginalName(cause, results))
        .toList();
  }
}
