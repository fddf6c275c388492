package io.github.crowdcheck.suite.diagnosis;

import static io.github.crowdcheck.suite.rules.Rule.Flag.GRAVE;
import static io.github.crowdcheck.suite.rules.Rule.Flag.STOPPED;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.ActionLog;
import io.github.crowdcheck.suite.action.Message;
import io.github.crowdcheck.suite.action.Performed;
import io.github.crowdcheck.suite.action.RequestFormat;
import io.github.crowdcheck.suite.action.Situation;
import io.github.crowdcheck.suite.action.StoredJson;
import io.github.crowdcheck.suite.action.Trait;
import io.github.crowdcheck.suite.action.Traits;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.diagnosis.KnownTriggers.Known;
import io.github.crowdcheck.suite.result.Aftermath;
import io.github.crowdcheck.suite.result.Confidence;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.result.Trigger;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.settings.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Finds out why a scenario broke the mod, and keeps later scenarios from breaking it again. */
public final class Investigator {
  /** A reproducer is run to see whether it still fails, so it is never skipped. */
  private static final String REPRODUCER = "@reproducer";

  /** How many of the last actions before a finding may have met a known trigger. */
  private static final int LOOKED_AT = 8;

  private final Settings settings;
  private final JudgedConversation conversation;

  private final KnownTriggers known;
  private final RequestFormat format;
  private final Traits traits;
  private final Triggers triggers;
  private final AftermathWatch watch = new AftermathWatch();

  public Investigator(Settings settings, JudgedConversation conversation, KnownTriggers known) {

    this.settings = settings;
    this.conversation = conversation;

    this.known = known;
    format = new RequestFormat(settings);
    traits = new Traits(format);
    triggers = new Triggers(conversation, settings);
    conversation.follow(watch);
  }

  /**
   * Skips the scenario if an action with these traits would meet a known trigger. With a baseline
   * every scenario runs, because a skip could hide a new fault. A scenario that can fail still runs
   * where the trigger has only warned, unless that could crash a game that was started by hand.
   */
  public void screen(Set<Trait> next, Scenario scenario) {
    if (settings.exhaustive() || settings.baseline().isPresent() || scenario.has(REPRODUCER)) {
      return;
    }
    known
        .at(scenario.level(settings))
        .filter(Known::isWorthAvoiding)
        .filter(one -> isMet(one, scenario.id(), next))
        .findFirst()
        .ifPresent(
            one -> {
              throw ScenarioAborted.skipped(one.trigger().skipReason());
            });
  }

  private boolean isMet(Known one, String scenario, Set<Trait> next) {
    List<Set<Trait>> actions = new ArrayList<>();
    // Most triggers are in one action, and then the earlier ones need no look.
    if (one.diagnosis().repeats() > 1 || one.diagnosis().blamed().size() > 1) {
      actions.addAll(traitsBefore(Long.MAX_VALUE, one, scenario));
    }
    actions.add(next);
    return one.isMetBy(actions);
  }

  private List<NavigableSet<Trait>> traitsBefore(long index, Known one, String scenario) {
    ActionLog log = conversation.actions();
    return conversation.read(
        () ->
            log.sinceLaunch(index).stream()
                .filter(
                    each ->
                        one.diagnosis().needsEarlierEvents()
                            || (each.judged() && each.scope().scenario().equals(scenario)))
                .map(log::traits)
                .toList());
  }

  /** Returns the scenario's finding to look into. An exit explains any close or silence. */
  public Optional<Finding> symptom(String scenario) {
    return conversation.findings(scenario).stream()
        .filter(finding -> finding.rule().has(STOPPED))
        .min(
            Comparator.comparing((Finding finding) -> !finding.rule().has(GRAVE))
                .thenComparing(finding -> finding.evidence().to()));
  }

  public Aftermath aftermath(Finding finding, boolean answers, boolean connected) {
    return conversation.read(() -> watch.of(finding, answers, connected));
  }

