package io.github.crowdcheck.suite.diagnosis;

import static io.github.crowdcheck.suite.rules.Rule.Flag.GRAVE;

import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.wire.PeerEnd;
import io.github.crowdcheck.suite.result.Aftermath;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.effect.EffectCheck;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Reply;

/** Follows the transcript, to say what the mod did after a fault. Use it under its monitor. */
final class AftermathWatch implements EffectCheck {
  private long lastOpened = -1;
  private long lastLost = -1;
  private long lastLateAnswer = -1;
  private long lastDrop = -1;
  private Aftermath afterLastDrop = Aftermath.STAYS_AWAY;

  @Override
  public void onEntry(Entry entry) {
    if (entry.event() instanceof Event.Connection event) {
      if (event.change() == Change.OPENED) {
        lastOpened = entry.index();
      } else if (event.change().endedByApp()) {
        lastDrop = entry.index();
        afterLastDrop = Aftermath.STAYS_AWAY;
      } else if (event.change().ends()) {
        lastLost = entry.index();
      }
    }
    entry
        .note(PeerEnd.class)
        .ifPresent(
            end ->
                afterLastDrop =
                    end.closed() ? Aftermath.CLOSES_AND_STAYS_AWAY : Aftermath.MISSES_THE_CLOSE);
  }

  @Override
  public void onReply(Order order, Reply reply) {
    if (order.overdue() && order.last().isEmpty()) {
      lastLateAnswer = reply.entry().index();
    }
  }

  /**
   * Returns the aftermath of the finding.
   *
   * @param answers whether the mod has answered a purchase since
   * @param connected whether it is connected now
   */
  Aftermath of(Finding finding, boolean answers, boolean connected) {
    long from = finding.evidence().from();
    if (finding.rule().has(GRAVE)) {
      return Aftermath.EXITS;
    }
    if (answers) {
      return lastLateAnswer > from
          ? Aftermath.COMES_BACK_LATE
          : lastLost > from ? Aftermath.RECONNECTS : Aftermath.STILL_ANSWERS;
    }
    if (connected || lastOpened > Math.max(from, lastDrop)) {
      return Aftermath.STAYS_DEAF;
    }
    return lastDrop > Math.max(from, lastLost) ? afterLastDrop : Aftermath.STAYS_AWAY;
  }
}
