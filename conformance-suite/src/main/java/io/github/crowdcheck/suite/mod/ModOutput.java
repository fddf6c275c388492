package io.github.crowdcheck.suite.mod;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.crowdcheck.mock.transcript.Transcript;
import io.github.crowdcheck.suite.text.Durations;
import io.github.crowdcheck.suite.text.Visible;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The last lines that a launched mod printed, with the transcript time of each. */
public final class ModOutput {
  private static final int MAX_LINES = 2000;
  private static final int MAX_LINE_BYTES = 2000;

  private record Line(Duration time, String text) {}

  private final Transcript transcript;
  private final Deque<Line> lines = new ArrayDeque<>();

  public ModOutput(Transcript transcript) {
    this.transcript = transcript;
  }

  /** Reads the stream to its end. */
  void drain(InputStream stream) {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try (InputStream in = new BufferedInputStream(stream)) {
      for (int next = in.read(); next >= 0; next = in.read()) {
        if (next == '\n') {
          add(line);
        } else if (next != '\r' && line.size() < MAX_LINE_BYTES) {
          line.write(next);
        }
      }
    } catch (IOException e) {
      // The process has been ended.
    }
    if (line.size() > 0) {
      add(line);
    }
  }

  /** Returns the lines printed from one time up to another, masked and safe to show. */
  public synchronized List<String> between(Duration from, Duration to) {
    return lines.stream()
        .filter(line -> !Durations.exceeds(from, line.time()) && Durations.exceeds(to, line.time()))
        .map(line -> Visible.line(transcript.secrets().mask(line.text()).replace("\t", "    ")))
        .toList();
  }

  public List<String> last(int count) {
    List<String> all = between(Duration.ZERO, transcript.now());
    return all.subList(Math.max(0, all.size() - count), all.size());
  }

  private synchronized void add(ByteArrayOutputStream line) {
    lines.add(new Line(transcript.now(), line.toString(UTF_8)));
    line.reset();
    if (lines.size() > MAX_LINES) {
      lines.removeFirst();
    }
  }
}
