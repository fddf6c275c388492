package io.github.crowdcheck.suite.rules.effect;

import static io.github.crowdcheck.suite.rules.Rule.Flag.MAY_BE_CHANCE;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Rule.Hides;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Whether Test and Stop are told apart from Start. */
public final class RequestKindCheck implements EffectCheck {
  static final Rule TEST_INERT =
      Rule.must(
              "test-starts-nothing",
              "The mod starts the effect on a Test or a Stop",
              "a Test request does not start the effect",
              Sources.REQUEST_TYPES,
              "check \"type\": only a Start (1) runs the effect. Answer a Test (0) as you would"
                  + " answer a Start, without running it. On a Stop (2), end the running effects"
                  + " with that code, send Finished (8) under each Start id, and answer the Stop"
                  + " with Success (0)")
          .with(Remedy.STARTING, Hides.LIFE_CYCLE);
  public static final Rule STOP_INERT =
      Rule.must(
              "stop-starts-nothing",
              "The mod starts the effect on a Stop",
              "a Stop request does not start the effect",
              Sources.REQUEST_TYPES,
              TEST_INERT.fix())
          .with(Remedy.TYPES, Hides.LIFE_CYCLE)
          .sameFixAs(TEST_INERT);
  static final Rule STOP_ENDS =
      Rule.should(
              "stop-ends-effect",
              "An effect keeps running after a Stop",
              "a Stop request ends the running instances of its effect",
              Sources.REQUEST_TYPES,
              "on a Stop (type 2), end every running effect with that code, or all effects if it"
                  + " has no code. Clear their \"running\" flags, send Finished (8) under each"
                  + " Start id, and answer the Stop with Success (0). A Stop may have no"
                  + " \"viewer\"")
          .with(MAY_BE_CHANCE, Remedy.TYPES)
          .followingFrom(STOP_INERT);

  /** Success and Finished in quick succession is one way to acknowledge a Test or a Stop. */
  private static final Duration AT_ONCE = Duration.ofMillis(700);

  /** A repeat later than this may meet a game that has moved on. */
  private static final Duration SOON = Duration.ofSeconds(3);

  private @Nullable Order previous;
  private @Nullable Order latest;

  @Override
  public void onEntry(Entry entry) {
    if (entry.is(Mark.PAUSE) || entry.is(RunNote.Input.class)) {
      latest = null;
    }
  }

  @Override
  public void onOrder(Order order) {
    previous = latest;
    latest = order;
  }

  @Override
  public void onReply(Order order, Reply reply) {
    if (order.equals(latest)
        && previous != null
        && reply.answer().refuses()
        && reply.answer() != Answer.UNAVAILABLE) {
      checkRepeat(previous, order, reply);
    }
    if (!reply.answer().timed()) {
      return;
    }
    switch (order.kind()) {
      case TEST -> checkInert(TEST_INERT, "Test", order, reply);
      case STOP -> checkInert(STOP_INERT, "Stop", order, reply);
      case START -> checkStopped(order, reply);
    }
  }

  /** A mod that runs one effect at a time refuses a repeat only if the first request started it. */
  private void checkRepeat(Order first, Order again, Reply refusal) {
    Reply accepted = first.outcome().filter(reply -> reply.answer().succeeds()).orElse(null);
    if (accepted == null
        || first.kind() == Order.Kind.START
        || first.kind() != again.kind()
        || first.spoiled()
        || !first.effect().equals(again.effect())
        || Durations.exceeds(again.sent().time().minus(accepted.time()), SOON)) {
      return;
    }
    boolean test = first.kind() == Order.Kind.TEST;
    // A second Stop may fail because nothing is left to stop.
    if (test
        || refusal.answer() == Answer.RETRY
        || (!first.stopSent
            && accepted.timeRemaining() != null
            && !accepted.timeRemaining().isZero())) {
      first.report(
          (test ? TEST_INERT : STOP_INERT).with(MAY_BE_CHANCE),
          refusal.entry(),
          "the same answer to the same " + (test ? "Test" : "Stop") + " twice",
          accepted.name()
              + " and then "
              + refusal.quoted()
              + ", so the first one started the effect");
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
    order.report(
        rule,
        reply.entry(),
        "no timer under id " + order.id() + ", which was a " + kind,
        reply.name()
            + " after "
            + Durations.seconds(reply.time().minus(order.sent().time()))
            + ", so the effect ran");
  }

  private void checkStopped(Order order, Reply reply) {
    Order stop = order.stop;
    if (stop == null || reply.answer() != Answer.FINISHED || order.abandoned) {
      return;
    }
    Duration after = reply.time().minus(stop.sent().time());
    boolean ranFullTime = !Durations.exceeds(order.life().remaining(reply.time()), Timer.TOLERANCE);
    // The vendor does not document that a Stop without a code stops everything. So it is required
    // only of a mod that answers it with Success.
    boolean owed = !stop.effect().code().isEmpty() || stop.heard(Answer.SUCCESS);
    if (owed && ranFullTime && Durations.exceeds(after, Timer.TOLERANCE.plus(order.latency()))) {
      order.report(
          STOP_ENDS,
          reply.entry(),
          "id " + order.id() + " to end when it was stopped",
          "it ran for its full time, and finished " + Durations.seconds(after) + " after the Stop");
    }
  }
}