  /** Finds the trigger of a finding in the scenario that has just ended, and notes it. */
  public void investigate(Finding finding, Aftermath aftermath, Supplier<Optional<Subject>> lab) {
    Optional<Diagnosis> compared =
        conversation.read(
            () -> new Suspects(conversation.actions(), format, finding).diagnosis(aftermath));
    if (compared.isEmpty()) {
      return;
    }
    Optional<Known> same = alreadyKnown(finding);
    if (same.isPresent()) {
      note(finding, same.get().diagnosis());
      return;
    }
    List<List<Action>> candidates =
        conversation.read(
            () -> new History(conversation.actions(), finding.evidence()).candidates());
    Optional<Subject> subject = lab.get();
    // Without a new launch, a mod that has had too many of something fails on the next one too.
    Optional<Diagnosis> proof =
        subject
            .flatMap(mod -> shrink(mod, candidates))
            .filter(shrunk -> shrunk.failure().fresh() || !compared.get().needsEarlierEvents())
            .map(shrunk -> Diagnosis.of(shrunk, traits, aftermath));
    boolean notReproduced = subject.isPresent() && settings.launched();
    remember(
        finding, proof.orElse(notReproduced ? compared.get().notReproduced() : compared.get()));
  }

  /**
   * Finds the key that a mod needs, which answers only requests in the app's full shape. Returns
   * false if it turns out to answer the short ones too.
   */
  public boolean findNeededKey(Finding finding, Aftermath aftermath, Optional<Subject> lab) {
    ObjectNode missing = Body.object();
    format.fullShapeKeys().forEach(missing::putNull);
    List<Action> bare =
        List.of(Action.Send.of(Message.Request.start(format.instant()).changed(missing)));
    List<Trait> keys = List.copyOf(traits.ofEach(bare).get(0));
    Optional<Diagnosis> diagnosis =
        lab.isPresent()
            ? shrink(lab.get(), List.of(bare))
                .map(shrunk -> Diagnosis.of(shrunk, traits, aftermath))
            : Optional.of(
                new Diagnosis(
                    Confidence.SUSPECTED,
                    bare,
                    List.of(keys.get(0)),
                    keys,
                    1,
                    0,
                    false,
                    aftermath,
                    new Trigger.Example("", "", finding.expected(), finding.actual())));
    diagnosis.ifPresent(found -> remember(finding, found));
    return diagnosis.isPresent();
  }

  /**
   * Notes that the mod refused the last action again and again, and took the purchase before it.
   */
  public void noteRefused(Finding finding, Action refused) {
    List<Performed> all = conversation.read(conversation.actions()::all);
    Trigger.Example example =
        conversation.read(
            () ->
                new Trigger.Example(
                    all.get(all.size() - 2).shown(format),
                    all.get(all.size() - 1).shown(format),
                    finding.expected(),
                    finding.actual()));
    List<Trait> keys = List.copyOf(traits.of(refused, Situation.IDLE));
    note(
        finding,
        new Diagnosis(
            Confidence.CONFIRMED,
            null,
            keys,
            List.of(),
            1,
            0,
            false,
            Aftermath.STILL_ANSWERS,
            example));
  }

  private Optional<Shrinker.Shrunk> shrink(Subject subject, List<List<Action>> candidates) {
    Set<Trait> own = new HashSet<>();
    traits.ofEach(candidates.get(0)).forEach(own::addAll);
    return new Shrinker(subject, new Neighbours(format), list -> addsNoKnownTrigger(list, own))
        .shrink(candidates);
  }

  private boolean addsNoKnownTrigger(List<Action> actions, Set<Trait> own) {
    return traits.ofEach(actions).stream()
        .filter(each -> !own.containsAll(each))
        .noneMatch(each -> known.at(Level.SHOULD).anyMatch(one -> one.isMetBy(List.of(each))));
  }

  private Optional<Known> alreadyKnown(Finding finding) {
    Evidence evidence = finding.evidence();
    String scenario = evidence.scope().scenario();
    return known
        .at(finding.level())
        .filter(one -> one.rule().failsLike(finding.rule()))
        .filter(
            one -> {
              List<NavigableSet<Trait>> actions = traitsBefore(evidence.to(), one, scenario);
              return IntStream.range(Math.max(0, actions.size() - LOOKED_AT), actions.size())
                  .anyMatch(last -> one.isMetBy(actions.subList(0, last + 1)));
            })
        .findFirst();
  }

  private void remember(Finding finding, Diagnosis diagnosis) {
    note(finding, diagnosis);
    // A stricter scenario may try the trigger again, unless that would crash a game started by
    // hand.
    boolean lastTry =
        diagnosis.concernsTheConnection()
            || (!settings.launched() && diagnosis.aftermath().needsRestart());
    known.add(
        new Known(
            diagnosis,
            triggers.describe(diagnosis, finding),
            finding.rule(),
            lastTry ? Level.MUST : finding.level(),
            settings.connector()));
  }

  private void note(Finding finding, Diagnosis diagnosis) {
    conversation.note(
        new RunNote.Diagnosed(finding.evidence().scope().scenario(), StoredJson.write(diagnosis)));
  }
}
