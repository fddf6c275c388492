package io.github.crowdcheck.suite.mod;

import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.conversation.Stopwatch;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.UsageException;
import java.time.Duration;

/**
 * Notices a mod that connects before the launch, and that would get the launched mod's verdict.
 * Which process has connected says nothing, because a mod may come through Steam, Docker, WSL or a
 * tunnel.
 */
public final class EarlyCallers {
  /** Most mods try to connect every second or two. */
  private static final Duration LISTENING = Duration.ofMillis(2200);

  private final Settings settings;
  private final JudgedConversation conversation;
  private volatile boolean called;

  /** Begins to watch. Call it before the mock listens. */
  public EarlyCallers(Settings settings, JudgedConversation conversation) {
    this.settings = settings;
    this.conversation = conversation;
    conversation.transcript().subscribe(this::see);
  }

  private void see(Entry entry) {
    if (entry.event() instanceof Event.HttpCall
        || entry.event() instanceof Event.Bytes
        || (entry.event() instanceof Event.Connection event && event.change() == Change.OPENED)) {
      called = true;
    }
  }

  /**
   * Listens for a moment, if the port is one that another mod can know.
   *
   * @throws UsageException if something has connected
   */
  public void requireNone() {
    if (settings.port() == 0
        || !(settings.connector().cloud() || settings.connector().mode().appListens())) {
      return;
    }
    try {
      conversation
          .stopwatch()
          .during(Stopwatch.Purpose.MEETING, () -> conversation.await(() -> called, LISTENING));
    } catch (ScenarioAborted interrupted) {
      return; // The first scenario reports it.
    }
    if (called) {
      throw new UsageException(
          "Something connected to port "
              + settings.port()
              + " before the mod was launched, so the verdict could be about another mod. Close"
              + " the game that is already running, or choose another --port. To test that game,"
              + " leave out the command.");
    }
  }
}
