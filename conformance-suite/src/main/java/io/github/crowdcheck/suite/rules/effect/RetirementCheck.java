package io.github.crowdcheck.suite.rules.effect;

import static io.github.crowdcheck.suite.rules.Rule.Flag.MAY_BE_CHANCE;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Rule.Hides;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Sources;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Refusals that take an effect off the menu, although the mod has shown that it works. */
public final class RetirementCheck implements EffectCheck {
  private static final Rule PERMANENT =
      Rule.should(
              "permanent-means-broken",
              "The mod refuses a working effect permanently while the game is paused or busy",
              "Unavailable is not the answer to a temporary problem",
              Sources.STATUSES,
              "answer Retry (3) or Failure (1) while the game is paused or busy. Unavailable"
                  + " removes the effect from the menu for the rest of the game")
          .with(Remedy.STARTING)
          .inCloud(
              "failPermanent is not the answer to a temporary problem",
              Sources.HTTP_RESPONSE,
              "answer failTemporary with a message while the game is paused or busy. failPermanent"
                  + " removes the effect from the menu for the session");
  private static final Rule TEST_AS_START =
      Rule.should(
              "test-answered-as-start",
              "The mod answers a Test differently from a Start",
              "a Test gets the answer that a Start gets",
              Sources.REQUEST_TYPES,
              "run the same lookup and checks for a Test (type 0) as for a Start, but do not start"
                  + " the effect or its timer")
          .with(Remedy.STARTING, Hides.LIFE_CYCLE);

  private final Findings findings;
  private final Orders orders;
  private final Set<String> working = new HashSet<>();
  private boolean paused;
  private @Nullable Order previous;
  private @Nullable Order latest;

  public RetirementCheck(Findings findings, Orders orders) {
    this.findings = findings;
    this.orders = orders;
  }

  @Override
  public void onEntry(Entry entry) {
    paused = entry.is(Mark.PAUSE) || (paused && !entry.is(Mark.RESUME));
    if (entry.is(Mark.PAUSE) || entry.is(Mark.RESUME)) {
      latest = null; // Answers from before and after this may rightly differ.
    }
  }

  @Override
  public void onOrder(Order order) {
    previous = latest;
    // A running effect may end between a Test and the next Start, which changes the answer.
    latest = order.kind() == Order.Kind.TEST && isRunning(order, order.sent()) ? null : order;
  }

  private boolean isRunning(Order like, Entry at) {
    return orders.running(at.time()).stream()
        .anyMatch(other -> other.effect().code().equals(like.effect().code()));
  }

  @Override
  public void onReply(Order order, Reply reply) {
    String code = order.effect().code();
    if (reply.answer().succeeds() && order.kind() == Order.Kind.START) {
      working.add(code);
    }
    Order test = previous;
    // Outside a pause, a Start that is refused after a Test may show that the Test started the
    // effect.
    if (order.kind() == Order.Kind.START
        && order.equals(latest)
        && order.outcome().isEmpty()
        && test != null
        && test.kind() == Order.Kind.TEST
        && !test.spoiled()
        && test.effect().equals(order.effect())
        && test.scope().equals(order.scope())
        && (reply.answer().succeeds()
            ? test.refused()
            : paused && reply.answer().refuses() && test.started())) {
      // Either answer may be the wrong one, so this finding hides nothing.
      findings.report(
          TEST_AS_START.with(MAY_BE_CHANCE),
          test.through(reply.entry()),
          "the answer that a Start of \"" + code + "\" gets",
          test.outcome().orElseThrow().quoted()
              + ", although a Start straight after it got "
              + reply.name());
    }
    if (reply.answer() != Answer.UNAVAILABLE
        || !working.contains(code)
        || order.kind() == Order.Kind.STOP) {
      return;
    }
    if (paused || isRunning(order, reply.entry())) {
      order.report(
          PERMANENT,
          reply.entry(),
          (findings.cloud() ? "failTemporary" : "Retry or Failure")
              + " for \""
              + code
              + "\", which has worked before",
          reply.quoted() + (paused ? " during a pause" : " while it was running"));
    } else if (order.kind() == Order.Kind.TEST) {
      order.report(
          TEST_AS_START,
          reply.entry(),
          "the answer that a Start of \"" + code + "\" gets",
          reply.quoted());
    }
  }
}
