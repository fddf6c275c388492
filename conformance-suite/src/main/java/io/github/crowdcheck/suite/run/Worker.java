package io.github.crowdcheck.suite.run;

import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.MaskingFilter;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.diagnosis.KnownTriggers;
import io.github.crowdcheck.suite.lint.TranscriptGrader;
import io.github.crowdcheck.suite.result.EffectTrial;
import io.github.crowdcheck.suite.result.Progress;
import io.github.crowdcheck.suite.result.WireLog;
import io.github.crowdcheck.suite.scenario.RunContext;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.steps.ScenarioState;
import java.io.BufferedReader;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One copy of the mod, with a mock of its own and its share of the scenarios. */
final class Worker {
  final RunContext context;
  final TranscriptGrader grader;
  final ResultCollector collector;

  private final CucumberRunner runner;
  private Duration ended = Duration.ZERO;

  /**
   * Starts the mock, and launches the mod if there is a command.
   *
   * @param file gets the conversation, masked
   * @throws UsageException if the port or the command cannot be used
   */
  Worker(
      Settings settings,
      JudgedConversation conversation,
      CucumberRunner runner,
      Consumer<Entry> file,
      Progress progress,
      BufferedReader keyboard,
      KnownTriggers known) {

    this.runner = runner;
    WireLog wire = new WireLog();
    conversation
        .transcript()
        .subscribe(new MaskingFilter(conversation.transcript().secrets(), file.andThen(wire)));
    grader = new TranscriptGrader(settings, conversation, wire);
    context =
        RunContext.open(
            settings,
            conversation,
            text -> progress.notice(conversation.safe(text)),
            keyboard,
            known);
    collector = new ResultCollector(context, grader, progress::finished);
  }

  /** Runs the scenarios on this thread, and ends the mod. */
  void perform() {
    try (context) {
      ScenarioState.using(context, () -> runner.perform(collector, false));
    } finally {
      ended = context.conversation().now();
    }
  }

  Duration ended() {
    return ended;
  }

  Stream<EffectTrial> trials() {
    return context.trials().stream().map(trial -> trial.filtered(context.conversation()::safe));
  }
}
