package io.github.crowdcheck.suite.action;

import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.judge.Judge;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.effect.EffectCheck;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.settings.Settings;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;

/**
 * The latest actions of a conversation, and which of them worked. An action has worked once its
 * requests are answered, and so is a later one. Use it under the transcript's monitor.
 */
public final class ActionLog implements EffectCheck {
  private static final int KEPT = 4000;

  private final ActionReader reader;
  private final Traits traits;
  private final boolean cloud;
  private final Deque<Performed> kept = new ArrayDeque<>();

  /** The actions that have neither worked nor failed yet. */
  private final Deque<Performed> open = new ArrayDeque<>();

  /** The first action that worked of each kind. Actions with the same traits are of one kind. */
  private final Map<List<Object>, Performed> worked = new LinkedHashMap<>();

  private final NavigableSet<Long> launches = new TreeSet<>();

  public ActionLog(Settings settings, Judge judge) {
    cloud = settings.connector().cloud();
    traits = new Traits(new RequestFormat(settings));
    reader = new ActionReader(settings, judge, this::add);
  }

  public NavigableSet<Trait> traits(Performed performed) {
    return performed.traits(traits);
  }

  /** Returns the traits that the action would have if it were performed now. */
  public NavigableSet<Trait> traits(Action action, Duration now) {
    return traits.of(action, reader.situation(now));
  }

  public Situation situation(Duration now) {
    return reader.situation(now);
  }

  /** Returns the actions that are kept, oldest first. */
  public List<Performed> all() {
    return List.copyOf(kept);
  }

  /** Returns the actions from the game's last start before the entry, up to that entry. */
  public List<Performed> sinceLaunch(long index) {
    long launch = Objects.requireNonNullElse(launches.floor(index), 0L);
    return kept.stream()
        .filter(each -> each.first().index() >= launch && each.first().index() <= index)
        .toList();
  }

  /** Returns the first action of each kind that had worked before the entry, oldest first. */
  public List<Performed> workedBefore(long index) {
    return worked.values().stream().filter(each -> each.workedBefore(index)).toList();
  }

  @Override
  public void onEntry(Entry entry) {
    reader.onEntry(entry);
    if (entry.is(Mark.MOD_LAUNCHED) || entry.is(RunNote.Relaunch.class)) {
      launches.add(entry.index());
    }
    if (entry.is(Mark.MOD_LAUNCHED)
        || entry.is(RunNote.ModExited.class)
        || entry.is(Mark.NO_ANSWER)
        || entry.is(RunNote.NoReconnect.class)
        || entry.is(RunNote.NotListening.class)) {
      open.clear();
    } else if (entry.event() instanceof Event.Connection event
        && (event.change().ends()
            ? !event.change().endedByApp()
            : event.change() == Change.OPENED && !cloud)) {
      // The mod has closed the connection or left it, so it did not get past what was sent on it.
      open.removeIf(
          each -> each.action() instanceof Action.Send || each.action() instanceof Action.Ping);
    }
  }

  @Override
  public void onOrder(Order order) {
    reader.onOrder(order);
  }

  @Override
  public void onReply(Order order, Reply reply) {
    if (order.last().isPresent() || order.overdue() || order.kind() == Order.Kind.STOP) {
      return;
    }
    // The first purchase to be answered is the ordinary one that all else is compared with.
    if (worked.isEmpty()) {
      open.stream()
          .filter(each -> each.orders().equals(List.of(order)))
          .findFirst()
          .ifPresent(each -> markWorked(each, reply));
    }
    while (!open.isEmpty()
        && open.getFirst().first().index() < order.sent().index()
        && !open.getFirst().orders().contains(order)
        && (!open.getFirst().unanswered() || open.size() > KEPT / 2)) {
      markWorked(open.removeFirst(), reply);
    }
  }

  @Override
  public void onOverdue(Order order, Entry now) {
    open.removeIf(each -> each.first().index() <= order.sent().index());
  }

  private void markWorked(Performed performed, Reply proof) {
    performed.workedAt = Math.min(performed.workedAt, proof.entry().index());
    if (worked.size() < KEPT) {
      worked.putIfAbsent(List.of(traits(performed), performed.needsAnswer()), performed);
    }
  }

  private void add(Performed performed) {
    kept.add(performed);
    open.add(performed);
    if (kept.size() > KEPT && kept.removeFirst().equals(open.peekFirst())) {
      open.removeFirst();
    }
  }
}
