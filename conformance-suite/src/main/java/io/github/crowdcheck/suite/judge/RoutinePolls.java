package io.github.crowdcheck.suite.judge;

import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;

/**
 * Recognises the entries of routine polls. The checks do not see them, so that no fault is blamed
 * on one.
 */
final class RoutinePolls {
  private boolean due;

  /** Takes each entry in turn, and returns whether it is part of a routine poll. */
  boolean includes(Entry entry) {
    Event event = entry.event();
    if (event instanceof Event.Message message && message.direction() == Direction.TO_MOD) {
      boolean poll = due;
      due = false;
      return poll;
    }
    // A poll is never written if its connection has just ended.
    due =
        entry.is(Mark.POLL)
            || (due && !(event instanceof Event.Connection) && !entry.is(RunNote.Acting.class));
    return due
        && ((event instanceof Event.Bytes bytes && bytes.direction() == Direction.TO_MOD)
            || (event instanceof Event.Frame frame && frame.direction() == Direction.TO_MOD));
  }
}
