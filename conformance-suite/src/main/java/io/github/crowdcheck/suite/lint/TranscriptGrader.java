package io.github.crowdcheck.suite.lint;

import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.catalog.Catalog;
import io.github.crowdcheck.suite.catalog.FeatureFile;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.diagnosis.Triggers;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.ReportedFinding;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.result.StepResult;
import io.github.crowdcheck.suite.result.Timelines;
import io.github.crowdcheck.suite.result.WireLog;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.Reason;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import io.github.crowdcheck.suite.text.Visible;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Follows the transcript of one copy of the mod, and grades its scenarios. A transcript without
 * scenarios is graded as a whole. Each result is computed anew, because findings can come late.
 */
public final class TranscriptGrader {
  private static final String WHOLE = "recording";

  final JudgedConversation conversation;

  private final Settings settings;
  private final WireLog wire;
  private final Triggers triggers;
  private final Timelines timelines;
  private final Instant started;
  private final Map<String, Stretch> stretches = new LinkedHashMap<>();
  private final Map<Evidence, List<String>> excerpts = new HashMap<>();
  private final List<Finding> unshown = new ArrayList<>();
  private @Nullable Stretch whole;
  private @Nullable Stretch current;
  private boolean hasTraffic;

  /**
   * Begins to follow the conversation.
   *
   * @param wire a log that is fed the same conversation, masked
   */
  public TranscriptGrader(Settings settings, JudgedConversation conversation, WireLog wire) {
    this.settings = settings;
    this.conversation = conversation;
    this.wire = wire;
    started = Instant.now().minus(conversation.now());
    triggers = new Triggers(conversation, settings);
    timelines = new Timelines(conversation::safe);
    conversation.follow(timelines);
    conversation.onFinding(unshown::add);
    conversation.transcript().subscribe(this::add);
  }

  private void add(Entry entry) {
    whole = whole == null ? new Stretch(entry) : whole;
    whole.add(entry, conversation::safe);
    hasTraffic |=
        entry.event() instanceof Event.Message
            || entry.event() instanceof Event.HttpCall
            || entry.event() instanceof Event.Bytes;
    // The first scenario also shows how the mod started.
    Entry first = stretches.isEmpty() ? whole.first : entry;
    entry
        .note(RunNote.ScenarioBegan.class)
        .ifPresent(
            note -> current = stretches.computeIfAbsent(note.id(), id -> new Stretch(first)));
    if (current != null) {
      current.add(entry, conversation::safe);
    }
    if (entry.is(RunNote.Mark.END)) {
      current = null;
    }
  }

  /**
   * Returns the findings that are new since the last call, and keeps their excerpts. Call it often,
   * because the wire log forgets the middle of a long conversation.
   */
  public List<ReportedFinding> news() {
    return conversation.read(
        () -> {
          unshown.forEach(finding -> excerpts.computeIfAbsent(finding.evidence(), wire::excerpt));
          List<ReportedFinding> news = unshown.stream().map(this::reported).toList();
          unshown.clear();
          return news;
        });
  }

  /** Returns every finding so far in a conversation without scenarios. */
  public List<ReportedFinding> findings() {
    return findings("");
  }

  private List<ReportedFinding> findings(String id) {
    return conversation.read(() -> conversation.findings(id).stream().map(this::reported).toList());
  }

  /** Returns the ranked causes of what {@link #findings()} gave. */
  public List<Cause> causes(List<ReportedFinding> findings) {
    return RunGrader.causes(
        List.of(
            ScenarioResult.untimed(named(WHOLE, "this conversation"), findings, Optional.empty())),
        List.of(conversation));
  }

  /** Returns the verdict so far on a live conversation. */
  public RunResult result(String name) {
    return new RunGrader(settings, List.of(this)).ofRecording(name, started, Optional.empty());
  }

  /** Whether the scenario has begun in the transcript. */
  public boolean has(Scenario scenario) {
    return conversation.read(() -> stretches.containsKey(scenario.id()));
  }

  /**
   * Grades a scenario of a run, and adds what the transcript lacks.
   *
   * @param output gives what the mod printed between two times
   */
  public ScenarioResult grade(
      Scenario scenario,
      List<StepResult> steps,
      BiFunction<Duration, Duration, List<String>> output) {
    return conversation.read(
        () -> {
          Stretch stretch = requireNonNull(stretches.get(scenario.id()));
          Duration from = stretch.first.time();
          Duration until =
              stretches.values().stream()
                  .map(other -> other.first.time())
                  .filter(time -> Durations.exceeds(time, from))
                  .findFirst()
                  .orElse(stretch.equals(current) ? conversation.now() : stretch.last.time());
          return grade(
              scenario,
              scenario.id(),
              stretch,
              steps,
              output.apply(
                  stretch.first.equals(requireNonNull(whole).first) ? from : stretch.began(),
                  stretch.experimentsBegan.orElse(until)));
        });
  }

  private ScenarioResult grade(
      Scenario scenario, String id, Stretch stretch, List<StepResult> steps, List<String> output) {
    boolean cutShort = stretch.abort.filter(RunNote.Aborted::cutShort).isPresent();
    List<ReportedFinding> findings = cutShort ? List.of() : findings(id);
    Optional<Reason> why = stretch.abort.map(note -> Reason.of(note).filtered(conversation::safe));
    Result result = Result.of(findings, why);
    return new ScenarioResult(
        scenario,
        result,
        why.filter(reason -> !result.ran()),
        started.plus(stretch.began()),
        stretch.last.time().minus(stretch.began()),
        findings,
        conversation.unconfirmed(id).stream()
            .map(finding -> finding.filtered(conversation::safe))
            .toList(),
        List.copyOf(steps),
        wire.between(stretch.first.index(), stretch.last.index() + 1),
        List.copyOf(output));
  }

  boolean hasScenarios() {
    return !stretches.isEmpty();
  }

  /** Grades all that a recording holds so far. Call it under the transcript's monitor. */
  List<ScenarioResult> gradeAll(String name) {
    if (stretches.isEmpty()) {
      return whole == null || !hasTraffic
          ? List.of()
          : List.of(grade(named(WHOLE, name), "", whole, List.of(), whole.log));
    }
    Map<String, Scenario> known =
        Catalog.load(settings.features()).scenarios().stream()
            .collect(Collectors.toMap(Scenario::id, scenario -> scenario));
    List<ScenarioResult> results = new ArrayList<>();
    stretches.forEach(
        (id, stretch) ->
            results.add(
                grade(known.getOrDefault(id, named(id, id)), id, stretch, List.of(), stretch.log)));
    return results;
  }

  private ReportedFinding reported(Finding finding) {
    List<String> kept = excerpts.get(finding.evidence());
    return timelines.addTo(
        triggers.reported(finding, kept == null ? wire.excerpt(finding.evidence()) : kept));
  }

  /** Returns a stand-in for a scenario that no feature defines. */
  static Scenario named(String id, String name) {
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
