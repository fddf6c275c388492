package io.github.crowdcheck.suite.run;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.mock.wire.Sockets;
import io.github.crowdcheck.suite.bench.Conversation;
import io.github.crowdcheck.suite.catalog.Catalog;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.report.OutputFolder;
import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.result.Progress;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.rules.Notes;
import io.github.crowdcheck.suite.settings.GameControlMode;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.BufferedReader;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of the suite against one mod, or against several copies of it. */
public final class Run {
  private static final Duration TIME_TO_OBJECT = Duration.ofSeconds(3);

  private final Settings settings;
  private final Progress progress;
  private final BufferedReader keyboard;

  /** One for each copy that there may be. */
  private final List<Conversation> talks;

  /**
   * Prepares a run.
   *
   * @param keyboard where the user's Enter comes from, with {@code --game-control prompt}
   */
  public Run(Settings settings, Progress progress, BufferedReader keyboard) {
    this.settings = settings;
    this.progress = progress;
    this.keyboard = keyboard;
    talks =
        IntStream.range(0, settings.jobs().copies())
            .mapToObj(copy -> new Conversation(settings, copy > 0))
            .toList();
  }

  /** Cuts the run short, from any thread. It still ends the mod and returns what it has. */
  public void cancel() {
    talks.forEach(Conversation::cancel);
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
    List<Script> scripts = new ArrayList<>();
    try (OwnSteps steps = rehearsed(chosen);
        JoinedTranscript file = new JoinedTranscript(out.newTranscript(about()))) {
      Schedule.of(chosen, settings).forEach(share -> scripts.add(new Script(share, steps)));
      introduce();
      Instant started = Instant.now();
      List<Lane> lanes = open(scripts, file, gate);
      Map<String, String> described = announce(lanes, chosen.size());
      out.warmUp();
      perform(lanes);
      return conclude(chosen, lanes, described, started, gate);
    } catch (IOException e) {
      throw UsageException.cannot("write the transcript in " + settings.out(), e);
    } finally {
      scripts.forEach(Script::close);
    }
  }

  /**
   * Checks the settings, the features and their steps without touching the game, and says so.
   *
   * @throws UsageException naming what is wrong
   */
  public static String dryRun(Settings settings) {
    List<Scenario> chosen = Catalog.load(settings).select(settings);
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

  /**
   * Shows what the pack says. A game that is already running would get its first effect at once, so
   * there is time to object.
   */
  private void introduce() {
    Conversation talk = talks.get(0);
    settings.notices().forEach(text -> progress.notice(talk.safe(text)));
    if (talks.size() > 1 && settings.gameControl() == GameControlMode.COMMAND) {
      progress.notice(
          "With --jobs, the pause and resume commands must act only on the copy of the mod that has"
              + " their CROWDCHECK_PORT.");
    }
    if (settings.effectsProposed() && !settings.launched()) {
      progress.notice("Beginning in " + Durations.seconds(TIME_TO_OBJECT) + "; Ctrl-C stops.");
      try {
        talk.hold(TIME_TO_OBJECT);
      } catch (Halt interrupted) {
        // The run goes on to report that.
      }
    }
  }

  private List<Lane> open(List<Script> scripts, JoinedTranscript file, Gate gate)
      throws IOException {
    Progress oneAtATime =
        new Progress() {
          @Override
          public synchronized void notice(String text) {
            progress.notice(text);
          }

          @Override
          public synchronized void finished(ScenarioResult scenario) {
            progress.finished(gate.mark(scenario));
          }
        };
    List<Lane> lanes = new ArrayList<>();
    try {
      for (int copy = 0; copy < scripts.size(); copy++) {
        lanes.add(
            new Lane(
                settings, talks.get(copy), scripts.get(copy), file.of(copy), oneAtATime, keyboard));
      }
      return lanes;
    } catch (IOException | RuntimeException e) {
      lanes.forEach(Lane::abandon);
      throw e;
    }
  }

  /** Says what is about to run, and returns the settings as the reports show them. */
  private Map<String, String> announce(List<Lane> lanes, int count) {
    Conversation talk = talks.get(0);
    Map<String, String> described = settings.describe();
    described.put(
        Option.PORT.key(),
        lanes.stream().map(lane -> String.valueOf(lane.port())).collect(joining(", ")));
    described.replaceAll((key, value) -> talk.safe(value));
    // Paths stay out of a file that is made to be shared.
    Map<String, String> noted = new HashMap<>(described);
    Stream.of(Option.COMMAND, Option.PACK, Option.BASELINE).map(Option::key).forEach(noted::remove);
    talk.transcript().note(Notes.RUN, noted);
    progress.began(described, count);
    if (settings.instantEffect().isEmpty() && count > 1) {
      progress.notice(
          "No --instant-effect was chosen, so requests carry a made-up code, which the mod should"
              + " refuse.");
    }
    return described;
  }

  /**
   * Runs the first lane on this thread, and each other on its own. If the kit fails in one, all
   * stop.
   */
  private void perform(List<Lane> lanes) {
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Consumer<Lane> guarded =
        lane -> {
          try {
            lane.perform();
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            cancel();
          }
        };
    List<CompletableFuture<?>> others = new ArrayList<>();
    lanes.stream()
        .skip(1)
        .forEach(
            lane ->
                others.add(
                    CompletableFuture.runAsync(
                        () -> guarded.accept(lane), task -> Sockets.daemon("lane", task))));
    guarded.accept(lanes.get(0));
    others.forEach(CompletableFuture::join);
    Throwable thrown = failure.get();
    if (thrown != null) {
      throw thrown instanceof RuntimeException known ? known : new IllegalStateException(thrown);
    }
  }

  private RunResult conclude(
      List<Scenario> chosen,
      List<Lane> lanes,
      Map<String, String> described,
      Instant started,
      Gate gate) {
    Map<String, ScenarioResult> results =
        lanes.stream()
            .flatMap(lane -> lane.results().stream())
            .collect(Collectors.toMap(result -> result.scenario().id(), result -> result));
    boolean interrupted = talks.stream().anyMatch(Conversation::cancelled);
    return new RunResult(
        settings.connector().vendorName(),
        described,
        settings.strict() || settings.baseline().isPresent(),
        interrupted,
        started,
        Duration.between(started, Instant.now()),
        Collections.max(lanes, Comparator.comparing(Lane::ended)).talk.stopwatch().spent(),
        gate.judge(
            chosen.stream().map(scenario -> requireNonNull(results.get(scenario.id()))).toList(),
            interrupted),
        lanes.stream().flatMap(lane -> lane.trials().stream()).toList(),
        lanes.stream().flatMap(lane -> lane.differences().stream()).toList());
  }
}
