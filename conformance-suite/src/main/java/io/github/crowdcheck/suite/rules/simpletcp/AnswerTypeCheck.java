package io.github.crowdcheck.suite.rules.simpletcp;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.simpletcp.message.EffectStatus;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Rule.Hides;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Reply;
import java.util.HashMap;
import java.util.Map;

/** Finds answers that are sent under another type, such as a keep-alive's. The app drops them. */
final class AnswerTypeCheck implements MessageCheck {
  private static final String FIX =
      "send every message about a request with \"type\":0, also Paused, Resumed and Finished. Build"
          + " a new message each time, so that it cannot keep the type of an earlier one";

  static final Rule ANSWER =
      Rule.must(
              "answer-has-type-0",
              "The mod sends answers under the wrong \"type\"",
              "the answer to a request has type 0",
              Sources.PARSER + ", reads \"status\" as an answer only under type 0",
              FIX)
          .with(Remedy.SENDING, Hides.SILENCE);

  static final Rule REPORT =
      Rule.should(
              "timer-report-has-type-0",
              "The mod sends timer reports under the wrong \"type\"",
              "Paused, Resumed and Finished have type 0",
              ANSWER.source(),
              FIX)
          .with(Remedy.SENDING)
          .sameFixAs(ANSWER);

  private record Suspect(Entry entry, String seen) {}

  /**
   * A mod may number its keep-alives and give them a spare status. So such a message counts as the
   * answer only if the request gets no other.
   */
  private final Map<Order, Suspect> suspects = new HashMap<>();

  /**
   * Takes a message of another type that has the order's id and a status. Returns whether it is
   * certain that the message was meant for the order.
   */
  boolean misfiled(Order order, EffectStatus status, String type, Entry entry) {
    String seen = status.described() + " under type " + type;
    if (order.started() && status.answer().filter(Answer::timed).isPresent()) {
      order.report(REPORT, entry, "type 0 on the report about id " + order.id(), seen);
      return true;
    }
    if (!order.settled()) {
      suspects.putIfAbsent(order, new Suspect(entry, seen));
    }
    return false;
  }

  @Override
  public void onReply(Order order, Reply reply) {
    suspects.remove(order);
  }

  @Override
  public void onOverdue(Order order, Entry now) {
    Suspect suspect = suspects.remove(order);
    if (suspect != null) {
      order.report(
          ANSWER, suspect.entry(), "type 0 on the answer to id " + order.id(), suspect.seen());
    }
  }
}
