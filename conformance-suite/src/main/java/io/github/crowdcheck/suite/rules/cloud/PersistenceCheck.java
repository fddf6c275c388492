package io.github.crowdcheck.suite.rules.cloud;

import static io.github.crowdcheck.suite.rules.Rule.Flag.INFERRED;
import static io.github.crowdcheck.suite.rules.Rule.Flag.MAY_BE_CHANCE;
import static io.github.crowdcheck.suite.rules.Rule.Flag.STOPPED;

import io.github.crowdcheck.mock.cloud.message.CloudNote;
import io.github.crowdcheck.mock.cloud.message.Refusal;
import io.github.crowdcheck.mock.cloud.openapi.OpenApi;
import io.github.crowdcheck.mock.cloud.pubsub.PubSub;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Rule.Hides;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.rules.effect.Orders;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Whether a mod keeps listening and keeps trying, without hammering the service. */
final class PersistenceCheck implements CloudCheck {
  static final Rule LISTENS =
      Rule.must(
              "listens-for-effects",
              "The mod does not listen for its effects",
              "while its session runs, the mod is subscribed to pub/{ccUID} or polls that user's"
                  + " queue",
              "PubSub guide, Subscribing; " + Sources.HTTP_POLL,
              "read ccUID from the token. Subscribe to pub/{ccUID} on every new socket, or poll"
                  + " effect-queues?ccUIDs= with it")
          .with(STOPPED);
  static final Rule BACKS_OFF =
      Rule.should(
          "backs-off",
          "The mod tries again without backing off",
          "the mod waits longer between tries while the service keeps refusing it",
          Sources.MODS,
          "wait one second before you try again, and double the wait each time, up to 10 seconds."
              + " Reset the wait only after a subscription or a call has succeeded");
  static final Rule RESENDS =
      Rule.should(
              "answer-resent",
              "The mod does not send a lost answer again",
              "an answer is sent again if the service failed to accept it",
              Sources.HTTP_RESPONSE,
              "keep each rpc until it gets status 200. After a server error, wait one second and"
                  + " send it again, and double the wait each time. Otherwise an effect that ran is"
                  + " refunded")
          .with(INFERRED, Hides.LIFE_CYCLE);
  static final Rule PINGS =
      Rule.should(
              "keeps-socket-alive",
              "The service closes the mod's socket because it is idle",
              "the mod pings often enough that its socket is not closed as idle",
              Sources.CLIENTS + "; the limit is ten minutes",
              "send {\"action\":\"ping\"} every five minutes. The answer is the plain text pong, so"
                  + " do not parse it as JSON")
          .with(INFERRED);

  private static final Duration WINDOW = Duration.ofMillis(1500);
  private static final int CONNECTIONS = 10;
  private static final int CALLS = 25;

  /** A mod may go on at its usual pace of polls, however quick that is. */
  private static final int TIMES_USUAL = 3;

  private static final Set<Refusal.Reason> TEMPORARY =
      EnumSet.of(
          Refusal.Reason.INJECTED,
          Refusal.Reason.EXPIRED_TOKEN,
          Refusal.Reason.FOREIGN_TOKEN,
          Refusal.Reason.CODE_PENDING,
          Refusal.Reason.CODE_SPENT,
          Refusal.Reason.NO_SESSION);

  private final Findings findings;
  private final Orders orders;
  private final Map<String, Deque<Entry>> tries = new HashMap<>();
  private final Deque<Entry> polls = new ArrayDeque<>();
  private final List<Entry> closedAtOnce = new ArrayList<>();
  private final Set<String> players = new HashSet<>();
  private int usualPolls;
  private boolean polling;
  private @Nullable Entry lastSetUp;
  private boolean clockMoved;

  PersistenceCheck(Findings findings, Orders orders) {
    this.findings = findings;
    this.orders = orders;
  }

  @Override
  public void onEntry(Entry entry) {
    if (entry.event() instanceof Event.HttpCall call) {
      polling = call.path().equals(OpenApi.QUEUES);
    } else if (entry.event() instanceof Event.HttpAnswer answer
        && polling
        && answer.status() == 200) {
      usualPolls = Math.max(usualPolls, slide(polls, entry));
    } else if (entry.event() instanceof Event.Connection event) {
      onChange(entry, event);
    } else if (entry.event() instanceof Event.Note) {
      onNote(entry);
    }
  }

