package io.github.crowdcheck.suite.rules.simpletcp;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.simpletcp.message.Irregularity;
import io.github.crowdcheck.mock.simpletcp.message.Reading;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.simpletcp.message.Response;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Orders;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.text.Durations;
import org.jspecify.annotations.Nullable;

/** Finds a mod that never reports the game's state, although its pack has the app ask for it. */
public final class StatePollCheck implements MessageCheck {
  static final Rule ANSWERED =
      Rule.should(
              "state-poll-answered",
              "The mod ignores the app's polls of the game's state",
              "a mod whose pack sets GameStateCheckInterval reports the game's state at least once",
              Sources.MODS + "; each vendor mod whose pack sets it answers",
              "answer a poll (type 253) with a message of type 253 that has the \"state\", such as"
                  + " \"ready\" or \"paused\". If the mod has no state to report, remove"
                  + " GameStateCheckInterval from the pack")
          .with(Remedy.TYPES);

  private final Findings findings;
  private final Orders orders;

  /** Whether a state is still owed. */
  private boolean owed;

  /** The first poll of the scenario, or outside scenarios of the connection. */
  private @Nullable Entry poll;

  public StatePollCheck(Findings findings, Orders orders, boolean polled) {
    this.findings = findings;
    this.orders = orders;
    owed = polled;
  }

  @Override
  public void onEntry(Entry entry) {
    if (entry.is(RunNote.Input.class) || entry.event() instanceof Event.Connection) {
      poll = null;
    } else if (poll == null && entry.is(Mark.POLL) && findings.scope().scenario().isEmpty()) {
      poll = entry;
    }
  }

  @Override
  public void onRequest(Entry entry, int type, JsonNode request) {
    if (poll == null && type == RequestType.GAME_UPDATE.code()) {
      poll = entry;
    }
  }

  @Override
  public void onResponse(Entry entry, Reading reading, Evidence evidence) {
    // A message that the app cannot read has its own finding, and may have been the state.
    owed &=
        reading.response() != null
            && !reading.has(Irregularity.Kind.TYPE_MISREAD)
            && !(reading.response() instanceof Response.GameUpdate);
  }

  /** An answer shows that the mod has read the poll, and is not simply stuck. */
  @Override
  public void onReply(Order order, Reply reply) {
    if (owed
        && poll != null
        && order.sent().index() > poll.index()
        && Durations.exceeds(reply.time().minus(poll.time()), orders.responseTimeout())) {
      findings.report(
          ANSWERED,
          findings.since(poll, reply.entry()),
          "a game state (type 253)",
          "none after "
              + Durations.seconds(reply.time().minus(poll.time()))
              + ", while purchases were answered");
      poll = null;
    }
  }
}
