package io.github.crowdcheck.suite.diagnosis;

import io.github.crowdcheck.mock.simpletcp.message.Request;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.ActionLog;
import io.github.crowdcheck.suite.action.Message;
import io.github.crowdcheck.suite.action.Performed;
import io.github.crowdcheck.suite.action.RequestFormat;
import io.github.crowdcheck.suite.action.Trait;
import io.github.crowdcheck.suite.action.Trait.Kind;
import io.github.crowdcheck.suite.action.Traits;
import io.github.crowdcheck.suite.result.Aftermath;
import io.github.crowdcheck.suite.result.Confidence;
import io.github.crowdcheck.suite.result.Trigger;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.Scope;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Compares the action that broke the mod with those that had worked. It needs no experiment, so it
 * serves for recordings and for a game that must not be crashed again. Use it under the
 * transcript's monitor.
 */
final class Suspects {
  /** Many mods compare a message with this exact text, so it says nothing about other messages. */
  private static final Action KEEP_ALIVE =
      Action.Send.of(new Message.Text(Request.of(RequestType.KEEP_ALIVE).toString()));

  private final ActionLog log;
  private final RequestFormat format;
  private final Finding finding;
  private final List<Performed> worked;

  Suspects(ActionLog log, RequestFormat format, Finding finding) {
    this.log = log;
    this.format = format;
    this.finding = finding;
    worked = log.workedBefore(finding.evidence().to());
  }

  /** Returns nothing if no action had worked, or if none can be blamed. */
  Optional<Diagnosis> diagnosis(Aftermath aftermath) {
    List<Performed> open =
        worked.isEmpty()
            ? List.of()
            : log.sinceLaunch(finding.evidence().to()).stream()
                .filter(this::mayHaveCaused)
                .toList();
    return open.stream()
        .filter(this::concernsTheConnection)
        .reduce((older, newer) -> newer)
        .or(() -> open.stream().filter(each -> !suspects(each).isEmpty()).findFirst())
        .or(() -> open.stream().findFirst())
        .map(broke -> diagnosis(broke, aftermath));
  }

  private Diagnosis diagnosis(Performed broke, Aftermath aftermath) {
    NavigableSet<Trait> suspects = suspects(broke);
    // The same action had worked, so the earlier ones of its kind matter.
    boolean needsEarlierEvents = suspects.isEmpty();
    boolean connection = concernsTheConnection(broke);
    if (needsEarlierEvents && connection) {
      suspects = log.traits(broke);
    }
    History history = new History(log, finding.evidence());
    List<Action> actions =
        needsEarlierEvents
            ? history.alike()
            : finding.evidence().scope().scenario().isEmpty()
                ? List.of(broke.action())
                : history.own();
    List<Trait> blamed = suspects.isEmpty() ? List.of() : Blame.mostTelling(suspects).toList();
    Optional<Performed> nearest =
        worked.stream()
            .filter(Performed::needsAnswer)
            .min(Comparator.comparingLong(other -> distance(broke, other)));
    return new Diagnosis(
        Confidence.SUSPECTED,
        actions,
        blamed,
        List.copyOf(suspects),
        needsEarlierEvents ? Diagnosis.repeats(actions, blamed, new Traits(format)) : 1,
        0,
        needsEarlierEvents,
        aftermath,
        new Trigger.Example(
            connection || needsEarlierEvents
                ? ""
                : nearest.map(other -> other.shown(format)).orElse(""),
            connection || needsEarlierEvents ? "" : broke.shown(format),
            finding.expected(),
            finding.actual()));
  }

  private boolean mayHaveCaused(Performed performed) {
    Evidence evidence = finding.evidence();
    Scope scope = evidence.scope();
    // Outside a scenario, only the action that the finding points at can be blamed.
    return performed.judged()
        && !performed.workedBefore(evidence.to())
        && performed.scope().scenario().equals(scope.scenario())
        && performed.scope().attempt() == scope.attempt()
        && !(performed.action() instanceof Action.Pause
            || performed.action() instanceof Action.Resume)
        && (!scope.scenario().isEmpty() || performed.includes(evidence.from()));
  }

  /**
   * Returns the traits that no working action had. If each had worked alone, it returns them all.
   * An action that needs no answer shows only that the mod survived it, not that the mod can answer
   * a purchase with the same traits.
   */
  private NavigableSet<Trait> suspects(Performed broke) {
    NavigableSet<Trait> all = log.traits(broke);
    List<NavigableSet<Trait>> alike =
        worked.stream()
            .filter(other -> other.needsAnswer() || !broke.needsAnswer())
            .filter(other -> !other.action().equals(KEEP_ALIVE))
            .map(log::traits)
            .toList();
    NavigableSet<Trait> fresh = new TreeSet<>(all);
    alike.forEach(fresh::removeAll);
    return fresh.isEmpty() && alike.stream().noneMatch(other -> other.containsAll(all))
        ? all
        : fresh;
  }

  private boolean concernsTheConnection(Performed performed) {
    return log.traits(performed).stream().map(Trait::kind).anyMatch(Kind::concernsTheConnection);
  }

  private long distance(Performed one, Performed other) {
    Set<Trait> first = log.traits(one);
    Set<Trait> second = log.traits(other);
    return first.size() + second.size() - 2 * first.stream().filter(second::contains).count();
  }
}
