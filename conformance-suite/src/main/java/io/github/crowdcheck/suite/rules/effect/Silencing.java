package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Rule.Hides;
import java.util.ArrayList;
import java.util.List;

/**
 * Applies each rule's {@link Hides} to the orders. Nothing is hidden until all checks have heard
 * the same event, so the order of the checks does not matter.
 */
final class Silencing {
  private record Blame(Rule rule, Order order, Runnable report) {}

  private final List<Blame> waiting = new ArrayList<>();

  void add(Rule rule, Order order, Runnable report) {
    waiting.add(new Blame(rule, order, report));
  }

  /** Hides what the waiting findings explain, and reports the rest. */
  void resolve() {
    List<Blame> all = List.copyOf(waiting);
    waiting.clear();
    for (Blame blame : all) {
      if (blame.rule().has(Hides.LIFE_CYCLE)) {
        blame.order().spoil();
      }
      if (blame.rule().has(Hides.SILENCE)) {
        blame.order().excuse();
      }
    }
    for (Blame blame : all) {
      if (!(blame.rule().has(Rule.Flag.SILENCE) && blame.order().excused())) {
        blame.report().run();
      }
    }
  }
}
