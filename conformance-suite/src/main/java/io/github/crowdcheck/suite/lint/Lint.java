package io.github.crowdcheck.suite.lint;

import io.github.crowdcheck.mock.cloud.MockCloud;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.MaskingFilter;
import io.github.crowdcheck.mock.transcript.Transcript;
import io.github.crowdcheck.mock.transcript.TranscriptReader;
import io.github.crowdcheck.mock.transcript.TranscriptWriter;
import io.github.crowdcheck.suite.catalog.Catalog;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.replay.Fixtures;
import io.github.crowdcheck.suite.report.OutputFolder;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.WireLog;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.RunOutput;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Applies every rule to a recording. */
public final class Lint {
  /** How often new findings get their excerpts. The wire log keeps more entries than this. */
  private static final int LOOK_EVERY = 64;

  private final Settings settings;
  private final TranscriptWriter copy;

  /** One for each copy of the mod that the recording has shown so far. */
  private final List<TranscriptGrader> graders = new ArrayList<>();

  private TranscriptGrader grader;

  private Lint(Settings settings, TranscriptWriter copy) {
    this.settings = settings;
    this.copy = copy;
    grader = newGrader();
  }

  /**
   * Judges a file or a bundled recording, and leaves a copy as the folder's transcript.
   *
   * @throws UsageException if it is missing, is no transcript, or has a newer format
   */
  public static RunResult of(String name, Settings settings, OutputFolder out) {
    try (TranscriptReader reader = Fixtures.open(name)) {
      Map<String, String> about =
          new LinkedHashMap<>(Map.of(RunOutput.COPIED_BY, "crowdcheck lint"));
      about.putAll(reader.about());
      TranscriptWriter copy = out.newTranscript(about);
      out.keepIfTranscript(Path.of(name));
      Instant started = Instant.now();
      Lint lint = new Lint(settings, copy);
      try {
        Optional<String> damage =
            reader.read(lint::add).map(found -> Fixtures.describe(name, found));
        Catalog.ownFiles(settings.features())
            .forEach(file -> out.keepFeature(Path.of(file.name())));
        return out.withReproducerFiles(
            new RunGrader(settings, lint.graders).ofRecording(name, started, damage));
      } finally {
        out.finishTranscript(copy);
      }
    } catch (IOException e) {
      throw UsageException.cannot("read " + name, e);
    }
  }

  private void add(Entry entry) {
    if (entry.is(RunNote.Copy.class)
        && grader.hasScenarios()
        && grader.conversation.kitFailure().isEmpty()) {
      grader = newGrader();
    }
    grader.conversation.transcript().add(entry.time(), entry.connection(), entry.event());
    if (entry.index() % LOOK_EVERY == 0) {
      grader.news();
    }
  }

  private TranscriptGrader newGrader() {
    JudgedConversation conversation = new JudgedConversation(settings);
    Transcript transcript = conversation.transcript();
    if (settings.connector().cloud()) {
      MockCloud.SECRETS.forEach(transcript.secrets()::add);
    }
    WireLog wire = new WireLog();
    transcript.subscribe(new MaskingFilter(transcript.secrets(), copy.andThen(wire)));
    graders.add(new TranscriptGrader(settings, conversation, wire));
    return graders.get(graders.size() - 1);
  }
}
