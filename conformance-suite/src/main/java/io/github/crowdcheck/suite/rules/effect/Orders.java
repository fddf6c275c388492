package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Notes;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The purchases in a transcript. A protocol's reader fills it, and it tells the checks. */
public final class Orders {
  /** Allows for the time between an answer reaching the socket and being read. */
  public static final Duration DEADLINE_SLACK = Duration.ofMillis(100);

  private static final int REMEMBERED = 20_000;

  private final Duration responseTimeout;
  private final Findings findings;
  private final List<EffectCheck> checks = new ArrayList<>();
  private final Map<String, Order> byId = new LinkedHashMap<>();
  private final Set<Order> pending = new LinkedHashSet<>();
  private final Set<Order> timing = new LinkedHashSet<>();
  private List<Order> batch = new ArrayList<>();
  private Duration nextDeadline = Duration.ZERO;
  private boolean probeFollows;

  public Orders(Duration responseTimeout, Findings findings) {
    this.responseTimeout = responseTimeout;
    this.findings = findings;
  }

  /** Adds a check. Those added first hear first, and so can excuse an order for the later ones. */
  public void addCheck(EffectCheck check) {
    checks.add(check);
  }

  public Duration responseTimeout() {
    return responseTimeout;
  }

  public Optional<Order> find(String id) {
    return Optional.ofNullable(byId.get(id));
  }

  /** Returns the Starts and Tests that still await an outcome, oldest first. */
  public List<Order> pending() {
    pending.removeIf(Order::settled);
    return List.copyOf(pending);
  }

  /** Returns the timed effects that should be running or paused at the given time. */
  public List<Order> running(Duration now) {
    timing.removeIf(order -> !order.timing() || order.life().remaining(now).isZero());
    return List.copyOf(timing);
  }

  /** Moves the clock to the entry, before a reader looks into it. */
  public void advance(Entry entry) {
    if (Durations.exceeds(entry.time(), nextDeadline)) {
      expire(entry);
    }
    probeFollows |= entry.note(Notes.PROBE).isPresent();
    checks.forEach(check -> check.onEntry(entry));
  }

  public void place(String id, Order.Kind kind, Effect effect, Entry entry) {
    Order order =
        new Order(id, kind, effect, entry, findings.scope(), probeFollows, responseTimeout);
    probeFollows = false;
    if (!batch.isEmpty() && !batch.get(0).sent().time().equals(entry.time())) {
      batch = new ArrayList<>();
    }
    batch.add(order);
    order.batch = batch;
    byId.remove(id);
    byId.put(id, order);
    if (byId.size() > REMEMBERED) {
      byId.remove(byId.keySet().iterator().next());
    }
    if (kind == Order.Kind.STOP) {
      running(entry.time()).stream()
          .filter(other -> other.stoppedAt == null)
          .filter(other -> effect.code().isEmpty() || effect.code().equals(other.effect().code()))
          .forEach(other -> other.stoppedAt = entry);
    } else {
      pending.add(order);
    }
    checks.forEach(check -> check.onOrder(order));
  }

  public void reply(Order order, Reply reply) {
    if (!order.spoiled()) {
      checks.forEach(check -> check.onReply(order, reply));
    }
    order.take(reply);
    if (order.settled()) {
      pending.remove(order);
    }
    if (order.timing()) {
      timing.add(order);
    } else {
      timing.remove(order);
    }
  }

  /** Stops expecting anything about the purchases on a connection that has ended. */
  public void abandon(int connection) {
    Stream.concat(pending.stream(), timing.stream())
        .filter(order -> order.sent().connection() == connection)
        .forEach(order -> order.abandoned = true);
  }

  private void expire(Entry now) {
    // Deadlines only move later, and a new order's is a whole time-out away.
    nextDeadline = now.time().plus(responseTimeout);
    for (Order order : pending()) {
      Duration due = order.life().deadline().map(DEADLINE_SLACK::plus).orElse(null);
      if (due != null && Durations.exceeds(now.time(), due)) {
        order.overdue = true;
        checks.forEach(check -> check.onOverdue(order, now));
      } else if (due != null) {
        nextDeadline = Durations.min(nextDeadline, due);
      }
    }
  }
}
