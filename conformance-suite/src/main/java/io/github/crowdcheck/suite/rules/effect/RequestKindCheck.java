package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.List;

/** Whether Test and Stop are told apart from Start. */
public final class RequestKindCheck implements EffectCheck {
  static final Rule TEST_INERT =
      Rule.must(
          "test-starts-nothing",
          "a Test request does not start the effect",
          Sources.REQUEST_TYPES,
          "look at \"type\": 0 is Test, 1 is Start and 2 is Stop, and only Start runs the effect");
  static final Rule STOP_INERT =
      Rule.must(
          "stop-starts-nothing",
          "a Stop request does not start the effect",
          Sources.REQUEST_TYPES,
          TEST_INERT.fix());
  static final Rule STOP_ENDS =
      Rule.should(
          "stop-ends-effect",
          "a Stop request ends the running instances of its effect",
          Sources.REQUEST_TYPES,
          "on type 2, end every running effect with that code and send Finished (8) under its Start"
              + " id");
  public static final List<Rule> RULES = List.of(TEST_INERT, STOP_INERT, STOP_ENDS);

  /** Success and Finished in quick succession is one way to acknowledge a Test or a Stop. */
  private static final Duration AT_ONCE = Duration.ofMillis(700);

  private final Findings findings;

  public RequestKindCheck(Findings findings) {
    this.findings = findings;
  }

  @Override
  public void onReply(Order order, Reply reply) {
    if (!reply.answer().timed()) {
      return;
    }
    switch (order.kind()) {
      case TEST -> checkInert(TEST_INERT, "Test", order, reply);
      case STOP -> checkInert(STOP_INERT, "Stop", order, reply);
      case START -> checkStopped(order, reply);
    }
  }

  private void checkInert(Rule rule, String kind, Order order, Reply reply) {
    boolean ranAWhile =
        order
                .outcome()
                .filter(
                    first ->
                        Durations.exceeds(
                            reply.time().minus(first.time()), AT_ONCE.plus(order.latency())))
                .isPresent()
            || (order.kind() == Order.Kind.TEST && order.outcome().isEmpty());
    if (reply.answer() == Answer.FINISHED && !ranAWhile) {
      return;
    }
    findings.report(
        rule,
        order.through(reply.entry()),
        "no timer under id " + order.id() + ", which was a " + kind,
        reply.name()
            + " after "
            + Durations.seconds(reply.time().minus(order.sent().time()))
            + ", so the effect ran");
    order.spoil();
  }

  private void checkStopped(Order order, Reply reply) {
    Entry stop = order.stoppedAt;
    if (stop == null || reply.answer() != Answer.FINISHED || order.abandoned) {
      return;
    }
    Duration after = reply.time().minus(stop.time());
    boolean ranItsCourse =
        !Durations.exceeds(order.life().remaining(reply.time()), Timer.TOLERANCE);
    if (ranItsCourse && Durations.exceeds(after, Timer.TOLERANCE.plus(order.latency()))) {
      findings.report(
          STOP_ENDS,
          order.through(reply.entry()),
          "id " + order.id() + " to end when it was stopped",
          "it ran its course, and finished " + Durations.seconds(after) + " after the Stop");
    }
  }
}
