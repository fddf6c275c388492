package io.github.crowdcheck.suite.result;

import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.effect.EffectCheck;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.rules.effect.TimerRules;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * Follows timed purchases and the game's pauses, to give each timer finding its {@link Timeline}.
 * Use it under the transcript's monitor.
 */
public final class Timelines implements EffectCheck {
  private static final int REMEMBERED = 10_000;
  private static final Map<String, Timeline.Flaw> FLAWS =
      Map.of(
          "timed-finishes-on-time", Timeline.Flaw.END,
          "stop-ends-effect", Timeline.Flaw.END,
          "pause-reported", Timeline.Flaw.SILENCE);

  private final UnaryOperator<String> safe;

  /** By the index of the request's entry, which is where a timer finding's evidence begins. */
  private final NavigableMap<Long, Order> timed = new TreeMap<>();

  /** The purchases that a finding is about. These are never forgotten. */
  private final Map<Long, Order> shown = new HashMap<>();

  private final NavigableMap<Long, Order> stops = new TreeMap<>();

  /** Whether the game is paused from each time on. */
  private final NavigableMap<Duration, Boolean> paused = new TreeMap<>();

  public Timelines(UnaryOperator<String> safe) {
    this.safe = safe;
  }

  @Override
  public void onEntry(Entry entry) {
    if (entry.is(Mark.PAUSE) || entry.is(Mark.RESUME)) {
      remember(paused, entry.time(), entry.is(Mark.PAUSE));
    }
  }

  @Override
  public void onOrder(Order order) {
    if (order.kind() == Order.Kind.STOP) {
      remember(stops, order.sent().index(), order);
    } else if (order.kind() == Order.Kind.START && order.effect().duration() != null) {
      remember(timed, order.sent().index(), order);
    }
  }

  /** Returns the finding with its time line, if it is about a timer. */
  public ReportedFinding addTo(ReportedFinding reported) {
    Finding finding = reported.finding();
    return flaw(finding.rule())
        .flatMap(
            flaw ->
                Optional.ofNullable(shown.computeIfAbsent(finding.evidence().from(), timed::get))
                    .map(order -> reported.with(timeline(order, finding, flaw))))
        .orElse(reported);
  }

  private static Optional<Timeline.Flaw> flaw(Rule rule) {
    boolean ofTimers = TimerRules.RULES.stream().anyMatch(other -> other.id().equals(rule.id()));
    return Optional.ofNullable(FLAWS.get(rule.id()))
        .or(() -> ofTimers ? Optional.of(Timeline.Flaw.FIGURE) : Optional.empty());
  }

  private Timeline timeline(Order order, Finding finding, Timeline.Flaw flaw) {
    Duration origin = order.sent().time();
    return new Timeline(
        safe.apply(order.effect().code()),
        requireNonNull(order.effect().duration()).toMillis(),
        pauses(origin),
        stops.tailMap(order.sent().index()).values().stream()
            .filter(stop -> List.of("", order.effect().code()).contains(stop.effect().code()))
            .mapToLong(stop -> stop.sent().time().minus(origin).toMillis())
            .findFirst(),
        order.history().stream().map(reply -> report(reply, origin, finding)).toList(),
        flaw);
  }

  private Timeline.Report report(Reply reply, Duration origin, Finding finding) {
    Duration remaining = reply.timeRemaining();
    return new Timeline.Report(
        reply.time().minus(origin).toMillis(),
        reply.answer(),
        safe.apply(reply.name()),
        remaining == null ? OptionalLong.empty() : OptionalLong.of(remaining.toMillis()),
        reply.entry().index() == finding.evidence().to());
  }

  private List<Timeline.Pause> pauses(Duration origin) {
    Duration from = Objects.requireNonNullElse(paused.floorKey(origin), origin);
    return Timeline.Pause.of(
        paused.tailMap(from).entrySet().stream()
            .map(it -> Map.entry(Math.max(0, it.getKey().minus(origin).toMillis()), it.getValue()))
            .toList());
  }

  private static <K, V> void remember(NavigableMap<K, V> map, K key, V value) {
    map.put(key, value);
    if (map.size() > REMEMBERED) {
      map.pollFirstEntry();
    }
  }
}
