package io.github.crowdcheck.suite.rules.cloud;

import io.github.crowdcheck.mock.cloud.message.Refusal;
import io.github.crowdcheck.mock.cloud.rpc.Rpc;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.effect.EffectCheck;
import io.github.crowdcheck.suite.rules.effect.Order;

/** Watches a cloud conversation. */
interface CloudCheck extends EffectCheck {
  /** Hears an rpc, or the reports in a session start, whose token was good. */
  default void onRpc(Rpc rpc, String player, Entry request, Evidence evidence) {}

  /**
   * Hears a well-formed response to a purchase, and returns whether the shared rules should hear it
   * too.
   */
  default boolean onResponse(Order order, Rpc.Response response, String player, Entry request) {
    return true;
  }

  /** Hears the service refuse a request, and returns whether that broke a MUST rule. */
  default boolean onRefusal(
      Refusal.Reason reason, String message, Entry request, Evidence evidence) {
    return false;
  }
}
