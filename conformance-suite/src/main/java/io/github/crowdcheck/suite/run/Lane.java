package io.github.crowdcheck.suite.run;

import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.MaskingFilter;
import io.github.crowdcheck.suite.bench.Bench;
import io.github.crowdcheck.suite.bench.Conversation;
import io.github.crowdcheck.suite.result.Difference;
import io.github.crowdcheck.suite.result.EffectTrial;
import io.github.crowdcheck.suite.result.Progress;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.result.WireLog;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.steps.Stage;
import java.io.BufferedReader;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** One copy of the mod, with a mock of its own and its share of the scenarios. */
final class Lane {
  final Conversation talk;

  private final Script script;
  private final Bench bench;
  private final Session session;
  private Duration ended = Duration.ZERO;

  /**
   * Starts the mock, and launches the mod if there is a command.
   *
   * @param file gets the conversation, masked
   * @throws UsageException if the port or the command cannot be used
   */
  Lane(
      Settings settings,
      Conversation talk,
      Script script,
      Consumer<Entry> file,
      Progress progress,
      BufferedReader keyboard) {
    this.talk = talk;
    this.script = script;
    WireLog wire = new WireLog();
    talk.transcript().subscribe(new MaskingFilter(talk.transcript().secrets(), file.andThen(wire)));
    bench = Bench.open(settings, talk, text -> progress.notice(talk.safe(text)), keyboard);
    session = new Session(bench, wire, progress::finished);
  }

  int port() {
    return bench.service().port();
  }

  /** Runs the scenarios on this thread, and ends the mod. */
  void perform() {
    try (bench) {
      Stage.using(bench, () -> script.perform(session, false));
    } finally {
      ended = talk.now();
    }
  }

  /** Ends the mod without running anything. */
  void abandon() {
    bench.close();
  }

  Duration ended() {
    return ended;
  }

  List<ScenarioResult> results() {
    return session.results();
  }

  List<Difference> differences() {
    return bench.differences();
  }

  List<EffectTrial> trials() {
    return bench.trials().stream()
        .map(
            trial ->
                new EffectTrial(
                    talk.safe(trial.effect()),
                    talk.safe(trial.choices()),
                    talk.safe(trial.answer())))
        .toList();
  }
}
