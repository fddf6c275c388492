package io.github.crowdcheck.suite.diagnosis;

import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.ActionLog;
import io.github.crowdcheck.suite.action.Performed;
import io.github.crowdcheck.suite.action.Situation;
import io.github.crowdcheck.suite.action.Trait;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Scope;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns what was done before a finding into lists of actions that can be played again. */
final class History {
  /** A shorter gap is only the time that an answer or a step took. */
  private static final Duration SHORTEST_WAIT = Duration.ofMillis(400);

  private final ActionLog log;
  private final Evidence evidence;
  private final List<Performed> sinceLaunch;

  /** Use it under the transcript's monitor. */
  History(ActionLog log, Evidence evidence) {
    this.log = log;
    this.evidence = evidence;
    List<Performed> all = new ArrayList<>(log.sinceLaunch(evidence.to()));
    // A script makes its own purchases to see that the mod is there: after a drop, and at its end.
    all.removeIf(each -> !each.judged() && each.action() instanceof Action.Send);
    while (!all.isEmpty() && all.get(all.size() - 1).isProbe()) {
      all.remove(all.size() - 1);
    }
    sinceLaunch = all;
  }

  /**
   * Returns the lists to try, the shortest first: the scenario's actions, then the earlier actions
   * that are like them, and then everything since the launch.
   */
  List<List<Action>> candidates() {
    return Stream.of(own(), alike(), actions(sinceLaunch)).distinct().toList();
  }

  /** Returns the scenario's own actions. */
  List<Action> own() {
    return actions(sinceLaunch.stream().filter(this::isOwn).toList());
  }

  /** Returns the actions since the launch that share a trait with the scenario's, or have none. */
  List<Action> alike() {
    Set<Trait> own = new HashSet<>();
    sinceLaunch.stream().filter(this::isOwn).map(log::traits).forEach(own::addAll);
    return actions(
        sinceLaunch.stream()
            .filter(
                each ->
                    isOwn(each)
                        || (own.isEmpty() && log.traits(each).isEmpty() && each.needsAnswer())
                        || !Collections.disjoint(own, log.traits(each))
                        || (own.contains(Trait.Kind.PAUSE.trait())
                            && each.action() instanceof Action.Resume))
            .toList());
  }

  private boolean isOwn(Performed performed) {
    Scope scope = evidence.scope();
    return performed.judged()
        && performed.scope().scenario().equals(scope.scenario())
        && performed.scope().attempt() == scope.attempt()
        && !(performed.isProbe() && performed.equals(sinceLaunch.get(0)));
  }

  /** Keeps the waits within a scenario, and lets the timers end where they had ended. */
  private static List<Action> actions(List<Performed> performed) {
    List<Action> actions = new ArrayList<>();
    Situation situation = Situation.IDLE;
    Performed last = null;
    for (Performed next : performed) {
      List<Action> added = new ArrayList<>();
      if (!situation.running().isEmpty()
          && next.situation().running().isEmpty()
          && !situation.paused()
          && !away(last)) {
        added.add(new Action.AwaitTimers());
      } else if (last != null
          && last.scope().scenario().equals(next.scope().scenario())
          && !(last.action() instanceof Action.Drop)) {
        Duration gap = next.first().time().minus(last.answeredAt());
        if (Durations.exceeds(gap, SHORTEST_WAIT)) {
          added.add(new Action.Wait(Duration.ofMillis(gap.toMillis() / 100 * 100)));
        }
      }
      added.add(next.action());
      for (Action action : added) {
        situation = situation.after(action);
      }
      actions.addAll(added);
      last = next;
    }
    return actions;
  }

  private static boolean away(@Nullable Performed last) {
    return last != null && last.action().equals(new Action.Outage(true));
  }
}
