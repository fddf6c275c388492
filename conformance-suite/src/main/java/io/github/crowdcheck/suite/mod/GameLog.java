package io.github.crowdcheck.suite.mod;

import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.effect.AppliedCheck;
import io.github.crowdcheck.suite.settings.AppliedPattern;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Follows the game's log through a run, and notes when it is time to judge by it. */
public final class GameLog implements AutoCloseable {
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);
  private static final Duration STEP = Duration.ofMillis(5);

  private final JudgedConversation conversation;
  private final AppliedCheck applied;
  private final ModOutput output;
  private final LogNotes notes;
  private final Optional<OutputFile> file;
  private final boolean searched;
  private final CountDownLatch closing = new CountDownLatch(1);

  /** Begins at the log's present end. Make it before the mod is launched. */
  public GameLog(Settings settings, JudgedConversation conversation, ModOutput output) {
    this.conversation = conversation;
    this.output = output;
    applied = conversation.applied();
    Optional<AppliedPattern> pattern = settings.log().pattern();
    Optional<Path> path = settings.log().file();
    searched = pattern.isPresent();
    notes =
        new LogNotes(
            conversation.transcript(), pattern, () -> conversation.read(applied::requests));
    if (searched) {
      boolean inherited = !settings.launched() && path.filter(Files::exists).isPresent();
      conversation.note(new RunNote.LogWatched(pattern.get().text(), inherited));
      ModProcess.daemon(this::judgeBetweenScenarios);
      // A game may print what it logs, so searching both would count each effect twice.
      if (path.isEmpty()) {
        output.shareLaunches(notes);
      }
    }
    file = path.map(log -> output.ofGame(log, notes));
  }

  /** Reads what has been written. It waits a moment only if a line is still expected. */
  public void catchUp() {
    read();
    if (searched) {
      waitUntil(applied::nextLineDue);
      if (conversation.read(applied::hasNews)) {
        conversation.note(Mark.LOG_READ);
      }
    }
  }

  /** Whether the log has been seen to show the effect. */
  public boolean shows(String code) {
    catchUp();
    return conversation.read(() -> applied.shows(code));
  }

  /** Waits once for a slow log to catch up, while the game still runs. */
  public void awaitLateLines() {
    if (searched) {
      read();
      waitUntil(applied::lastLineDue);
    }
  }

  /** Call it after a launched mod has ended, as some logs are written only then. */
  @Override
  public void close() {
    closing.countDown();
    file.ifPresent(OutputFile::close);
    notes.close();
    if (searched) {
      conversation.note(Mark.LOG_END);
    }
  }

  private void read() {
    output.catchUp();
    file.ifPresent(OutputFile::catchUp);
  }

  private void waitUntil(Supplier<Duration> due) {
    Duration latest = conversation.now().plus(LONGEST_WAIT);
    try {
      while (!conversation.cancelled()
          && Durations.exceeds(Durations.min(latest, conversation.read(due)), conversation.now())
          && !closing.await(STEP.toMillis(), TimeUnit.MILLISECONDS)) {
        read();
      }
    } catch (InterruptedException e) {
      conversation.cancel();
    }
  }

  /** A run judges the log after each scenario. {@code serve} has none, so it needs this. */
  private void judgeBetweenScenarios() {
    try {
      while (!closing.await(500, TimeUnit.MILLISECONDS)) {
        conversation
            .transcript()
            .update(
                () -> {
                  if (closing.getCount() > 0 && applied.wantsLook(conversation.now())) {
                    conversation.note(Mark.LOG_READ);
                  }
                });
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
