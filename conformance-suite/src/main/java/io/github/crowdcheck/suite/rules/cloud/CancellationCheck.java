package io.github.crowdcheck.suite.rules.cloud;

import static io.github.crowdcheck.suite.rules.Rule.Flag.MAY_BE_CHANCE;

import io.github.crowdcheck.mock.cloud.message.CloudNote;
import io.github.crowdcheck.mock.cloud.openapi.OpenApi;
import io.github.crowdcheck.mock.cloud.rpc.Rpc;
import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Orders;
import io.github.crowdcheck.suite.rules.effect.Timer;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a mod does with a purchase that the service has withdrawn. */
final class CancellationCheck implements CloudCheck {
  static final Rule HONOURED =
      Rule.should(
              "cancellation-honoured",
              "The mod runs an effect that was cancelled",
              "a purchase that the service cancels is dropped, or ended if it is running",
              Sources.HTTP_POLL + "; " + Sources.CLIENTS,
              "on an effect-failure event, or when a poll no longer lists a request, drop that"
                  + " request. If its effect is running, end it at once")
          .with(MAY_BE_CHANCE);

  private static final class Cancellation {
    final boolean running;
    final Duration due;

    /** When the mod could first have known. */
    @Nullable Duration told;

    Cancellation(boolean running, Duration due) {
      this.running = running;
      this.due = due;
    }
  }

  private final Orders orders;
  private final Map<Order, Cancellation> cancelled = new HashMap<>();
  private boolean polled;
  private Duration resumed = Duration.ZERO;

  CancellationCheck(Orders orders) {
    this.orders = orders;
  }

  @Override
  public void onEntry(Entry entry) {
    if (entry.is(Mark.RESUME)) {
      resumed = entry.time();
    }
    entry
        .note(CloudNote.Cancel.class)
        .flatMap(note -> orders.find(note.request()))
        .filter(
            order -> !order.spoiled() && !order.abandoned() && (!order.settled() || order.timing()))
        .ifPresent(
            order ->
                cancelled.put(
                    order,
                    new Cancellation(
                        order.timing(), entry.time().plus(order.life().remaining(entry.time())))));
    if (entry.event() instanceof Event.HttpCall call) {
      polled = call.path().equals(OpenApi.QUEUES);
    } else if (entry.event() instanceof Event.HttpAnswer answer
        && polled
        && answer.status() == 200) {
      tell(entry, id -> true);
    } else if (entry.event() instanceof Event.Message message
        && message.direction() == Direction.TO_MOD
        && !cancelled.isEmpty()) {
      String text = message.data().toString();
      tell(entry, id -> text.contains("\"effect-failure\"") && text.contains(id));
    }
    if (entry.is(RunNote.ScenarioBegan.class)) {
      cancelled
          .values()
          .removeIf(old -> Durations.exceeds(entry.time().minus(old.due), Duration.ofMinutes(2)));
    }
  }

  @Override
  public boolean onResponse(Order order, Rpc.Response response, String player, Entry request) {
    Cancellation cancellation = cancelled.get(order);
    Duration told = cancellation == null ? null : cancellation.told;
    if (cancellation == null || told == null) {
      return true;
    }
    Answer answer = response.status().answer();
    Duration after = request.time().minus(told);
    // Anything sooner may have crossed with the cancellation on the wire.
    boolean late = Durations.exceeds(after, Timer.TOLERANCE.plus(order.latency()));
    boolean ranFullTime =
        !Durations.exceeds(cancellation.due.minus(request.time()), Timer.TOLERANCE.dividedBy(2));
    if (cancellation.running
        ? late && answer.timed() && (answer != Answer.FINISHED || ranFullTime)
        : answer.succeeds() && (late || Durations.exceeds(resumed, told))) {
      cancelled.remove(order);
      // Only the HTTP guide describes a cancellation.
      order.report(
          request.event() instanceof Event.HttpCall ? HONOURED : HONOURED.with(Rule.Flag.INFERRED),
          request,
          "id "
              + order.id()
              + (cancellation.running
                  ? " to end when it was cancelled"
                  : " to be dropped, as the viewer was refunded"),
          response.status().label() + " " + Durations.seconds(after) + " after the cancellation");
    }
    return true;
  }

  private void tell(Entry entry, Predicate<String> about) {
    cancelled.forEach(
        (order, cancellation) -> {
          if (cancellation.told == null && about.test(order.id())) {
            cancellation.told = entry.time();
          }
        });
  }
}
