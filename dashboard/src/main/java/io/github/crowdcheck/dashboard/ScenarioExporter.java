package io.github.crowdcheck.dashboard;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.ActionLog;
import io.github.crowdcheck.suite.action.GherkinWriter;
import io.github.crowdcheck.suite.action.Performed;
import io.github.crowdcheck.suite.action.RequestFormat;
import io.github.crowdcheck.suite.action.Script;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes the latest actions as a scenario. Use it under the transcript's monitor. */
final class ScenarioExporter {
  private static final int KEPT = 200;
  private static final Duration LONGEST_IDLE = Duration.ofMinutes(1);
  private static final Duration SHORTEST_WAIT = Duration.ofMillis(100);

  /** How much later than in the recording a step may come. */
  private static final Duration DRIFT = Duration.ofSeconds(2);

  private final ActionLog log;
  private final GherkinWriter writer;

  ScenarioExporter(ActionLog log, RequestFormat format) {
    this.log = log;
    writer = new GherkinWriter(format);
  }

  private List<Performed> latest() {
    List<Performed> all = log.all();
    return all.subList(Math.max(0, all.size() - KEPT), all.size());
  }

  List<Order> orders() {
    return latest().stream().flatMap(performed -> performed.orders().stream()).toList();
  }

  /**
   * Returns a feature that does it all again at the same pace. It expects the answers that came,
   * unless they depended on the exact moment.
   */
  String feature() {
    List<Performed> all = latest();
    boolean whole = log.all().size() <= KEPT;
    boolean steady =
        whole
            && orders().stream()
                .noneMatch(order -> order.heard(Answer.RETRY) || order.heard(Answer.FAILURE));
    List<String> steps = new ArrayList<>(List.of("Given a connected mod"));
    Duration last = all.isEmpty() ? Duration.ZERO : all.get(0).first().time();
    Duration busyUntil = Duration.ZERO;
    for (int index = 0; index < all.size(); index++) {
      Performed performed = all.get(index);
      Duration gap = performed.first().time().minus(last);
      Duration kept = Durations.min(gap, Durations.max(LONGEST_IDLE, busyUntil.minus(last)));
      steady &= kept.equals(gap);
      if (Durations.exceeds(kept, SHORTEST_WAIT)) {
        steps.add("When " + writer.step(new Action.Wait(kept)));
      }
      last = performed.first().time();
      steps.add("When " + writer.step(performed.action()));
      if (performed.action() instanceof Action.Drop) {
        steps.add("Then " + writer.step(Script.Expectation.RETURN));
      }
      Optional<Reply> first = firstReply(performed, all.subList(index + 1, all.size()));
      if (first.isPresent()) {
        boolean hindered =
            performed.situation().paused() || Durations.exceeds(busyUntil, last.plus(DRIFT));
        steps.add("Then " + expectation(first.get(), steady, hindered));
        last = first.get().time();
      }
      for (Order order : performed.orders()) {
        busyUntil = Durations.max(busyUntil, end(order, last));
      }
    }
    List<String> tags = new ArrayList<>(List.of("@exported"));
    tags.addAll(GherkinWriter.tags(all.stream().map(Performed::action).toList()));
    return (whole ? "" : "# Only the last " + KEPT + " actions were kept.\n")
        + String.join(" ", tags)
        + "\nFeature: Exported\n  Scenario: From the dashboard\n"
        + String.join("\n", steps).indent(4);
  }

  /** A step waits for the answer, so one that came after the next action cannot be expected. */
  private static Optional<Reply> firstReply(Performed performed, List<Performed> later) {
    Duration soon = performed.first().time().plus(SHORTEST_WAIT);
    Optional<Duration> next =
        later.stream()
            .map(other -> other.first().time())
            .filter(time -> Durations.exceeds(time, soon))
            .findFirst();
    return performed.orders().stream()
        .reduce((older, newer) -> newer)
        .filter(order -> order.kind() == Order.Kind.START && !order.spoiled())
        .flatMap(order -> order.history().stream().findFirst())
        .filter(reply -> next.filter(time -> Durations.exceeds(reply.time(), time)).isEmpty());
  }

  /** Returns when a timed effect ended or will end, and zero for any other request. */
  private static Duration end(Order order, Duration began) {
    Duration duration = order.effect().duration();
    if (!order.started() || duration == null) {
      return Duration.ZERO;
    }
    return order.history().stream()
        .filter(reply -> reply.answer() == Answer.FINISHED)
        .map(Reply::time)
        .findFirst()
        .orElse(began.plus(duration));
  }

  /**
   * Returns the step that expects the answer.
   *
   * @param steady whether the mod took every purchase, so that no cooldown or conflict is in play
   * @param hindered whether a pause or a running effect explains a refusal, also if it comes later
   */
  private static String expectation(Reply first, boolean steady, boolean hindered) {
    Answer answer = first.answer();
    if (answer.succeeds()) {
      return steady ? "the purchase is answered \"success\"" : "the effect starts";
    }
    return answer == Answer.UNAVAILABLE || (answer.refuses() && hindered)
        ? "the purchase is answered \"" + first.name() + "\""
        : "the mod responds to it";
  }
}
