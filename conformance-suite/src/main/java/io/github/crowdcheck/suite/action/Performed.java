package io.github.crowdcheck.suite.action;

import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Scope;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.text.Durations;
import io.github.crowdcheck.suite.text.Visible;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An action as a transcript shows it, with what came of it. Read it under the transcript's monitor.
 */
public final class Performed {
  /** Stands between two writes that are shown in one line. */
  public static final String THEN = "   and then   ";

  private static final int WIDTH = 130;
  private static final int SHOWN_WRITES = 2;
  private static final int MOST_ORDERS = 2000;

  private final Entry first;
  private final Scope scope;
  private final Situation situation;
  private final List<Order> orders = new ArrayList<>();
  private final List<ByteRun> writes = new ArrayList<>();
  private Map.@Nullable Entry<Action, NavigableSet<Trait>> traits;

  /** It is worked out late, because the transcript may show more of it in later entries. */
  Supplier<Action> action;

  /** The index of the entry that showed that the mod got past it. */
  long workedAt = Long.MAX_VALUE;

  /** The index of its last message. */
  long lastIndex;

  Performed(Action action, Entry first, Scope scope, Situation situation) {
    this.action = () -> action;
    this.first = first;
    lastIndex = first.index();
    this.scope = scope;
    this.situation = situation;
  }

  public Action action() {
    return action.get();
  }

  public Entry first() {
    return first;
  }

  public Scope scope() {
    return scope;
  }

  public Situation situation() {
    return situation;
  }

  /** Returns its traits. They are kept, because a diagnosis compares each action with many. */
  NavigableSet<Trait> traits(Traits finder) {
    Action current = action();
    if (traits == null || !traits.getKey().equals(current)) {
      traits =
          Map.entry(current, Collections.unmodifiableNavigableSet(finder.of(current, situation)));
    }
    return traits.getValue();
  }

  /** Whether it was part of a scenario, and not of getting the mod ready for one. */
  public boolean judged() {
    return scope.strictness() != Scope.Strictness.UNJUDGED;
  }

  /** Whether it is an ordinary purchase that was made to see that the mod still answers. */
  public boolean isProbe() {
    return orders.size() == 1 && orders.get(0).isProbe();
  }

  /** Whether the mod had shown, before the entry, that it got past the action. */
  public boolean workedBefore(long index) {
    return workedAt < index;
  }

  /** Whether the entry is one of the action's own. */
  public boolean includes(long index) {
    return index >= first.index() && index <= lastIndex;
  }

  /** Whether the mod has to answer it. */
  public boolean needsAnswer() {
    return orders.stream().anyMatch(order -> order.kind() != Order.Kind.STOP);
  }

  /** Whether a request in it has had no answer in time. */
  public boolean unanswered() {
    return orders.stream()
        .anyMatch(order -> order.kind() != Order.Kind.STOP && !order.acknowledged());
  }

  public List<Order> orders() {
    return List.copyOf(orders);
  }

  /** Returns its first writes in one line. A cloud event is long, so its step stands for it. */
  public String shown(RequestFormat format) {
    if (writes.isEmpty()) {
      String ids =
          orders.stream()
              .limit(SHOWN_WRITES)
              .map(order -> " (id " + order.id() + ")")
              .collect(joining());
      return Visible.shortened(Visible.line(new GherkinWriter(format).step(action())), WIDTH) + ids;
    }
    return writes.stream()
        .map(write -> Visible.shortened(Visible.bytes(write), WIDTH))
        .collect(joining(THEN));
  }

  /** Returns when its last request got a first answer, or else when it began. */
  public Duration answeredAt() {
    return orders.stream()
        .map(order -> order.sent().time().plus(order.latency()))
        .reduce(first.time(), Durations::max);
  }

  void placed(Order order) {
    if (orders.size() < MOST_ORDERS) {
      orders.add(order);
      lastIndex = order.sent().index();
    }
  }

  /** Leaves this action empty, because it turned out to be part of the other one. */
  Performed moveOrdersTo(Performed other) {
    other.orders.addAll(orders);
    orders.clear();
    action = () -> new Action.Send(List.of(), Cuts.NONE);
    return other;
  }

  void wrote(ByteRun bytes) {
    if (writes.size() < SHOWN_WRITES) {
      writes.add(bytes);
    }
  }
}
