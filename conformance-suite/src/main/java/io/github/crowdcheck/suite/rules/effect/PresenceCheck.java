package io.github.crowdcheck.suite.rules.effect;

import static io.github.crowdcheck.suite.rules.Rule.Flag.GRAVE;
import static io.github.crowdcheck.suite.rules.Rule.Flag.INFERRED;
import static io.github.crowdcheck.suite.rules.Rule.Flag.MAY_BE_CHANCE;
import static io.github.crowdcheck.suite.rules.Rule.Flag.STOPPED;
import static io.github.crowdcheck.suite.rules.Rule.Flag.SYMPTOM;

import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Scope;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Whether the mod stays alive and connected, and comes back when the app does. */
public final class PresenceCheck implements EffectCheck {
  static final Rule STAYS_RUNNING =
      Rule.must(
              "mod-stays-running",
              "The game exits",
              "the game keeps running, whatever message arrives and whenever the app closes",
              Sources.MODS,
              "catch errors around each message and around each connection, and refuse the request"
                  + " that failed. The mod's output is in the report")
          .with(STOPPED, SYMPTOM, GRAVE, Remedy.PARSING);
  static final Rule STAYS_CONNECTED =
      Rule.must(
              "connection-stays-open",
              "The mod closes the connection",
              "the mod keeps the connection open, whatever message arrives",
              Sources.MODS,
              "catch errors around each message, inside the read loop, and refuse the request that"
                  + " failed")
          .with(STOPPED, SYMPTOM, MAY_BE_CHANCE, Remedy.PARSING);
  static final Rule RECONNECTS =
      Rule.should(
              "reconnects",
              "The mod does not reconnect",
              "the mod reconnects after the app closes the connection or restarts",
              Sources.MODS,
              "when a connection ends for any reason, close the socket and connect or accept again."
                  + " Wait one second between tries, and never stop trying")
          .with(STOPPED, SYMPTOM, Remedy.CONNECTING)
          .inCloud(
              "the mod reconnects after the service closes its socket or is unreachable",
              Sources.CLIENTS + "; every socket is closed after two hours",
              "after any close or error, connect and subscribe again, or poll again. Wait one"
                  + " second first, and double the wait after each failed try, up to 10 seconds."
                  + " Never stop trying");
  static final Rule RETURNS =
      Rule.must(
              "returns-after-close",
              "The mod does not reconnect",
              "the mod reconnects after the service closes its socket",
              RECONNECTS.forCloud().source(),
              RECONNECTS.forCloud().fix())
          .with(INFERRED, STOPPED, SYMPTOM)
          .sameFixAs(RECONNECTS);

  static final Rule ANSWERS_AGAIN =
      Rule.should(
              "half-message-forgotten",
              "The mod loses the first request on its new connection",
              "the unfinished message of a connection that has ended is thrown away",
              Sources.MODS,
              "empty the receive buffer on each new connection. Otherwise the old half of a message"
                  + " is joined to the first new one")
          .with(STOPPED, SYMPTOM, Remedy.CONNECTING)
          .sameFixAs(RECONNECTS);

  /** A process's end and its socket's end are noticed by different threads, in either order. */
  private static final Duration SAME_MOMENT = Duration.ofSeconds(2);

  private final Findings findings;
  private final Orders orders;
  private final LongPauseCheck longPauses;
  private final UnfinishedMessage unfinished;
  private final Set<Integer> open = new HashSet<>();

  /** By connection, the last message sent on it, if the mod has no reason to hang up. */
  private final Map<Integer, Entry> inUse = new HashMap<>();

  private @Nullable Entry lastSent;
  private @Nullable Entry hangUp;
  private @Nullable Evidence hangUpEvidence;
  private @Nullable Entry cleanExit;
  private boolean crashed;
  private boolean inInput;
  private boolean closedByApp;
  private boolean everConnected;
  private boolean dropped;

  /** The scenario that an exit belongs to, even if the kit is already recovering the mod. */
  private @Nullable Scope blamedScope;

  public PresenceCheck(Findings findings, Orders orders, boolean tcp) {
    unfinished = new UnfinishedMessage(tcp);
    this.findings = findings;
    this.orders = orders;
    longPauses = new LongPauseCheck(findings);
  }

  /** Returns the check for the hang-ups that a long pause explains. It hears entries by itself. */
  public LongPauseCheck longPauses() {
    return longPauses;
  }

  /**
   * Reports a connection that the mod has left for a new one as a hang-up, and returns whether it
   * was in use.
   */
  public boolean reportLeft(int connection, Entry opening) {
    Entry cause = inUse.remove(connection);
    if (cause != null) {
      findings.report(
          STAYS_CONNECTED.titled("The mod abandons its connection for a new one"),
          findings.since(cause, opening),
          "the mod to keep using the connection",
          "it opened a new one "
              + Durations.seconds(opening.time().minus(cause.time()))
              + " after the last message to it");
    }
    return cause != null;
  }

  /** Lets the mod hang up on the connection, as it should on a login that it refuses. */
  public void allowHangUp(int connection) {
    inUse.remove(connection);
  }

