package io.github.crowdcheck.suite.rules.cloud;

import io.github.crowdcheck.mock.cloud.rpc.Rpc;
import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Rule.Hides;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.OutcomeCheck;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/** The parts of an effect's life that only the cloud has. */
final class LifeCheck implements CloudCheck {
  static final Rule BEGINS_ONCE =
      Rule.must(
              "timed-begins-once",
              "The mod sends timedBegin twice for one request",
              "timedBegin is sent once for a request",
              Sources.HTTP_RESPONSE,
              OutcomeCheck.ONE_OUTCOME.forCloud().fix())
          .with(Hides.LIFE_CYCLE)
          .followingFrom(OutcomeCheck.ONE_OUTCOME);
  static final Rule BEGIN_REPORTED =
      Rule.should(
          "timed-begin-reported",
          "The mod does not report that a timed effect begins",
          "a timed effect reports timedBegin, not success alone",
          Sources.WS_TIMED,
          "when the request has a duration, send timedBegin with \"timeRemaining\", alone or"
              + " together with success. It starts the overlay's countdown");

  /** A purchase accepted more recently than this may yet begin. */
  private static final Duration SHORTLY = Duration.ofMillis(900);

  private static final int REMEMBERED = 20_000;

  private final Findings findings;

  private final Set<String> argumentsSeen = new LinkedHashSet<>();

  private final Set<Order> notBegun = new LinkedHashSet<>();
  private final Set<Order> reported = new HashSet<>();

  private long lastDrop;

  LifeCheck(Findings findings) {
    this.findings = findings;
  }

  @Override
  public void onEntry(Entry entry) {
    if (entry.event() instanceof Event.Connection event
        && (event.change().endedByApp() || event.change() == Change.APP_ABSENT)) {
      lastDrop = entry.index();
    }

    if (entry.is(Mark.SCENARIO_END)) {
      notBegun.stream()
          .filter(
              order ->
                  !order.spoiled()
                      && !order.abandoned()
                      && Durations.exceeds(
                          entry.time().minus(order.outcome().orElseThrow().time()), SHORTLY))
          .toList()
          .forEach(order -> reportNoBeginning(order, entry));
      notBegun.clear();
    }
  }

  @Override
  public boolean onResponse(Order order, Rpc.Response response, String player, Entry request) {
    Answer answer = response.status().answer();
    boolean repeated =
        (answer == Answer.PAUSED || answer == Answer.RESUMED)
            ? order.lastIs(answer)
            : order.heard(answer);
    // The very same argument again is an answer that was resent, not an effect that ran twice.
    // After a dropped connection a mod cannot know what arrived.
    boolean resent = isResent(order, response) || order.sent().index() < lastDrop;
    if ((repeated && resent) || (order.refused() && answer.refuses())) {
      return false;
    }
    if (answer == Answer.SUCCESS && order.heard(Answer.SUCCESS) && !order.spoiled()) {
      order.report(
          BEGINS_ONCE, request, "one timedBegin for id " + order.id(), "a second timedBegin");
    }
    return true;
  }

  @Override
  public void onReply(Order order, Reply reply) {

    if (reply.answer() == Answer.ACCEPTED
        && order.effect().duration() != null
        && order.outcome().isEmpty()) {
      notBegun.add(order);
    } else if (reply.answer() == Answer.SUCCESS) {
      notBegun.remove(order);
      if (reported.remove(order)) {
        findings.withdraw(BEGIN_REPORTED, order.through(reply.entry()));
      }
    } else if (reply.answer().timed() && notBegun.contains(order)) {
      reportNoBeginning(order, reply.entry());
    }
  }

  private boolean isResent(Order order, Rpc.Response response) {
    boolean again =
        !response.id().isEmpty()
            && !response.id().equals(order.id())
            && !argumentsSeen.add(order.id() + response.id() + response.status());
    if (argumentsSeen.size() > REMEMBERED) {
      argumentsSeen.remove(argumentsSeen.iterator().next());
    }
    return again;
  }

  private void reportNoBeginning(Order order, Entry now) {
    notBegun.remove(order);
    if (reported.size() < REMEMBERED) {
      reported.add(order);
    }
    order.report(BEGIN_REPORTED, now, "timedBegin for id " + order.id(), "only success");
  }
}
