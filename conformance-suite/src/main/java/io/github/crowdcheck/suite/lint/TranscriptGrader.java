package io.github.crowdcheck.suite.lint;

import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.catalog.Catalog;
import io.github.crowdcheck.suite.catalog.FeatureFile;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.diagnosis.Causes;
import io.github.crowdcheck.suite.diagnosis.Triggers;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.Grade;
import io.github.crowdcheck.suite.result.ReportedFinding;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.result.TimeSpent;
import io.github.crowdcheck.suite.result.Timelines;
import io.github.crowdcheck.suite.result.Untested;
import io.github.crowdcheck.suite.result.WireLog;
import io.github.crowdcheck.suite.rules.AbortKind;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.Reason;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.effect.LogCoverage;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Visible;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a conversation, and grades it: by scenario if it came from a run, and otherwise as a
 * whole.
 */
public final class TranscriptGrader implements Consumer<Entry> {
  private static final String WHOLE = "recording";

  private static final int MOST_LOG_LINES = 200;

  /** The stretch of one scenario. */
  private static final class Part {
    final Entry first;
    final List<String> output = new ArrayList<>();
    Entry last;
    Optional<RunNote.Aborted> abort = Optional.empty();

    Part(Entry first) {
      this.first = first;
      last = first;
    }
  }

  private final Settings settings;
  private final JudgedConversation conversation;
  private final WireLog wire;
  private final Triggers triggers;
  private final Timelines timelines;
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
  public TranscriptGrader(Settings settings, JudgedConversation conversation, WireLog wire) {
    this.settings = settings;
    this.conversation = conversation;
    this.wire = wire;
    triggers = new Triggers(conversation, settings.connector());
    timelines = new Timelines(conversation::safe);
    conversation.follow(timelines);
    conversation.onFinding(unshown::add);
    conversation.transcript().subscribe(this);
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
        .note(RunNote.ScenarioBegan.class)
        .ifPresent(note -> current = parts.computeIfAbsent(note.id(), id -> new Part(entry)));
    List<String> output = (current == null ? whole : current).output;
    entry
        .note(RunNote.LogLine.class)
        .filter(line -> output.size() < MOST_LOG_LINES)
        .ifPresent(line -> output.add(conversation.safe(line.text())));
    if (current != null) {
      current.last = entry;
      // Of a scenario that was repeated, the last attempt's end counts.
      current.abort =
          entry.is(RunNote.ScenarioBegan.class)
              ? Optional.empty()
              : entry.note(RunNote.Aborted.class).or(() -> requireNonNull(current).abort);
    }
  }

  /**
   * Returns the findings that are new since the last call. Call it often, as the log forgets the
   * middle of a long conversation.
   */
  public List<ReportedFinding> news() {
    return conversation.read(
        () -> {
          List<ReportedFinding> news = unshown.stream().map(this::reported).toList();
          unshown.clear();
          return news;
        });
  }

  /** Returns every finding so far in a conversation without scenarios. */
  public List<ReportedFinding> findings() {
    return conversation.read(() -> conversation.findings("").stream().map(this::reported).toList());
  }

  /** Returns the ranked causes of what {@link #findings} gave. */
  public List<Cause> causes(List<ReportedFinding> findings) {
    return Causes.of(
        List.of(
            new ScenarioResult(
                named(WHOLE, "this conversation"),
                Grade.of(findings, null),
                Optional.empty(),
                started,
                Duration.ZERO,
                findings,
                List.of(),
                List.of(),
                List.of(),
                List.of())));
  }

  /** Returns the verdict so far. */
  public RunResult result(String name) {
    return result(
        name,
        settings,
        started,
        scenarios(name, Optional.empty()),
        conversation.relaunches(),
        conversation.read(() -> LogCoverage.untested(List.of(conversation.applied()))),
        conversation.kitFailure());
  }

  static RunResult result(
      String name,
      Settings settings,
      Instant started,
      List<ScenarioResult> graded,
      List<RunNote.Relaunch> relaunches,
      List<String> unwitnessed,
      String kitFailure) {
    List<ScenarioResult> results = Causes.withHabitsOnce(graded);
    Map<String, String> shown = new LinkedHashMap<>(Map.of(WHOLE, Visible.line(name)));
    shown.putAll(settings.ofRecording());
    return new RunResult(
        settings.connector().vendorName(),
        shown,
        settings.strict(),
        false,
        false,
        kitFailure,
        started,
        Duration.between(started, Instant.now()),
        TimeSpent.NONE,
        results,
        Causes.of(results),
        relaunches,
        Stream.concat(Untested.of(results).stream(), unwitnessed.stream()).toList(),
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
    conversation
        .transcript()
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
                        Optional.of(new Reason(AbortKind.BLOCKED, Visible.line(reason))),
                        started,
                        Duration.ZERO,
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of())));
    return results;
  }

  private ScenarioResult grade(Scenario scenario, String id, Part part) {
    List<ReportedFinding> findings =
        part.abort.filter(RunNote.Aborted::cutShort).isPresent()
            ? List.of()
            : conversation.findings(id).stream().map(this::reported).toList();
    AbortKind abort = part.abort.map(RunNote.Aborted::kind).orElse(null);
    Result result = Grade.of(findings, abort);
    Optional<Reason> reason =
        result == Result.BLOCKED || result == Result.SKIPPED
            ? part.abort.map(Reason::of)
            : Optional.empty();
    return new ScenarioResult(
        scenario,
        result,
        reason.map(why -> why.filtered(Visible::line)),
        started.plus(part.first.time()),
        part.last.time().minus(part.first.time()),
        findings,
        conversation.unconfirmed(id).stream()
            .map(finding -> finding.filtered(conversation::safe))
            .toList(),
        List.of(),
        wire.between(part.first.index(), part.last.index() + 1),
        List.copyOf(part.output));
  }

  private ReportedFinding reported(Finding finding) {
    return timelines.addTo(
        triggers.reported(finding, excerpts.computeIfAbsent(finding.evidence(), wire::excerpt)));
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
