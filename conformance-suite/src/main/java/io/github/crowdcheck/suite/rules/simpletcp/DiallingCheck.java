package io.github.crowdcheck.suite.rules.simpletcp;

import io.github.crowdcheck.mock.transcript.Change;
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
import io.github.crowdcheck.suite.rules.effect.TransportCheck;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableMap;
import java.util.TreeMap;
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
                  + " uses a whole CPU core while the app is closed")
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

  /** A mod that dials once a frame reaches this, and one that waits 50 ms does not. */
  private static final int DIALS = 25;

  private static final Duration WINDOW = Duration.ofSeconds(1);

  /** How long the old connection may stay open beside the new one. */
  private static final Duration OVERLAP = Duration.ofSeconds(1);

  private final Findings findings;
  private final NavigableMap<Integer, Entry> open = new TreeMap<>();
  private final Deque<Entry> closes = new ArrayDeque<>();
  private @Nullable Evidence overlap;
  private Duration overlapSince = Duration.ZERO;

  DiallingCheck(Findings findings) {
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
    if (!(entry.event() instanceof Event.Connection event)) {
      return;
    }
    if (event.change() == Change.OPENED) {
      open.put(entry.connection(), entry);
      if (overlap == null && open.size() > 1) {
        overlap = findings.at(entry);
        overlapSince = entry.time();
      }
    } else if (event.change().ends() && open.remove(entry.connection()) != null) {
      overlap = open.size() > 1 ? overlap : null;
      if (event.change().endedByApp() && open.isEmpty()) {
        countClose(entry);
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

  private void countClose(Entry entry) {
    closes.add(entry);
    closes.removeIf(close -> Durations.exceeds(entry.time().minus(close.time()), WINDOW));
    if (closes.size() >= DIALS) {
      findings.report(
          WAITS,
          findings.since(closes.getFirst(), entry),
          "a wait between tries",
          DIALS
              + " connections in "
              + Durations.seconds(entry.time().minus(closes.getFirst().time())));
      closes.clear();
    }
  }
}
