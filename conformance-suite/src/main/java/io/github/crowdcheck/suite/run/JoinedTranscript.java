package io.github.crowdcheck.suite.run;

import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.TranscriptReader;
import io.github.crowdcheck.mock.transcript.TranscriptWriter;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.text.Folders;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * One transcript file for all copies of the mod. The first copy's conversation goes straight in;
 * each other's follows whole at the end, after a {@link RunNote.Copy} note and with its clock moved
 * on.
 */
final class JoinedTranscript implements Closeable {
  private final TranscriptWriter file;
  private final Path scratch = Folders.temporary("copies");
  private final List<TranscriptWriter> parts = new ArrayList<>();
  private Duration latest = Duration.ZERO;

  JoinedTranscript(TranscriptWriter file) {
    this.file = file;
  }

  /** Returns where a copy's entries go. Ask for the copies in order, from 0. */
  Consumer<Entry> of(int copy) {
    if (copy == 0) {
      return this::write;
    }
    try {
      parts.add(new TranscriptWriter(scratch.resolve(String.valueOf(copy))));
    } catch (IOException e) {
      throw UsageException.cannot("write a transcript in " + scratch, e);
    }
    return parts.get(copy - 1);
  }

  @Override
  public void close() throws IOException {
    try (file) {
      for (int copy = 1; copy <= parts.size(); copy++) {
        parts.get(copy - 1).close();
        append(copy);
      }
    } finally {
      Folders.discard(scratch);
    }
  }

  private synchronized void append(int copy) throws IOException {
    Duration origin = latest;
    write(new Entry(0, origin, 0, new RunNote.Copy(copy + 1L).toEvent()));
    try (TranscriptReader part =
        new TranscriptReader(Files.newInputStream(scratch.resolve(String.valueOf(copy))))) {
      part.read(
          entry ->
              write(
                  new Entry(
                      entry.index(),
                      origin.plus(entry.time()),
                      entry.connection(),
                      entry.event())));
    }
  }

  private synchronized void write(Entry entry) {
    latest = entry.time();
    file.accept(entry);
  }
}
