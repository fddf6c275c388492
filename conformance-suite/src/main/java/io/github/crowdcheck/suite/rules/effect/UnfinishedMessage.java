package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import java.nio.charset.StandardCharsets;

/** Knows whether the app has sent only a part of a message over plain TCP. */
public final class UnfinishedMessage {
  private final boolean tcp;
  private boolean now;
  private boolean atLastDrop;

  public UnfinishedMessage(boolean tcp) {
    this.tcp = tcp;
  }

  public void follow(Entry entry) {
    if (entry.event() instanceof Event.Bytes bytes && bytes.direction() == Direction.TO_MOD) {
      now = tcp && !bytes.data().text(StandardCharsets.ISO_8859_1).endsWith("\0");
    } else if (entry.event() instanceof Event.Connection event) {
      atLastDrop = event.change().endedByApp() ? now : atLastDrop;
      now = false;
    }
  }

  public boolean now() {
    return now;
  }

  /** Whether that was so when the app last ended a connection. */
  public boolean atLastDrop() {
    return atLastDrop;
  }
}
