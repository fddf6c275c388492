package io.github.crowdcheck.suite.rules.simpletcp;

import static io.github.crowdcheck.suite.rules.Rule.Flag.MAY_BE_CHANCE;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.simpletcp.message.EffectStatus;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Orders;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Finds a mod that answers Retry to a code that it does not know. A game that is busy may answer
 * Retry to everything, so this needs two such answers in a row and then a real effect's Success.
 */
public final class UnknownCodeCheck implements MessageCheck {
  static final Rule NOT_RETRIED =
      Rule.should(
              "unknown-effect-not-retried",
              "The mod answers Retry to an effect that it does not know",
              "an effect that the mod does not know is refused for good, not with Retry",
              Sources.MODS
                  + "; the app sends the request again, and the viewer waits for the refund",
              "answer Unavailable (2) to a code that you do not know. Use Retry (3) only for an"
                  + " effect that can run later")
          .with(MAY_BE_CHANCE, Remedy.STARTING);

  /**
   * The two Retries are at least this far apart, and the real purchase follows sooner than this.
   */
  public static final Duration GAP = Duration.ofMillis(200);

  private final Orders orders;
  private @Nullable Order first;
  private @Nullable Reply lastRetry;

  /** Whether the mod has refused a made-up code for good, so that its Retry means a busy game. */
  private boolean refusesForGood;

  UnknownCodeCheck(Orders orders) {
    this.orders = orders;
  }

  @Override
  public void onEntry(Entry entry) {
    if (entry.is(RunNote.Input.class) || entry.is(Mark.RESUME)) {
      first = null;
    }
  }

  @Override
  public void onReply(Order order, Reply reply) {
    if (order.kind() != Order.Kind.START) {
      return;
    }
    boolean madeUp = order.effect().code().startsWith(Order.UNKNOWN_PREFIX);
    // NotReady also has the app try again, but says that the game is the reason.
    boolean retry = reply.name().equals(EffectStatus.RETRY.label());
    if (madeUp && retry && orders.running(reply.time()).isEmpty()) {
      first = first == null ? order : first;
      lastRetry = reply;
      return;
    }
    refusesForGood |= madeUp && reply.answer().refuses() && reply.answer() != Answer.RETRY;
    if (first != null
        && lastRetry != null
        && !madeUp
        && !refusesForGood
        && reply.answer() == Answer.SUCCESS
        && order.outcome().isEmpty()
        && Durations.exceeds(lastRetry.time().minus(first.sent().time().plus(first.latency())), GAP)
        && Durations.exceeds(GAP, order.sent().time().minus(lastRetry.time()).abs())) {
      first.report(
          NOT_RETRIED,
          reply.entry(),
          "Unavailable (2) for the made-up code \"" + first.effect().code() + "\"",
          "Retry each time, while \"" + order.effect().code() + "\" succeeded");
    }
    first = null;
  }
}
