package io.github.crowdcheck.suite.diagnosis;

import static io.github.crowdcheck.suite.rules.Rule.Flag.STOPPED;

import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.GherkinWriter;
import io.github.crowdcheck.suite.action.RequestFormat;
import io.github.crowdcheck.suite.action.Script;
import io.github.crowdcheck.suite.action.StoredJson;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.result.Aftermath;
import io.github.crowdcheck.suite.result.ReportedFinding;
import io.github.crowdcheck.suite.result.Reproducer;
import io.github.crowdcheck.suite.result.Trigger;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.Scope;
import io.github.crowdcheck.suite.rules.effect.RefusalCheck;
import io.github.crowdcheck.suite.settings.Connector;
import io.github.crowdcheck.suite.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/** Says in words what provoked a finding. It reads only the transcript. */
public final class Triggers {
  private final JudgedConversation conversation;
  private final Connector connector;
  private final RequestFormat format;

  /** By scenario, what the run's experiments have found. */
  private final Map<String, Diagnosis> noted = new ConcurrentHashMap<>();

  public Triggers(JudgedConversation conversation, Settings settings) {
    this.conversation = conversation;
    connector = settings.connector();
    format = new RequestFormat(settings);
    conversation
        .transcript()
        .subscribe(entry -> entry.note(RunNote.Diagnosed.class).ifPresent(this::read));
  }

  private void read(RunNote.Diagnosed note) {
    StoredJson.read(note.diagnosis(), Diagnosis.class)
        .ifPresent(found -> noted.put(note.scenario(), found));
  }

  /** Returns the finding as reports show it. */
  public ReportedFinding reported(Finding finding, List<String> excerpt) {
    return new ReportedFinding(
        finding.filtered(conversation::safe),
        excerpt,
        conversation.unprompted(finding),
        diagnosis(finding).map(found -> describe(found, finding)),
        false);
  }

  private Optional<Diagnosis> diagnosis(Finding finding) {
    Optional<Diagnosis> known =
        Optional.ofNullable(noted.get(finding.evidence().scope().scenario()));
    if (!finding.rule().has(STOPPED)) {
      return known.filter(found -> finding.rule().failsLike(RefusalCheck.UNUSUAL));
    }
    return known.or(
        () ->
            conversation.read(
                () ->
                    new Suspects(conversation.actions(), format, finding)
                        .diagnosis(Aftermath.NOT_OBSERVED)));
  }

  Trigger describe(Diagnosis diagnosis, Finding finding) {
    UnaryOperator<String> safe = conversation::safe;
    Wording wording = new Wording(diagnosis, connector);
    TraitAdvice advice = wording.advice();
    Trigger.Example example = diagnosis.example();
    return new Trigger(
        safe.apply(advice.id()).replace(':', '-'),
        advice.kind().curedBy().map(TriggerKind::id),
        safe.apply(wording.subject()),
        safe.apply(wording.occasion()),
        diagnosis.confidence(),
        wording.suspects().stream().map(safe).toList(),
        diagnosis.aftermath(),
        (diagnosis.concernsTheConnection() || example.breaks().isEmpty()
                ? new Trigger.Example("", "", finding.expected(), finding.actual())
                : example)
            .filtered(safe),
        safe.apply(wording.fix(finding)),
        advice.kind().remedy(),
        Optional.ofNullable(diagnosis.actions()).map(actions -> reproducer(actions, finding)));
  }

  private Reproducer reproducer(List<Action> actions, Finding finding) {
    Script script = Script.of(actions, format.cloud());
    List<String> tags =
        new ArrayList<>(
            finding.evidence().scope().strictness() == Scope.Strictness.FULL
                ? List.of("@must")
                : List.of("@should"));
    if (finding.evidence().scope().strictness() == Scope.Strictness.RARE_EVENT) {
      tags.add("@realistic");
    }
    tags.addAll(GherkinWriter.tags(script.actions()));
    return new Reproducer(
        tags,
        new GherkinWriter(format)
            .steps(script).stream().map(conversation.transcript().secrets()::mask).toList());
  }
}
