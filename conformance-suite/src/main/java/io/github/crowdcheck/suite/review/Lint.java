package io.github.crowdcheck.suite.review;

import io.github.crowdcheck.mock.cloud.MockCloud;
import io.github.crowdcheck.mock.transcript.MaskingFilter;
import io.github.crowdcheck.mock.transcript.Transcript;
import io.github.crowdcheck.mock.transcript.TranscriptReader;
import io.github.crowdcheck.mock.transcript.TranscriptWriter;
import io.github.crowdcheck.suite.bench.Conversation;
import io.github.crowdcheck.suite.replay.Fixtures;
import io.github.crowdcheck.suite.report.OutputFolder;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.WireLog;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** Applies every rule to a recording. */
public final class Lint {
  /** Fewer entries than the log keeps of a conversation's end. */
  private static final int LOOK_EVERY = 64;

  private Lint() {}

  /**
   * Judges a file or a bundled recording, and leaves a copy as the folder's transcript.
   *
   * @throws UsageException if it is missing, is no transcript, or has a newer format
   */
  public static RunResult of(String name, Settings settings, OutputFolder out) {
    Conversation talk = new Conversation(settings);
    Transcript transcript = talk.transcript();
    if (settings.connector().cloud()) {
      MockCloud.SECRETS.forEach(transcript.secrets()::add);
    }
    WireLog wire = new WireLog();
    try (TranscriptReader reader = Fixtures.open(name);
        TranscriptWriter copy = out.newTranscript(reader.about())) {
      out.spare(Path.of(name));
      transcript.subscribe(new MaskingFilter(transcript.secrets(), copy.andThen(wire)));
      Review review = new Review(settings, talk, wire);
      Optional<TranscriptReader.Damage> damage =
          reader.read(
              entry -> {
                transcript.add(entry.time(), entry.connection(), entry.event());
                if (entry.index() % LOOK_EVERY == 0) {
                  review.news();
                }
              });
      return review.result(name, damage.map(found -> Fixtures.describe(name, found)));
    } catch (IOException e) {
      throw UsageException.cannot("read " + name, e);
    }
  }
}