  private void onChange(Entry entry, Event.Connection event) {
    if (event.change() == Change.OPENED) {
      lastSetUp = entry;
    } else if (event.change() == Change.CLOSED_BY_APP
        && event.detail().equals(PubSub.IDLE)
        && !clockMoved) {
      findings.report(
          PINGS,
          findings.at(entry),
          "a ping before the socket's idle limit",
          "none, so the service closed it");
    } else if (event.change().endedByApp()) {
      count("connections", CONNECTIONS, entry);
      if (event.detail().equals(PubSub.AT_ONCE)) {
        checkPace(entry);
      }
    }
  }

  /** Several players' sockets would be taken for one that tries often. */
  private void checkPace(Entry close) {
    if (closedAtOnce.size() == CONNECTIONS || players.size() > 1) {
      return;
    }
    closedAtOnce.add(close);
    Duration span = close.time().minus(closedAtOnce.get(0).time());
    // Tries with no wait at all are counted instead.
    if (Durations.exceeds(span, WINDOW.dividedBy(2))
        && Pace.of(closedAtOnce.stream().map(Entry::time).toList()) == Pace.STEADY) {
      findings.report(
          BACKS_OFF.with(MAY_BE_CHANCE),
          findings.since(closedAtOnce.get(0), close),
          "a wait that grows while each new socket is closed",
          closedAtOnce.size()
              + " tries, "
              + Durations.seconds(span.dividedBy(closedAtOnce.size() - 1L))
              + " apart");
      closedAtOnce.clear();
    }
  }

  private void onNote(Entry entry) {
    if (entry.is(RunNote.ScenarioBegan.class)) {
      tries.clear();
      closedAtOnce.clear();
      clockMoved = false;
    } else if (entry.is(CloudNote.HandshakeRefused.class)) {
      count("connections", CONNECTIONS, entry);
    }
    clockMoved |= entry.is(CloudNote.ClockMoved.class);
    entry
        .note(CloudNote.LoginApproved.class)
        .ifPresent(
            login -> {
              players.add(login.player());
              lastSetUp = entry;
            });
    entry
        .note(RunNote.NotListening.class)
        .ifPresent(
            note ->
                findings.report(
                    LISTENS,
                    findings.since(lastSetUp, entry),
                    note.expected(),
                    "none after " + note.waited()));
    entry
        .note(RunNote.NotResent.class)
        .ifPresent(
            note ->
                orders
                    .pending()
                    .forEach(
                        order -> {
                          order.report(
                              RESENDS,
                              entry,
                              "the answer to id " + order.id() + " again",
                              "none after " + note.waited());
                        }));
  }

  @Override
  public boolean onRefusal(
      Refusal.Reason reason, String message, Entry request, Evidence evidence) {
    if (TEMPORARY.contains(reason)) {
      count(
          request.event() instanceof Event.HttpCall call
              ? "calls to " + call.path()
              : "refused messages",
          Math.max(CALLS, TIMES_USUAL * usualPolls),
          request);
    }
    return false;
  }

  private void count(String what, int each, Entry entry) {
    Deque<Entry> recent = tries.computeIfAbsent(what, key -> new ArrayDeque<>());
    if (slide(recent, entry) >= each * Math.max(1, players.size())) {
      findings.report(
          BACKS_OFF,
          findings.since(recent.getFirst(), entry),
          "a wait between tries",
          recent.size()
              + " "
              + what
              + " in "
              + Durations.seconds(entry.time().minus(recent.getFirst().time())));
      recent.clear();
    }
  }

  /** Adds the entry, and returns how many there have been within the window. */
  private static int slide(Deque<Entry> recent, Entry entry) {
    recent.add(entry);
    while (Durations.exceeds(entry.time().minus(recent.getFirst().time()), WINDOW)) {
      recent.removeFirst();
    }
    return recent.size();
  }
}
