package io.github.crowdcheck.suite.scenario;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.backend.Backend;
import io.github.crowdcheck.suite.catalog.Preconditions;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import java.time.Duration;

/** Performs actions. Steps, replays, experiments and the dashboard all act through it. */
public final class Performer {
  /** Several frames of a slow game. */
  public static final Duration FRAMES = Duration.ofMillis(250);

  /**
   * The time after a message that needs no answer. It keeps the next message out of the same read,
   * so that a framing fault is not blamed on this one.
   */
  public static final Duration APART = Duration.ofMillis(110);

  private final RunContext context;
  private final JudgedConversation conversation;
  private boolean pauseReported;

  Performer(RunContext context) {
    this.context = context;
    conversation = context.conversation();
  }

  /** Performs the action, and gives the game a moment to notice it where no answer will tell. */
  public void perform(Action action) {
    performAtOnce(action);
    if (action instanceof Action.Send send && !send.needsAnswer()) {
      conversation.hold(APART);
    } else if (action instanceof Action.Pause) {
      boolean timing = !context.timers().started().isEmpty();
      pauseReported = timing && context.timers().awaitReports(Answer.PAUSED);
      conversation.hold(timing ? Duration.ZERO : FRAMES);
    } else if (action instanceof Action.Resume && pauseReported) {
      context.timers().awaitReports(Answer.RESUMED);
    }
  }

  /** Performs the action, for a caller that keeps its own pace. */
  public void performAtOnce(Action action) {
    if (action instanceof Action.Send send) {
      context.backend().requests().send(send);
    } else if (action instanceof Action.Wait wait) {
      conversation.hold(wait.time());
    } else if (action instanceof Action.AwaitTimers) {
      context.timers().awaitEnd();
    } else if (action instanceof Action.Pause) {
      conversation.screen(action);
      context.game().pause();
    } else if (action instanceof Action.Resume) {
      context.game().resume();
    } else if (action instanceof Action.ServiceFault fault) {
      context.cloud().perform(fault);
    } else if (action instanceof Action.Cancel cancel) {
      context.cloud().perform(cancel);
    } else {
      conversation.screen(action);
      if (action instanceof Action.Drop drop && drop.midRequest()) {
        context.simpleTcp().requests().sendHalfARequest();
        conversation.hold(APART);
      }
      changeConnection(action, context.backend());
    }
  }

  /** The mock records these itself, as a frame or as a change of the connection. */
  private static void changeConnection(Action action, Backend backend) {
    if (action instanceof Action.Ping ping) {
      backend
          .webSocket()
          .orElseThrow(() -> ScenarioAborted.skipped(Preconditions.WEBSOCKET))
          .ping(ByteRun.of(ping.payload(), ISO_8859_1));
    } else if (action instanceof Action.Drop drop && drop.reset()) {
      backend.reset();
    } else if (action instanceof Action.Outage outage && !outage.begins()) {
      backend.appear();
    } else {
      if (action instanceof Action.Outage) {
        backend.disappear();
      }
      backend.hangUp();
    }
  }

  /** Whether the mod reported the last pause of a timed effect. */
  public boolean pauseReported() {
    return pauseReported;
  }
}
