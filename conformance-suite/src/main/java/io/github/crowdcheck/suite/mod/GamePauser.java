package io.github.crowdcheck.suite.mod;

import io.github.crowdcheck.suite.catalog.Preconditions;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.settings.GameControlMode;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;

/** Pauses and resumes the game, and remembers for how long. */
public final class GamePauser {
  private final GameControlMode mode;
  private final GameControl control;
  private final JudgedConversation conversation;
  private final ExecutorService controlThread =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "crowdcheck-game-control");
            thread.setDaemon(true);
            return thread;
          });
  private volatile boolean paused;
  private Duration pausedAt = Duration.ZERO;
  private Duration pausedInScenario = Duration.ZERO;

  public GamePauser(GameControlMode mode, GameControl control, JudgedConversation conversation) {
    this.mode = mode;
    this.control = control;
    this.conversation = conversation;
  }

  /** Whether the game can be paused without a person's help. */
  public boolean automatic() {
    return mode != GameControlMode.NONE && mode != GameControlMode.PROMPT;
  }

  /** Returns how much longer an effect must last so that it is still running when paused. */
  public Duration allowance() {
    return Duration.ofSeconds(
        switch (mode) {
          case NONE, STDIN -> 0;
          case WEBSOCKET -> 1;
          case COMMAND -> 2;
          case PROMPT -> 15;
        });
  }

  public boolean paused() {
    return paused;
  }

  public void pause() {
    if (mode == GameControlMode.NONE) {
      throw ScenarioAborted.skipped(Preconditions.GAME_CONTROL);
    }
    if (!paused) {
      paused = true;
      pausedAt = conversation.now();
      ask(Mark.PAUSE, true);
    }
  }

  public void resume() {
    if (paused) {
      paused = false;
      ask(Mark.RESUME, false);
      pausedInScenario = pausedInScenario.plus(conversation.now().minus(pausedAt));
    }
  }

  public Duration pausedInScenario() {
    return pausedInScenario;
  }

  public void beginScenario() {
    pausedInScenario = Duration.ZERO;
  }

  /** Leaves the game running after an interruption, where that needs nobody's help. */
  public void close() {
    controlThread.shutdownNow();
    try {
      if (paused && (mode == GameControlMode.COMMAND || mode == GameControlMode.WEBSOCKET)) {
        control.setPaused(false);
      }
    } catch (IOException e) {
      // The run is over, and the user can see that the game is paused.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Asks on another thread, as a read from the keyboard cannot be interrupted. */
  private void ask(Mark note, boolean pause) {
    conversation.note(note);
    AtomicReference<Optional<String>> failure = new AtomicReference<>();
    controlThread.execute(
        () -> {
          Optional<String> outcome = attempt(pause);
          conversation.transcript().update(() -> failure.set(outcome));
        });
    conversation.await(() -> failure.get() != null, Duration.ofDays(1));
    Optional<String> problem =
        Objects.requireNonNullElse(failure.get(), Optional.of("nobody answered"));
    if (problem.isPresent()) {
      throw ScenarioAborted.blocked(
          "The game could not be " + (pause ? "paused" : "resumed") + ": " + problem.get() + ".");
    }
  }

  private Optional<String> attempt(boolean pause) {
    try {
      control.setPaused(pause);
      return Optional.empty();
    } catch (IOException | InterruptedException | UsageException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }
}
