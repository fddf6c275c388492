package io.github.crowdcheck.mock.transcript;

import java.time.Duration;
import java.util.Optional;

/**
 * One line of a transcript.
 *
 * @param index the position in the transcript, from 0
 * @param time monotonic time since the transcript began
 * @param connection the connection's number, from 1, or 0 for none
 */
public record Entry(long index, Duration time, int connection, Event event) {
  /** Returns this entry's note if it has the given name. */
  public Optional<Event.Note> note(String name) {
    return event instanceof Event.Note note && note.name().equals(name)
        ? Optional.of(note)
        : Optional.empty();
  }
}
