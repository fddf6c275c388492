package io.github.crowdcheck.suite.rules.simpletcp;

import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Rule.Hides;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Orders;
import io.github.crowdcheck.suite.rules.effect.PresenceCheck;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.rules.effect.TransportCheck;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How a mod that dials the app makes its connections. */
final class DiallingCheck implements MessageCheck {
  static final Rule WAITS =
      Rule.should(
              "redial-waits",
              "The mod reconnects with no delay",
              "a mod waits before it connects again",
              Sources.MODS,
              "wait one second after a connection ends or is refused. Without a delay, the loop"
                  + " tries on every frame, or uses a whole CPU core, while the app is closed")
          .with(Remedy.CONNECTING);
  static final Rule ONE =
      Rule.should(
              "one-connection",
              "The mod opens a new connection and leaves the old one open",
              "a mod closes a connection before it opens the next",
              Sources.MODS,
              TransportCheck.CONNECTIONS.fix())
          .with(Remedy.CONNECTING, Hides.SILENCE)
          .sameFixAs(TransportCheck.CONNECTIONS);

  /** How many connections in a row are looked at. A wait that doubles outgrows a frame sooner. */
  private static final int DIALS = 13;

  /**
   * A mod that dials once a frame, at 25 frames a second, is faster. One that waits 50 ms is not.
   */
  private static final Duration FRAME = Duration.ofMillis(45);

  /** A new connection this soon after an input is the mod's reaction to it. */
  private static final Duration REACTION = Duration.ofSeconds(6);

  /** How long the old connection may stay open beside the new one. */
  private static final Duration OVERLAP = Duration.ofSeconds(1);

  private final Findings findings;
  private final NavigableMap<Integer, Entry> open = new TreeMap<>();
  private final Orders orders;
  private final PresenceCheck presence;

  /** The openings of the latest connections that the app has ended. */
  private final List<Entry> dials = new ArrayList<>();

  /** The connection on which the mod last answered. */
  private int working;

  /** The last message to the mod, unless the mod has answered it. */
  private @Nullable Entry unanswered;

  private @Nullable Evidence overlap;
  private Duration overlapSince = Duration.ZERO;

  DiallingCheck(Findings findings, Orders orders, PresenceCheck presence) {
    this.orders = orders;
    this.presence = presence;
    this.findings = findings;
  }

  @Override
  public void onEntry(Entry entry) {
    if (overlap != null
        && open.size() > 1
        && (entry.is(Mark.END)
            ? Durations.exceeds(entry.time().minus(overlapSince), OVERLAP.dividedBy(5))
            : Durations.exceeds(entry.time().minus(overlapSince), OVERLAP))) {
      reportOverlap(entry);
    }
    if (entry.event() instanceof Event.Message message && message.direction() == Direction.TO_MOD) {
      unanswered = entry;
    }
    if (!(entry.event() instanceof Event.Connection event)) {
      return;
    }
    if (event.change() == Change.OPENED) {
      checkLeft(entry);
      open.put(entry.connection(), entry);
      if (overlap == null && open.size() > 1) {
        overlap = findings.at(entry);
        overlapSince = entry.time();
      }
    } else if (event.change().ends() && open.containsKey(entry.connection())) {
      Entry opening = open.remove(entry.connection());
      overlap = open.size() > 1 ? overlap : null;
      if (event.change().endedByApp() && open.isEmpty()) {
        countDial(opening, entry);
      }
    }
  }

  /** A request on a connection that the mod has replaced goes unanswered for that reason. */
  @Override
  public void onOverdue(Order order, Entry now) {
    if (open.containsKey(order.sent().connection())
        && open.lastKey() != order.sent().connection()) {
      order.affectedBy(ONE);
      reportOverlap(now);
    }
  }

  private void reportOverlap(Entry now) {
    if (overlap != null) {
      findings.report(
          ONE,
          overlap,
          "connection " + open.firstKey() + " to be closed",
          "it was still open "
              + Durations.seconds(now.time().minus(overlapSince))
              + " after the next had opened");
    }
    overlap = null;
  }

  @Override
  public void onReply(Order order, Reply reply) {
    working = reply.entry().connection();
    if (order.sent().equals(unanswered)) {
      unanswered = null;
    }
  }

  /** A new connection right after an input is a hang-up on that input. */
  private void checkLeft(Entry opening) {
    if (unanswered != null
        && unanswered.connection() == working
        && open.containsKey(working)
        && Durations.exceeds(REACTION, opening.time().minus(unanswered.time()))
        && presence.reportLeft(working, opening)) {
      open.remove(working);
      orders.abandon(working);
    }
  }

  /** Most gaps must be short, not all, because the game or the machine may hitch. */
  private void countDial(Entry opening, Entry close) {
    dials.add(opening);
    if (dials.size() < DIALS) {
      return;
    }
    List<Duration> gaps =
        IntStream.range(1, DIALS)
            .mapToObj(at -> dials.get(at).time().minus(dials.get(at - 1).time()))
            .sorted()
            .toList();
    if (Durations.exceeds(FRAME, gaps.get(gaps.size() * 3 / 4))) {
      findings.report(
          WAITS,
          findings.since(dials.get(DIALS - 1), close),
          "a wait between tries",
          DIALS
              + " connections in a row, about "
              + gaps.get(gaps.size() / 2).toMillis()
              + " ms apart");
      dials.clear();
    } else {
      dials.remove(0);
    }
  }
}
