package io.github.crowdcheck.suite.diagnosis;

import io.github.crowdcheck.mock.simpletcp.message.Request;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.ActionLog;
import io.github.crowdcheck.suite.action.Message;
import io.github.crowdcheck.suite.action.Performed;
import io.github.crowdcheck.suite.action.Trait;
import io.github.crowdcheck.suite.action.Trait.Kind;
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
 * The difference between an input that broke the mod and those that worked.
 *
 * @param traits what is new in it, the likeliest first
 * @param together whether each has worked alone, so that it takes them all
 * @param nearest the input most like it that worked
 */
record Suspects(
    Performed broke, NavigableSet<Trait> traits, boolean together, Optional<Performed> nearest) {
  /** Many mods compare a message with this exact text, so it says nothing about other messages. */
  private static final Action KEEP_ALIVE =
      Action.Send.of(new Message.Text(Request.of(RequestType.KEEP_ALIVE).toString()));

  /**
   * Compares the action behind a finding with those that had worked by then. Call it under the
   * transcript's monitor.
   */
  static Optional<Suspects> of(Finding finding, ActionLog log) {
    Evidence evidence = finding.evidence();
    List<Performed> worked = log.workedBefore(evidence.to());
    if (worked.isEmpty()) {
      return Optional.empty();
    }
    List<Suspects> compared =
        log.sinceLaunch(evidence.to()).stream()
            .filter(each -> mayHaveCaused(each, evidence))
            .map(each -> compare(each, worked, log))
            .toList();
    return compared.stream()
        .filter(Suspects::concernTheConnection)
        .reduce((older, newer) -> newer)
        .or(() -> compared.stream().filter(suspects -> !suspects.traits().isEmpty()).findFirst())
        .or(() -> compared.stream().findFirst());
  }

  private static boolean mayHaveCaused(Performed performed, Evidence evidence) {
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
   * An action that needs no answer shows only that the mod survived it. It does not show that the
   * mod can answer a purchase with the same traits.
   */
  private static Suspects compare(Performed broke, List<Performed> worked, ActionLog log) {
    NavigableSet<Trait> all = log.traits(broke);
    List<Performed> alike =
        worked.stream()
            .filter(other -> other.needsAnswer() || !broke.needsAnswer())
            .filter(other -> !other.action().equals(KEEP_ALIVE))
            .toList();
    NavigableSet<Trait> fresh = new TreeSet<>(all);
    alike.forEach(other -> fresh.removeAll(log.traits(other)));
    Optional<Performed> nearest =
        worked.stream()
            .filter(Performed::needsAnswer)
            .min(Comparator.comparingLong(other -> distance(all, log.traits(other))));
    boolean connection = all.stream().anyMatch(trait -> trait.kind().concernsTheConnection());
    if (!fresh.isEmpty() || connection) {
      return new Suspects(broke, fresh.isEmpty() ? all : fresh, false, nearest);
    }
    if (alike.stream().noneMatch(other -> log.traits(other).containsAll(all))) {
      fresh.addAll(all);
      // Of a combination only the broad trait is known to matter, not which type it was.
      fresh.removeIf(
          trait -> trait.kind() == Kind.TYPE && all.contains(Kind.NOT_AN_EFFECT.trait()));
    }
    return new Suspects(broke, fresh, true, nearest);
  }

  boolean concernTheConnection() {
    return traits.stream().anyMatch(trait -> trait.kind().concernsTheConnection());
  }

  private static long distance(Set<Trait> one, Set<Trait> other) {
    return one.size() + other.size() - 2 * one.stream().filter(other::contains).count();
  }

  /**
   * Returns the traits that get the blame. Characters that no experiment has told apart share it.
   */
  List<Trait> blamed() {
    return traits.stream()
        .filter(
            trait ->
                together
                    || trait.equals(traits.first())
                    || (trait.kind() == Kind.CHARACTER && traits.first().kind() == Kind.CHARACTER))
        .toList();
  }

  /** Whether input with these traits would break the mod in the same way. */
  boolean meets(Set<Trait> input) {
    if (traits.isEmpty()) {
      return false;
    }
    return together ? input.containsAll(traits) : blamed().stream().anyMatch(input::contains);
  }
}
