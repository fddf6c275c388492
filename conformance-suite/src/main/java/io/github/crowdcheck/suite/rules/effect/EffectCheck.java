package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.mock.transcript.Entry;

/** Watches purchases, and reports the rules that it sees broken. */
public interface EffectCheck {
  default void onEntry(Entry entry) {}

  default void onOrder(Order order) {}

  /** Is called before the reply is added to the order, so the order shows only earlier replies. */
  default void onReply(Order order, Reply reply) {}

  default void onOverdue(Order order, Entry now) {}
}
