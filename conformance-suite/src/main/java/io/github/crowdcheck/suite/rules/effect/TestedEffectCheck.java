package io.github.crowdcheck.suite.rules.effect;

import static io.github.crowdcheck.suite.rules.Rule.Flag.MAY_BE_CHANCE;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Finds a Test that ends its effect, with a Finished or without a word. */
public final class TestedEffectCheck implements EffectCheck {
  static final Rule KEEPS_RUNNING =
      Rule.must(
              "test-ends-nothing",
              "A Test ends the effect that is running",
              "a Test request leaves a running effect as it is",
              Sources.REQUEST_TYPES,
              "answer a Test (type 0) as you would answer a Start, but change nothing: leave the"
                  + " running effect, its timer and its request id as they are. Only a Stop (type"
                  + " 2) ends an effect")
          .with(MAY_BE_CHANCE, Remedy.TYPES)
          .followingFrom(RequestKindCheck.TEST_INERT);

  /** A Finished this soon after the Test's answer was sent in the same frame. */
  private static final Duration SAME_FRAME = Duration.ofMillis(50);

  /** An effect with less time left may be ending by itself. */
  private static final Duration TIME_LEFT = Duration.ofMillis(500);

  private @Nullable Order latestStart;

  /** A tested effect whose time ran out with no Finished, just before the latest Start. */
  private @Nullable Order silent;

  /** Whether the Finished came with the answer to a Test, well before the effect's end. */
  static boolean endedByTest(Order order, Reply finished) {
    Order test = order.test;
    Duration bought = order.effect().duration();
    Duration now = finished.time();
    return test != null
        && bought != null
        && !order.stopSent
        && !test.overdue()
        && Durations.exceeds(order.sent().time().plus(bought).minus(now), TIME_LEFT)
        && Durations.exceeds(order.life().remaining(now), TIME_LEFT)
        && test.last()
            .filter(answer -> Durations.exceeds(now.minus(answer.time()), SAME_FRAME))
            .isEmpty();
  }

  @Override
  public void onEntry(Entry entry) {
    if (entry.is(RunNote.Input.class)
        || entry.is(Mark.PAUSE)
        || entry.event() instanceof Event.Connection) {
      latestStart = null;
      silent = null;
    }
  }

  @Override
  public void onOrder(Order order) {
    if (order.kind() != Order.Kind.START || order.effect().duration() == null) {
      return;
    }
    Order before = latestStart;
    // A refused purchase is sent again, and the comparison then goes on.
    if (before != null && !before.refused()) {
      silent =
          before.test != null
                  && !before.stopSent
                  && before.life().remaining(order.sent().time()).isZero()
              ? before
              : null;
    }
    latestStart = order;
  }

  @Override
  public void onReply(Order order, Reply reply) {
    if (reply.answer() != Answer.FINISHED) {
      return;
    }
    if (endedByTest(order, reply)) {
      order.report(
          KEEPS_RUNNING,
          reply.entry(),
          "id " + order.id() + " to run on after the Test",
          reply.name()
              + " at once, with "
              + Durations.seconds(order.life().remaining(reply.time()))
              + " left");
    } else if (silent != null
        && silent.timing()
        && order.equals(latestStart)
        && order.effect().equals(silent.effect())
        && order.test == null
        && !order.stopSent) {
      silent.report(
          KEEPS_RUNNING,
          reply.entry(),
          "id " + silent.id() + " to run on after the Test, and to finish",
          "it was never reported again, while id " + order.id() + " finished without a Test");
      silent = null;
    }
  }
}
