package io.github.crowdcheck.suite.rules.simpletcp;

import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.rules.effect.DeadlineCheck;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.text.Durations;
import org.jspecify.annotations.Nullable;

/**
 * A mod that answers too late at the start of each connection, and in time afterwards. One such
 * connection shows nothing, because the game may have been loading.
 */
final class DeafnessCheck implements MessageCheck {
  static final Rule ANSWERS_AT_ONCE =
      Rule.must(
              "answers-after-connecting",
              "The mod reads nothing for seconds after it connects",
              "the first request on a new connection is answered within the response time-out",
              Sources.MODS,
              "start reading as soon as the connection is open. Sleep only after a try to connect"
                  + " has failed, and not after one that worked")
          .with(Remedy.CONNECTING);

  private record Late(Order order, Reply reply) {
    String took() {
      return Durations.seconds(reply.time().minus(order.sent().time()));
    }
  }

  private final Findings findings;
  private int newest;

  /** The first request on the newest connection. */
  private @Nullable Order first;

  /** The last first request that was answered too late, since the game started. */
  private @Nullable Late late;

  private boolean inTimeSince;

  DeafnessCheck(Findings findings) {
    this.findings = findings;
  }

  @Override
  public void onEntry(Entry entry) {
    if (entry.event() instanceof Event.Connection event && event.change() == Change.OPENED) {
      newest = entry.connection();
      first = null;
    } else if (entry.is(Mark.MOD_LAUNCHED) || entry.is(RunNote.Relaunch.class)) {
      late = null;
    }
  }

  @Override
  public void onOrder(Order order) {
    if (first == null && order.sent().connection() == newest) {
      first = order;
    }
  }

  @Override
  public void onReply(Order order, Reply reply) {
    if (order.last().isPresent()) {
      return;
    }
    if (!order.overdue()) {
      if (order.equals(first)) {
        late = null;
      }
      inTimeSince = true;
    } else if (order.equals(first)) {
      Late again = new Late(order, reply);
      if (late != null && inTimeSince) {
        report(late, again);
      }
      late = again;
      inTimeSince = false;
    }
  }

  private void report(Late earlier, Late again) {
    for (Late each : new Late[] {earlier, again}) {
      findings.withdraw(
          DeadlineCheck.rule(each.order()), each.order().through(each.reply().entry()));
    }
    findings.report(
        ANSWERS_AT_ONCE,
        earlier.order().through(again.reply().entry()),
        "an answer in time to the first request on a connection",
        "it came after "
            + earlier.took()
            + ", and on the next connection after "
            + again.took()
            + "; a request in between was answered in time");
  }
}
