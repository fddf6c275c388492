package io.github.crowdcheck.suite.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.judge.Judge;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.ShuffledJudges;
import io.github.crowdcheck.suite.settings.Connector;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.OptionValue;
import io.github.crowdcheck.suite.settings.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Plays a made-up transcript to a judge. The clock counts milliseconds and moves only when told to.
 * JSON is written with single quotes.
 */
abstract class Script<S extends Script<S>> {
  static final String FIRST = "first";
  static final String INSTANT = "spark";
  static final String TIMED = "fog";

  final Judge judge;
  private final Settings settings;
  private final List<Entry> entries = new ArrayList<>();
  private final Set<String> scenarios = new LinkedHashSet<>();
  private long now;
  private int connection = 1;

  Script(Connector connector, Map<Option, String> options) {
    settings = settings(connector.vendorName(), options);
    judge = Judge.of(settings);
  }

  static Settings settings(String connector, Map<Option, String> options) {
    Map<Option, OptionValue> given = new EnumMap<>(Option.class);
    options.forEach((option, text) -> given.put(option, OptionValue.flag(option, List.of(text))));
    given.put(Option.CONNECTOR, OptionValue.flag(Option.CONNECTOR, List.of(connector)));
    return Settings.of(given);
  }

  abstract S self();

  static String json(String text) {
    return text.replace('\'', '"');
  }

  static ByteRun bytes(String text) {
    return ByteRun.of(json(text), UTF_8);
  }

  S at(long millis) {
    assertThat(millis).as("the script's clock").isGreaterThanOrEqualTo(now);
    now = millis;
    return self();
  }

  /** Lets time pass in silence. */
  S until(long millis) {
    return at(millis).note("clock");
  }

  /** Moves to another connection. */
  S on(int number) {
    connection = number;
    return self();
  }

  S repeat(int times, IntConsumer step) {
    IntStream.rangeClosed(1, times).forEach(step);
    return self();
  }

  S add(Event event) {
    return add(connection, event);
  }

  S add(int number, Event event) {
    Entry entry = new Entry(entries.size(), Duration.ofMillis(now), number, event);
    entries.add(entry);
    judge.accept(entry);
    return self();
  }

  S change(Change change) {
    return change(change, "");
  }

  S change(Change change, String detail) {
    return add(new Event.Connection(change, detail));
  }

  S note(String name, String... keysAndValues) {
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      values.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    return add(0, new Event.Note(name, values));
  }

  /** Begins a scenario, which has given no input yet. */
  S scenario(String id) {
    scenarios.add(id);
    return note("scenario", "id", id);
  }

  S input() {
    return note("input", "level", "MUST");
  }

  S end() {
    return note("scenario-end");
  }

  S pause() {
    return note("pause");
  }

  S resume() {
    return note("resume");
  }

  S exit(int code) {
    return note("mod-exited", "code", String.valueOf(code));
  }

  /** Notes that a wait of three seconds timed out. */
  S gaveUp(String name) {
    return note(name, "waited", "3.0 s", "expected", "a sign of life", "code", TIMED);
  }

  Order order(Object id) {
    return judge.orders().find(id.toString()).orElseThrow();
  }

  S findsNothing() {
    return finds();
  }

  /** Asserts that these are all the findings so far, in every scenario, in the reported order. */
  S finds(Expected... expected) {
    List<Expected> found = new ArrayList<>();
    for (String scenario : scenarios.isEmpty() ? Set.of("") : scenarios) {
      for (Finding finding : judge.findings().of(scenario)) {
        Expected actual =
            new Expected(
                finding.level(),
                finding.rule().id(),
                finding.message(),
                finding.count(),
                scenario,
                List.of(timeOf(finding.evidence().from()), timeOf(finding.evidence().to())));
        found.add(found.size() < expected.length ? expected[found.size()].orElse(actual) : actual);
      }
    }
    assertThat(found).containsExactly(expected);
    assertSameInAnyOrderOfChecks();
    return self();
  }

  private void assertSameInAnyOrderOfChecks() {
    for (Judge other : ShuffledJudges.of(settings, entries.size())) {
      entries.forEach(other);
      for (String scenario : scenarios.isEmpty() ? Set.of("") : scenarios) {
        assertThat(other.findings().of(scenario))
            .as("the findings with the checks in another order")
            .containsExactlyInAnyOrderElementsOf(judge.findings().of(scenario));
      }
    }
  }

  private long timeOf(long index) {
    return entries.get(Math.toIntExact(index)).time().toMillis();
  }
}
