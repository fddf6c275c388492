package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.mock.transcript.Entry;
import java.util.ArrayList;
import java.util.List;

/** A request, with what the game's log has to show for it. */
final class Claim {
  final Order order;

  /** The lines that name its id. */
  final List<Entry> lines = new ArrayList<>(0);

  /** How many of those have been judged. */
  int judged;

  /** Whether its line may have been lost. */
  boolean forgiven;

  /** How many reads of the log had found lines when this one's line was first missing. */
  int missedAfter;

  Claim(Order order) {
    this.order = order;
  }

  /** Whether the log has to show it. */
  boolean owed() {
    return order.kind() == Order.Kind.START && order.started() && !order.spoiled() && !forgiven;
  }

  /** Whether the log may show it. A spoiled order already has a finding. */
  boolean allowed() {
    return order.spoiled() || (order.kind() == Order.Kind.START && !order.refused());
  }

  /** Whether an answer may still change what is owed or allowed. */
  boolean undecided() {
    return order.kind() == Order.Kind.START && !order.settled();
  }

  Entry answered() {
    return order.outcome().orElseThrow().entry();
  }
}
