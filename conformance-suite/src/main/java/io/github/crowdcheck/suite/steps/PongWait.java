package io.github.crowdcheck.suite.steps;

import io.github.crowdcheck.mock.wire.WebSocketLink;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.catalog.Preconditions;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Has a mod on a WebSocket show that it answers pings. */
final class PongWait {

  /** A pong must come sooner than the minute that the cloud allows for an effect. */
  private static final Duration LONGEST = Duration.ofSeconds(10);

  private final ScenarioState state;

  PongWait(ScenarioState state) {
    this.state = state;
  }

  /** Pings, and returns at the pong or once its absence has been noted. */
  void pingAndAwait() {
    WebSocketLink socket =
        state
            .backend()
            .webSocket()
            .orElseThrow(() -> ScenarioAborted.skipped(Preconditions.WEBSOCKET));
    JudgedConversation conversation = state.conversation();
    Duration began = conversation.now();
    state.perform(new Action.Ping("CrowdCheck"));
    BooleanSupplier settled = () -> !socket.awaitsPong() || !socket.isOpen();
    // Some libraries send a pong only when next used. The last purchase also rules out a hitch.
    if (!conversation.await(settled, ScenarioState.FRAMES)
        && !afterPurchase(settled, ScenarioState.FRAMES)
        && !afterPurchase(settled, Durations.min(state.settings().responseTimeout(), LONGEST))
        && !afterPurchase(settled, ScenarioState.FRAMES)) {
      conversation.note(new RunNote.NoPong(Durations.seconds(conversation.now().minus(began))));
    } else if (socket.awaitsPong()) {
      throw conversation.unmet("The connection ended before the mod had answered the ping.");
    }
  }

  private boolean afterPurchase(BooleanSupplier settled, Duration limit) {
    state.purchases().probe();
    state.purchases().expectAnswers();
    return state.conversation().await(settled, limit);
  }
}