  @Override
  public void onEntry(Entry entry) {
    unfinished.follow(entry);
    if (entry.event() instanceof Event.Message message && message.direction() == Direction.TO_MOD) {
      inUse.put(entry.connection(), entry);
      lastSent = entry;
    } else if (entry.event() instanceof Event.Bytes bytes
        && bytes.direction() == Direction.TO_MOD
        && open.contains(entry.connection())) {
      inUse.put(entry.connection(), entry);
      lastSent = entry;
    } else if (entry.event() instanceof Event.Connection event) {
      onChange(entry, event);
    }
    if (entry.event() instanceof Event.HttpCall) {
      everConnected = true;
      lastSent = entry;
    }
    if (entry.is(Mark.MOD_LAUNCHED)) {
      crashed = false;
      closedByApp = false;
    }
    if (entry.is(Mark.QUIT)) {
      crashed = true;
    }
    followScope(entry);
    entry.note(RunNote.ModExited.class).ifPresent(note -> onExit(entry, note));
    entry
        .note(RunNote.NoReconnect.class)
        .ifPresent(
            note ->
                findings.report(
                    findings.cloud() && findings.scope().strictness() == Scope.Strictness.FULL
                        ? RETURNS
                        : unfinished.atLastDrop() && !open.isEmpty() ? ANSWERS_AGAIN : RECONNECTS,
                    findings.since(lastSent, entry),
                    note.expected(),
                    "none after " + note.waited()));
  }

  private void followScope(Entry entry) {
    if (findings.scope().strictness() != Scope.Strictness.UNJUDGED) {
      // A new scenario is not blamed for anything before its own input.
      blamedScope = blamedScope == null || inInput ? findings.scope() : blamedScope;
    } else if (entry.is(Mark.MOD_LAUNCHED)) {
      blamedScope = null;
    }
    inInput = entry.is(RunNote.Input.class) || (inInput && !entry.is(Mark.SCENARIO_END));
    if (entry.is(Mark.SCENARIO_END)) {
      inUse.clear(); // The mod has shown that it survived, and may reconnect when it likes.
    } else if (entry.is(Mark.END)) {
      blamedScope = null;
    }
  }

  private void onChange(Entry entry, Event.Connection event) {
    Change change = event.change();
    if (change == Change.OPENED) {
      open.add(entry.connection());
      everConnected = true;
      dropped = false;
      closedByApp = false;
    }
    if (!change.ends() || !open.remove(entry.connection())) {
      return;
    }
    Entry cause = inUse.remove(entry.connection());
    // Outside a scenario nobody keeps the game running, so it may simply have been closed.
    dropped =
        change.endedByApp()
            || cause == null
            || (findings.scope().scenario().isEmpty() && orders.pending().isEmpty());
    if (change.endedByApp() && !findings.scope().scenario().isEmpty()) {
      closedByApp = true;
      if (findings.scope().strictness() == Scope.Strictness.UNJUDGED && blamedScope != null) {
        blamedScope = findings.scope().with(Scope.Strictness.RARE_EVENT);
      }
    }
    if (dropped
        || crashed
        || longPauses.explains(entry.time())
        || cause == null
        || change == Change.PROTOCOL_ERROR
        || change == Change.OVERSIZE
        || change == Change.FLOODED) {
      return;
    }
    if (cleanExit != null
        && !Durations.exceeds(entry.time().minus(cleanExit.time()), SAME_MOMENT)) {
      reportExit(entry, 0);
      return;
    }
    hangUp = entry;
    hangUpEvidence = findings.since(cause, entry);
    String how =
        change == Change.STALLED
            ? event.detail()
            : "the mod " + (change == Change.RESET_BY_MOD ? "reset" : "closed") + " it";
    findings.report(
        STAYS_CONNECTED,
        hangUpEvidence,
        "the connection to stay open",
        how
            + " "
            + Durations.seconds(entry.time().minus(cause.time()))
            + " after the last message to it");
  }

  private void onExit(Entry entry, RunNote.ModExited exit) {
    long code = exit.code();
    if (!everConnected) {
      return;
    }
    if (exit.killed()) {
      crashed = true;
      withdrawHangUp(entry);
    } else if (code == 0 && !open.isEmpty()) {
      cleanExit = entry; // Perhaps only a launcher, which has left the game running.
    } else if (dropped && open.isEmpty() && findings.scope().scenario().isEmpty()) {
      findings.report(
          RECONNECTS,
          findings.since(lastSent, entry),
          "a new connection",
          "the mod's process exited with code " + code);
    } else {
      withdrawHangUp(entry);
      reportExit(entry, code);
    }
  }

  /** A connection that ended with the process is not a separate finding. */
  private void withdrawHangUp(Entry exit) {
    if (hangUp != null
        && hangUpEvidence != null
        && !Durations.exceeds(exit.time().minus(hangUp.time()), SAME_MOMENT)) {
      findings.withdraw(STAYS_CONNECTED, hangUpEvidence);
    }
  }

  private void reportExit(Entry entry, long code) {
    crashed = true;
    Scope scope = Objects.requireNonNullElse(blamedScope, findings.scope());
    findings.report(
        STAYS_RUNNING,
        new Evidence(
            closedByApp && scope.strictness() == Scope.Strictness.LENIENT
                ? scope.with(Scope.Strictness.RARE_EVENT)
                : scope,
            Objects.requireNonNullElse(lastSent, entry).index(),
            entry.index()),
        "the mod to keep running",
        "its process exited with code "
            + code
            + (closedByApp ? " after the app ended the connection" : ""));
  }
}
