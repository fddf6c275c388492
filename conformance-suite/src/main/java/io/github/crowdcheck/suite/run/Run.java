package io.github.crowdcheck.suite.run;

import io.github.crowdcheck.mock.transcript.MaskingFilter;
import io.github.crowdcheck.mock.transcript.TranscriptWriter;
import io.github.crowdcheck.suite.bench.Bench;
import io.github.crowdcheck.suite.bench.Conversation;
import io.github.crowdcheck.suite.bench.Halt;
import io.github.crowdcheck.suite.catalog.Catalog;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.report.OutputFolder;
import io.github.crowdcheck.suite.result.Difference;
import io.github.crowdcheck.suite.result.EffectTrial;
import io.github.crowdcheck.suite.result.Progress;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.WireLog;
import io.github.crowdcheck.suite.rules.Notes;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.steps.Stage;
import io.github.crowdcheck.suite.text.Durations;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.io.BufferedReader;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One run of the suite against one mod. */
public final class Run {
  private static final Duration TIME_TO_OBJECT = Duration.ofSeconds(3);

  private final Settings settings;
  private final Progress progress;
  private final BufferedReader keyboard;
  private final Conversation talk;

  /**
   * Prepares a run.
   *
   * @param keyboard where the user's Enter comes from, with {@code --game-control prompt}
   */
  public Run(Settings settings, Progress progress, BufferedReader keyboard) {
    this.settings = settings;
    this.progress = progress;
    this.keyboard = keyboard;
    talk = new Conversation(settings);
  }

  /** Cuts the run short, from any thread. It still ends the mod and returns what it has. */
  public void cancel() {
    talk.cancel();
  }

  /**
   * Runs the scenarios, and leaves the transcript in the folder. Call it once.
   *
   * @throws UsageException if the selection, a feature, the port or the command is unusable
   */
  public RunResult execute(OutputFolder out) {
    Catalog catalog = Catalog.load(settings);
    List<Scenario> chosen = catalog.select(settings);
    Gate gate = new Gate(settings, catalog, progress);
    try (OwnSteps steps = rehearsed(chosen);
        TranscriptWriter file = out.newTranscript(about());
        Script script = new Script(chosen, steps)) {
      WireLog wire = new WireLog();
      talk.transcript()
          .subscribe(new MaskingFilter(talk.transcript().secrets(), file.andThen(wire)));
      introduce();
      return perform(script, chosen.size(), wire, out, gate);
    } catch (IOException e) {
      throw UsageException.cannot("write the transcript in " + settings.out(), e);
    }
  }

  /**
   * Shows what the pack says. A game that is already running would get its first effect at once, so
   * there is time to object.
   */
  private void introduce() {
    settings.notices().forEach(text -> progress.notice(safe(text)));
    if (settings.effectsProposed() && !settings.launched()) {
      progress.notice("Beginning in " + Durations.seconds(TIME_TO_OBJECT) + "; Ctrl-C stops.");
      try {
        talk.hold(TIME_TO_OBJECT);
      } catch (Halt interrupted) {
        // The run goes on to report that.
      }
    }
  }

  /**
   * Checks the settings, the features and their steps without touching the game, and says so.
   *
   * @throws UsageException naming what is wrong
   */
  public static String dryRun(Settings settings) {
    Catalog catalog = Catalog.load(settings);
    List<Scenario> chosen = catalog.select(settings);
    try (OwnSteps steps = new OwnSteps(settings)) {
      Rehearsal.check(chosen, steps);
    } catch (IOException e) {
      throw UsageException.cannot("close the steps' class path", e);
    }
    return chosen.size()
        + " selected, "
        + chosen.stream().filter(scenario -> !scenario.file().bundled()).count()
        + " of them your own. Every step is defined, and nothing was run.";
  }

  private OwnSteps rehearsed(List<Scenario> chosen) {
    OwnSteps steps = new OwnSteps(settings);
    Rehearsal.check(chosen, steps);
    return steps;
  }

  private Map<String, String> about() {
    Map<String, String> about = settings.ofRecording();
    about.put("made", "a run of CrowdCheck's mock against a mod");
    return about;
  }

  private RunResult perform(Script script, int count, WireLog wire, OutputFolder out, Gate gate) {
    Instant started = Instant.now();
    Map<String, String> described = settings.describe();
    Session session;
    List<EffectTrial> effects;
    List<Difference> differences;
    try (Bench bench = Bench.open(settings, talk, text -> progress.notice(safe(text)), keyboard)) {
      described.put(Option.PORT.key(), String.valueOf(bench.service().port()));
      described.replaceAll((key, value) -> safe(value));
      // Paths stay out of a file that is made to be shared.
      Map<String, String> noted = new HashMap<>(described);
      Stream.of(Option.COMMAND, Option.PACK, Option.BASELINE)
          .map(Option::key)
          .forEach(noted::remove);
      talk.transcript().note(Notes.RUN, noted);
      progress.began(described, count);
      out.warmUp();
      if (settings.instantEffect().isEmpty() && count > 1) {
        progress.notice(
            "No --instant-effect was chosen, so requests carry a made-up code, which the mod should"
                + " refuse.");
      }
      session = new Session(bench, wire, result -> progress.finished(gate.mark(result)));
      Stage.using(bench, () -> script.perform(session, false));
      differences = bench.differences();
      effects =
          bench.trials().stream()
              .map(
                  trial ->
                      new EffectTrial(
                          safe(trial.effect()), safe(trial.choices()), safe(trial.answer())))
              .toList();
    }
    return new RunResult(
        settings.connector().vendorName(),
        described,
        settings.strict() || settings.baseline().isPresent(),
        talk.cancelled(),
        started,
        Duration.between(started, Instant.now()),
        gate.judge(session.results(), talk.cancelled()),
        effects,
        differences);
  }

  private String safe(String text) {
    return Visible.line(talk.transcript().secrets().mask(text));
  }
}
