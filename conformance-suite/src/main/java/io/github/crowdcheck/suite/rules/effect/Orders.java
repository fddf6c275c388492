package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Scope;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The purchases in a transcript. A protocol's reader fills it, and it tells the checks. */
public final class Orders {
  /** Allows for the time between an answer reaching the socket and being read. */
  public static final Duration DEADLINE_SLACK = Duration.ofMillis(100);

  private static final int REMEMBERED = 20_000;

  /** Looking no further than this among the open purchases keeps a flood's cost linear. */
  private static final int CONSIDERED = 200;

  private record Due(Duration time, Order order) {}

  private final Duration responseTimeout;
  final Findings findings;
  final Silencing silencing = new Silencing();
  final List<EffectCheck> checks = new ArrayList<>();
  private final Map<String, Order> byId = new LinkedHashMap<>();
  private final Set<Order> pending = new LinkedHashSet<>();
  private final Set<Order> timing = new LinkedHashSet<>();
  private List<Order> batch = new ArrayList<>();
  private final PriorityQueue<Due> deadlines =
      new PriorityQueue<>(
          Comparator.comparing(Due::time).thenComparingLong(due -> due.order().sent().index()));
  private boolean probeFollows;

  /** The index of the latest entry at which a connection ended or the app went away. */
  long lastDrop = -1;

  public Orders(Duration responseTimeout, Findings findings) {
    this.responseTimeout = responseTimeout;
    this.findings = findings;
  }

  public void addCheck(EffectCheck check) {
    checks.add(check);
  }

  public List<EffectCheck> checks() {
    return List.copyOf(checks);
  }

  /** Tells all checks of the type about one event, and then resolves what their findings hide. */
  public <T extends EffectCheck> void tell(Class<T> type, Consumer<T> event) {
    for (EffectCheck check : checks) {
      if (type.isInstance(check)) {
        event.accept(type.cast(check));
      }
    }
    silencing.resolve();
  }

  public Duration responseTimeout() {
    return responseTimeout;
  }

  public Optional<Order> find(String id) {
    return Optional.ofNullable(byId.get(id));
  }

  /** Returns the Starts and Tests that still await an outcome, oldest first. */
  public List<Order> pending() {
    return oldest(pending, Order::settled);
  }

  /** Whether a deadline has passed that no entry has shown yet. */
  public boolean overdueAt(Duration now) {
    while (!deadlines.isEmpty() && deadlines.element().order().settled()) {
      deadlines.remove();
    }
    return !deadlines.isEmpty() && Durations.exceeds(now, deadlines.element().time());
  }

  /** Returns the timed effects that should be running or paused at the given time. */
  public List<Order> running(Duration now) {
    return oldest(timing, order -> !order.timing() || order.life().remaining(now).isZero());
  }

  private static List<Order> oldest(Set<Order> orders, Predicate<Order> over) {
    List<Order> found = new ArrayList<>();
    for (Iterator<Order> all = orders.iterator(); all.hasNext() && found.size() < CONSIDERED; ) {
      Order order = all.next();
      if (over.test(order)) {
        all.remove();
      } else {
        found.add(order);
      }
    }
    return found;
  }

  /** Moves the clock to the entry, before a reader looks into it. */
  public void advance(Entry entry) {
    while (overdueAt(entry.time())) {
      expire(deadlines.remove().order(), entry);
    }
    probeFollows |= entry.is(Mark.PROBE);
    if (entry.is(Mark.NO_ANSWER)) {
      pending.forEach(order -> order.abandoned = true);
    }
    if (entry.event() instanceof Event.Connection event
        && (event.change().ends() || event.change() == Change.APP_ABSENT)) {
      lastDrop = entry.index();
    }
    tell(EffectCheck.class, check -> check.onEntry(entry));
  }

  public void place(String id, Order.Kind kind, Effect effect, Entry entry) {
    // A probe is ordinary input, so a corrupt answer to it fails in any scenario.
    Scope scope =
        probeFollows && findings.scope().strictness() == Scope.Strictness.LENIENT
            ? findings.scope().with(Scope.Strictness.RARE_EVENT)
            : findings.scope();
    Order order = new Order(this, id, kind, effect, entry, scope, probeFollows);
    probeFollows = false;
    if (!batch.isEmpty()
        && (batch.size() >= CONSIDERED || !batch.get(0).sent().time().equals(entry.time()))) {
      batch = new ArrayList<>();
    }
    batch.add(order);
    order.batch = batch;
    byId.remove(id);
    byId.put(id, order);
    if (byId.size() > REMEMBERED) {
      Order forgotten = byId.values().iterator().next();
      byId.remove(forgotten.id());
      forgotten.abandoned = true;
      forgotten.earlier = null;
      pending.remove(forgotten);
      timing.remove(forgotten);
    }
    relateToRunning(order);
    if (kind == Order.Kind.STOP) {
      order.stopSent = stop(order);
    } else {
      pending.add(order);
      watch(order);
    }
    tell(EffectCheck.class, check -> check.onOrder(order));
  }

  public void reply(Order order, Reply reply) {
    if (!order.spoiled()) {
      tell(EffectCheck.class, check -> check.onReply(order, reply));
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

  private void relateToRunning(Order order) {
    for (Order other : running(order.sent().time())) {
      if (other.effect().code().equals(order.effect().code())) {
        if (order.kind() == Order.Kind.TEST) {
          other.test = order;
        } else if (order.kind() == Order.Kind.START) {
          order.earlier = other;
        }
      }
    }
  }

  /** Returns whether there was anything to stop. */
  private boolean stop(Order stop) {
    String code = stop.effect().code();
    List<Order> stopped =
        Stream.concat(pending().stream(), running(stop.sent().time()).stream())
            .filter(order -> code.isEmpty() || code.equals(order.effect().code()))
            .toList();
    for (Order order : stopped) {
      order.stopSent = true;
      if (order.timing() && order.stop == null) {
        order.stop = stop;
      }
    }
    return !stopped.isEmpty();
  }

  private void watch(Order order) {
    order
        .life()
        .deadline()
        .ifPresent(time -> deadlines.add(new Due(time.plus(DEADLINE_SLACK), order)));
  }

  private void expire(Order order, Entry now) {
    if (order
        .life()
        .deadline()
        .filter(time -> Durations.exceeds(now.time(), time.plus(DEADLINE_SLACK)))
        .isPresent()) {
      order.overdue = true;
      pending.remove(order);
      tell(EffectCheck.class, check -> check.onOverdue(order, now));
    } else {
      watch(order); // A deferral has moved or lifted the deadline.
    }
  }
}
