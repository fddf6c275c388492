package io.github.crowdcheck.suite.backend;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.simpletcp.message.Reading;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.simpletcp.message.Response;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Orders;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.rules.effect.UnfinishedMessage;
import io.github.crowdcheck.suite.rules.simpletcp.MessageCheck;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Decides when the game's state is polled. A poll waits until the mod has read all earlier input,
 * and later input waits until the mod has read the poll, so the two never share a read.
 *
 * <p>The first poll is an ordinary action, which the diagnosis may blame. The later ones are
 * routine, and are sent only if the mod has coped with a poll. Use it under the transcript's
 * monitor.
 */
final class StatePolls implements MessageCheck {
  /** How long a slow game takes to read a message that it does not answer. */
  static final Duration READ = Duration.ofMillis(250);

  private final Orders orders;
  private final UnfinishedMessage unfinished;

  /** The latest input, until the mod answers it. */
  private @Nullable Entry input;

  /** The latest poll, until the mod answers it. */
  private @Nullable Entry poll;

  /** The latest poll that was an action, for as long as its connection lasts. */
  private @Nullable Entry trial;

  private long trialId;
  private boolean tried;
  private boolean coped;

  /**
   * Whether the mod takes a poll for an effect. That has its own finding, which polls would repeat.
   */
  private boolean misread;

  private boolean paused;

  StatePolls(Orders orders, boolean tcp) {
    this.orders = orders;
    unfinished = new UnfinishedMessage(tcp);
  }

  /** Whether the next poll is routine. */
  boolean routine() {
    return coped;
  }

  /** Whether a poll may be sent now. A game that reads nothing in a pause gets only one. */
  boolean mayPoll(Duration now) {
    return (coped || !tried)
        && !misread
        && !unfinished.now()
        && !(paused && poll != null)
        && orders.pending().stream().allMatch(Order::acknowledged)
        && isRead(input, now)
        && isRead(poll, now);
  }

  /** Returns how long other input still has to wait for the mod to read a poll. */
  Duration inputDelay(Duration now) {
    return poll == null ? Duration.ZERO : poll.time().plus(READ).minus(now);
  }

  private static boolean isRead(@Nullable Entry unanswered, Duration now) {
    return unanswered == null || Durations.exceeds(now.minus(unanswered.time()), READ);
  }

  @Override
  public void onEntry(Entry entry) {
    unfinished.follow(entry);
    paused = entry.is(Mark.PAUSE) || (paused && !entry.is(Mark.RESUME));
    if (entry.is(Mark.POLL) || (entry.is(Mark.RESUME) && poll != null)) {
      poll = entry;
    } else if (entry.event() instanceof Event.Message message
        && message.direction() == Direction.TO_MOD) {
      input = entry;
    } else if (entry.event() instanceof Event.Connection) {
      input = entry; // A new connection gets its purchase or login first.
      trial = null;
    }
  }

  @Override
  public void onRequest(Entry entry, int type, JsonNode request) {
    if (type == RequestType.GAME_UPDATE.code()) {
      tried = true;
      poll = entry;
      trial = entry;
      trialId = request.path("id").asLong();
    }
  }

  @Override
  public void onResponse(Entry entry, Reading reading, Evidence evidence) {
    if (reading.response() instanceof Response.GameUpdate) {
      poll = null;
      coped |= trial != null;
    } else if (trial != null && reading.response() instanceof Response.EffectResponse answer) {
      misread |= answer.id() == trialId || (answer.id() == 0 && !coped);
    }
  }

  @Override
  public void onReply(Order order, Reply reply) {
    coped |= trial != null && order.sent().index() > trial.index();
    if (order.sent().equals(input)) {
      input = null;
    }
  }
}
