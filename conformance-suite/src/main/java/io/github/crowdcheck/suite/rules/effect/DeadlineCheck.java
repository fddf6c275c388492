package io.github.crowdcheck.suite.rules.effect;

import static io.github.crowdcheck.suite.rules.Rule.Flag.SILENCE;
import static io.github.crowdcheck.suite.rules.Rule.Flag.STOPPED;
import static io.github.crowdcheck.suite.rules.Rule.Flag.SYMPTOM;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;

/** Requests that are answered late or never. */
public record DeadlineCheck(Findings findings, Orders orders) implements EffectCheck {
  static final Rule DEADLINE =
      Rule.must(
              "response-deadline",
              "The mod stays silent",
              "every Start request is answered within the response time-out",
              Sources.PROTOCOL,
              "answer every Start at once. If the effect cannot run yet, answer Retry (3)")
          .with(STOPPED, SYMPTOM, Remedy.READING, SILENCE)
          .inCloud(
              "every effect request is answered within the response time-out (60 seconds on the"
                  + " real service)",
              Sources.WS_INSTANT,
              "answer every request. If the effect cannot run within 60 seconds, answer"
                  + " failTemporary with a message");
  static final Rule TEST_ANSWERED =
      Rule.must(
              "test-answered",
              "The mod stays silent",
              "a Test request gets the answer that a Start would get",
              Sources.REQUEST_TYPES,
              "answer a Test (type 0) as you would answer a Start, but do not start the effect or"
                  + " its timer")
          .with(STOPPED, SYMPTOM, Remedy.STARTING, SILENCE);

  @Override
  public void onOverdue(Order order, Entry now) {

    Duration allowed = order.life().deadline().orElseThrow().minus(order.sent().time());
    String sibling =
        order.batch.stream()
            .filter(Order::acknowledged)
            .findFirst()
            .map(other -> "; id " + other.id() + ", from the same write, was answered")
            .orElse("");
    if (order.heard(Answer.WAIT)) {
      order.report(
          rule(order),
          now,
          "an outcome for id "
              + order.id()
              + " before its "
              + order.last().orElseThrow().name()
              + " ran out",
          "none after " + Durations.seconds(allowed));
    } else {
      order.report(
          rule(order),
          now,
          "an answer with id "
              + order.id()
              + " within "
              + Durations.seconds(orders.responseTimeout()),
          "none after " + Durations.seconds(allowed) + sibling);
    }
  }

  @Override
  public void onReply(Order order, Reply reply) {
    if (order.overdue && order.outcome().isEmpty()) {

      findings.revise(
          rule(order),
          order.through(reply.entry()),
          reply.name()
              + " came only after "
              + Durations.seconds(reply.time().minus(order.sent().time())));
    }
  }

  /** Returns the rule that a late or missing answer to the order breaks. */
  public static Rule rule(Order order) {
    return order.kind() == Order.Kind.TEST ? TEST_ANSWERED : DEADLINE;
  }
}
