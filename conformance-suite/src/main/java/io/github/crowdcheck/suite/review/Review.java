package io.github.crowdcheck.suite.review;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.bench.Conversation;
import io.github.crowdcheck.suite.catalog.Catalog;
import io.github.crowdcheck.suite.catalog.FeatureFile;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.result.Grade;
import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.result.Incident;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.result.TimeSpent;
import io.github.crowdcheck.suite.result.WireLog;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.Notes;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Visible;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Follows a conversation, and grades it: by scenario if it came from a run, and otherwise as a
 * whole.
 */
public final class Review implements Consumer<Entry> {
  private static final String WHOLE = "recording";
  private static final int MOST_PARTS = 5000;

  /** The stretch of one scenario. */
  private static final class Part {
    final Entry first;
    Entry last;
    Optional<Event.Note> halt = Optional.empty();

    Part(Entry first) {
      this.first = first;
      last = first;
    }
  }

  private final Settings settings;
  private final Conversation talk;
  private final WireLog wire;
  private final Instant started = Instant.now();
  private final Map<String, Part> parts = new LinkedHashMap<>();
  private final Map<Evidence, List<String>> excerpts = new HashMap<>();
  private final List<Finding> unshown = new ArrayList<>();
  private @Nullable Part whole;
  private @Nullable Part current;
  private boolean spoken;

  /**
   * Begins to follow.
   *
   * @param wire a log that is fed the same conversation, masked
   */
  public Review(Settings settings, Conversation talk, WireLog wire) {
    this.settings = settings;
    this.talk = talk;
    this.wire = wire;
    talk.onFinding(unshown::add);
    talk.transcript().subscribe(this);
  }

  @Override
  public void accept(Entry entry) {
    whole = whole == null ? new Part(entry) : whole;
    whole.last = entry;
    spoken |=
        entry.event() instanceof Event.Message
            || entry.event() instanceof Event.HttpCall
            || entry.event() instanceof Event.Bytes;
    entry
        .note(Notes.SCENARIO)
        .filter(note -> parts.size() < MOST_PARTS)
        .ifPresent(
            note -> current = parts.computeIfAbsent(note.value(Notes.ID), id -> new Part(entry)));
    if (current != null) {
      current.last = entry;
      current.halt = entry.note(Notes.HALTED).or(() -> requireNonNull(current).halt);
    }
  }

  /**
   * Returns the findings that are new since the last call. Call it often, as the log forgets the
   * middle of a long conversation.
   */
  public List<Incident> news() {
    return talk.read(
        () -> {
          List<Incident> news = unshown.stream().map(this::incident).toList();
          unshown.clear();
          return news;
        });
  }

  /** Returns every finding so far in a conversation without scenarios. */
  public List<Incident> incidents() {
    return talk.read(() -> talk.findings("").stream().map(this::incident).toList());
  }

  /** Returns the verdict so far. */
  public RunResult result(String name) {
    return result(name, settings, started, scenarios(name, Optional.empty()));
  }

  static RunResult result(
      String name, Settings settings, Instant started, List<ScenarioResult> results) {
    Map<String, String> shown = new LinkedHashMap<>(Map.of(WHOLE, Visible.line(name)));
    shown.putAll(settings.ofRecording());
    return new RunResult(
        settings.connector().vendorName(),
        shown,
        settings.strict(),
        false,
        started,
        Duration.between(started, Instant.now()),
        TimeSpent.NONE,
        results,
        List.of(),
        List.of());
  }

  boolean hasScenarios() {
    return !parts.isEmpty();
  }

  /**
   * Returns the results so far.
   *
   * @param damage why the conversation is not all there, if it is not
   */
  List<ScenarioResult> scenarios(String name, Optional<String> damage) {
    Map<String, Scenario> known =
        parts.isEmpty()
            ? Map.of()
            : Catalog.load(settings.features()).scenarios().stream()
                .collect(Collectors.toMap(Scenario::id, scenario -> scenario));
    List<ScenarioResult> results = new ArrayList<>();
    talk.transcript()
        .update(
            () -> {
              parts.forEach(
                  (id, part) ->
                      results.add(grade(known.getOrDefault(id, named(id, id)), id, part)));
              if (parts.isEmpty() && whole != null && spoken) {
                results.add(grade(named(WHOLE, name), "", whole));
              }
            });
    (results.isEmpty() ? damage.or(() -> Optional.of("No message was recorded.")) : damage)
        .ifPresent(
            reason ->
                results.add(
                    new ScenarioResult(
                        named("unread", name + ": what is missing"),
                        Result.BLOCKED,
                        Visible.line(reason),
                        started,
                        Duration.ZERO,
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of())));
    return results;
  }

  private ScenarioResult grade(Scenario scenario, String id, Part part) {
    List<Incident> incidents =
        part.halt.filter(note -> !note.value(Notes.CUT_SHORT).isEmpty()).isPresent()
            ? List.of()
            : talk.findings(id).stream().map(this::incident).toList();
    Halt.Kind halt =
        part.halt
            .flatMap(
                note ->
                    Arrays.stream(Halt.Kind.values())
                        .filter(kind -> kind.name().equals(note.value(Notes.LEVEL)))
                        .findFirst())
            .orElse(null);
    Result result = Grade.of(incidents, halt);
    String reason =
        result == Result.BLOCKED || result == Result.SKIPPED
            ? part.halt.orElseThrow().value(Notes.ACTUAL)
            : "";
    return new ScenarioResult(
        scenario,
        result,
        reason.lines().map(Visible::line).collect(joining("\n")),
        started.plus(part.first.time()),
        part.last.time().minus(part.first.time()),
        incidents,
        List.of(),
        wire.between(part.first.index(), part.last.index() + 1),
        List.of());
  }

  private Incident incident(Finding finding) {
    return new Incident(
        finding.filtered(talk::safe),
        excerpts.computeIfAbsent(finding.evidence(), wire::excerpt),
        talk.unprompted(finding),
        false);
  }

  private static Scenario named(String id, String name) {
    return new Scenario(
        Visible.line(id),
        Visible.line(name),
        "Recording",
        "",
        "",
        List.of(),
        List.of(),
        new FeatureFile(name, "", false),
        1);
  }
}
