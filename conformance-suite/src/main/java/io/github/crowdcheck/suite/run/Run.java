package io.github.crowdcheck.suite.run;

import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.suite.catalog.Catalog;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.diagnosis.KnownTriggers;
import io.github.crowdcheck.suite.report.OutputFolder;
import io.github.crowdcheck.suite.result.Progress;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.settings.GameControlMode;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import io.github.crowdcheck.suite.text.RunOutput;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run of the suite against one mod, or against several copies of it. */
public final class Run {
  private static final Duration TIME_TO_CANCEL = Duration.ofSeconds(3);

  /** The note that holds the run's settings, for whoever reads the file. No rule does. */
  private static final String SETTINGS_NOTE = "run";

  private final Settings settings;
  private final Progress progress;
  private final BufferedReader keyboard;

  /** One for each copy of the mod that --jobs allows. */
  private final List<JudgedConversation> conversations;

  /**
   * Prepares a run.
   *
   * @param keyboard where the user's Enter comes from, with {@code --game-control prompt}
   */
  public Run(Settings settings, Progress progress, BufferedReader keyboard) {
    this.settings = settings;
    this.progress = progress;
    this.keyboard = keyboard;
    conversations =
        IntStream.range(0, settings.jobs().copies())
            .mapToObj(copy -> new JudgedConversation(settings, copy > 0))
            .toList();
  }

  /** Cuts the run short, from any thread. It still ends the mod and returns what it has. */
  public void cancel() {
    conversations.forEach(JudgedConversation::cancel);
  }

  /**
   * Runs the scenarios, and leaves the transcript in the folder. Call it once.
   *
   * @throws UsageException if the selection, a feature, the port or the command is unusable
   */
  public RunResult execute(OutputFolder out) {
    Catalog catalog = Catalog.load(settings);
    List<Scenario> selected = catalog.select(settings);
    BaselineGate gate = new BaselineGate(settings, catalog, progress, out::postpone);
    Catalog.ownFiles(settings.features()).forEach(own -> out.keepFeature(Path.of(own.name())));
    List<CucumberRunner> runners = new ArrayList<>();
    JoinedTranscript file = null;
    try (UserSteps steps = new UserSteps(settings)) {
      DryRun.check(settings, selected, steps).forEach(progress::notice);
      List<Recheck> rechecks =
          settings.earlierCauses().stream()
              .map(cause -> Recheck.of(cause, settings, selected, steps))
              .toList();
      rechecks.forEach(gate::expect);
      List<Scenario> chosen = Recheck.before(selected, rechecks);
      file = new JoinedTranscript(out.newTranscript(about()));
      Schedule.of(chosen, settings).forEach(share -> runners.add(new CucumberRunner(share, steps)));
      introduce();
      Workers workers = start(runners, file, gate);
      Map<String, String> shown = announce(workers, chosen.size());
      out.warmUp();
      workers.perform(this::cancel);
      RunResult result = workers.result(catalog, chosen, shown, gate);
      return out.withReproducerFiles(
          settings.failedOnly() ? CauseComparison.compared(result, rechecks) : result);
    } catch (IOException e) {
      throw UsageException.cannot("write the transcript in " + settings.out(), e);
    } finally {
      runners.forEach(CucumberRunner::close);
      Optional.ofNullable(file).ifPresent(out::finishTranscript);
    }
  }

  /**
   * Checks the settings, the features and their steps without touching the game, and says so.
   *
   * @throws UsageException naming what is wrong
   */
  public static String dryRun(Settings settings) {
    List<Scenario> chosen = Catalog.load(settings).select(settings);
    List<String> notices;
    try (UserSteps steps = new UserSteps(settings)) {
      notices = DryRun.check(settings, chosen, steps);
    } catch (IOException e) {
      throw UsageException.cannot("close the steps' class path", e);
    }
    return notices.stream().map(notice -> notice + "\n").collect(joining())
        + chosen.size()
        + " selected, "
        + chosen.stream().filter(scenario -> !scenario.file().bundled()).count()
        + " of them your own. Every step is defined, and nothing was run.";
  }

  private Map<String, String> about() {
    Map<String, String> about = settings.ofRecording();
    about.put("made", RunOutput.MADE_BY_A_RUN);
    return about;
  }

  /**
   * Shows what the pack says. A game that is already running would get its first effect at once, so
   * the user gets time to cancel.
   */
  private void introduce() {
    JudgedConversation conversation = conversations.get(0);
    settings.notices().forEach(text -> progress.notice(conversation.safe(text)));
    if (conversations.size() > 1 && settings.gameControl() == GameControlMode.COMMAND) {
      progress.notice(
          "With --jobs, the pause and resume commands must act only on the copy of the mod that has"
              + " their CROWDCHECK_PORT.");
    }
    if (settings.effectsProposed() && !settings.launched()) {
      progress.notice(
          "Beginning in " + Durations.seconds(TIME_TO_CANCEL) + ". Press Ctrl-C to cancel.");
      try {
        conversation.hold(TIME_TO_CANCEL);
      } catch (ScenarioAborted interrupted) {
        // The run goes on, and reports that it was interrupted.
      }
    }
  }

  private Workers start(List<CucumberRunner> runners, JoinedTranscript file, BaselineGate gate) {
    Progress oneAtATime = new LiveProgress(progress, gate);
    KnownTriggers known = new KnownTriggers();
    return new Workers(
        settings,
        runners.size(),
        copy ->
            new Worker(
                settings,
                conversations.get(copy),
                runners.get(copy),
                file.of(copy),
                oneAtATime,
                keyboard,
                known));
  }

  /** Says what is about to run, and returns the settings as the reports show them. */
  private Map<String, String> announce(Workers workers, int count) {
    JudgedConversation conversation = conversations.get(0);
    Map<String, String> described = settings.describe();
    described.put(Option.PORT.key(), workers.ports());
    described.replaceAll((key, value) -> conversation.safe(value));
    // Paths stay out of a file that is made to be shared.
    Map<String, String> noted = new HashMap<>(described);
    Stream.of(Option.COMMAND, Option.PACK, Option.BASELINE).map(Option::key).forEach(noted::remove);
    conversation.transcript().note(SETTINGS_NOTE, noted);
    progress.began(described, count);
    if (settings.instantEffect().isEmpty() && count > 1) {
      progress.notice(
          "No --instant-effect was chosen, so requests carry a made-up code, which the mod should"
              + " refuse.");
    }
    return described;
  }
}
