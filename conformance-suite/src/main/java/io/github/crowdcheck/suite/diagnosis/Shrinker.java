package io.github.crowdcheck.suite.diagnosis;

import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Script;
import io.github.crowdcheck.suite.diagnosis.Subject.Outcome;
import io.github.crowdcheck.suite.diagnosis.Subject.Result;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Proves what breaks a mod. It plays the failing actions again, makes the list smaller for as long
 * as the failure stays the same, and plays the nearest lists that may work as controls.
 */
final class Shrinker {
  /**
   * The smallest list that was found.
   *
   * @param needsEarlierEvents whether the scenario's own actions were not enough
   * @param finished whether every smaller list was played, and worked
   * @param neighbours the lists that differ from it in one way, and how each went
   */
  record Shrunk(
      List<Action> actions,
      Outcome failure,
      boolean needsEarlierEvents,
      boolean finished,
      Map<List<Action>, Outcome> neighbours) {}

  private static final int MOST_COMPARISONS = 4;

  private final Subject subject;
  private final Neighbours neighbours;
  private final Predicate<List<Action>> allowed;
  private final Map<Script, Outcome> played = new HashMap<>();
  private List<Action> best = List.of();
  private boolean alwaysFresh;

  /**
   * Prepares to shrink one failure.
   *
   * @param allowed keeps out the lists that would fail for another cause that is already known
   */
  Shrinker(Subject subject, Neighbours neighbours, Predicate<List<Action>> allowed) {
    this.subject = subject;
    this.neighbours = neighbours;
    this.allowed = allowed;
  }

  /**
   * Returns nothing if none of the lists fails again.
   *
   * @param candidates the scenario's own actions, and then lists that go further back
   */
  Optional<Shrunk> shrink(List<List<Action>> candidates) {
    for (List<Action> candidate : candidates) {
      boolean own = candidate.equals(candidates.get(0));
      alwaysFresh = true;
      if ((own || subject.hasTimeFor(candidate)) && fails(candidate)) {
        // A launch takes time, so the mod is kept unless earlier events are known to matter.
        alwaysFresh = !own;
        shrinkFrom(candidate);
        if (play(candidate).fresh() && !failsOnAFreshLaunch()) {
          alwaysFresh = true;
          played.keySet().retainAll(Set.of(neighbours.script(candidate)));
          shrinkFrom(candidate);
        }
        boolean finished = neighbours.smaller(best).stream().filter(allowed).allMatch(this::worked);
        return Optional.of(new Shrunk(best, play(best), !own, finished, playNeighbours()));
      }
    }
    return Optional.empty();
  }

  private void shrinkFrom(List<Action> start) {
    best = start;
    boolean progress = true;
    while (progress) {
      progress = false;
      List<List<Action>> smaller = neighbours.smaller(best);
      // After a success it goes on at the same place, because the earlier ways have just failed.
      for (int next = 0; next < smaller.size(); ) {
        List<Action> candidate = smaller.get(next);
        if (mayPlay(candidate) && fails(candidate)) {
          best = candidate;
          smaller = neighbours.smaller(best);
          progress = true;
        } else {
          next++;
        }
      }
    }
  }

  /** An earlier experiment may have left the mod in a state where a harmless list fails. */
  private boolean failsOnAFreshLaunch() {
    if (!play(best).fresh()) {
      played.put(neighbours.script(best), subject.play(best, true));
    }
    return fails(best);
  }

  /** Plays the comparisons and a control, even if the time has run out. */
  private Map<List<Action>, Outcome> playNeighbours() {
    List<List<Action>> smaller = neighbours.smaller(best);
    neighbours.comparisons(best).stream()
        .filter(allowed)
        .limit(MOST_COMPARISONS)
        .forEach(this::play);
    Map<List<Action>, Outcome> found = new LinkedHashMap<>();
    if (!best.isEmpty()) {
      List<Action> control = neighbours.control(best);
      found.put(control, play(control));
    }
    Stream.concat(smaller.stream(), neighbours.comparisons(best).stream())
        .filter(this::wasPlayed)
        .forEach(list -> found.put(list, play(list)));
    return found;
  }

  private boolean mayPlay(List<Action> actions) {
    return wasPlayed(actions) || (subject.hasTimeFor(actions) && allowed.test(actions));
  }

  private boolean wasPlayed(List<Action> actions) {
    return played.containsKey(neighbours.script(actions));
  }

  private boolean worked(List<Action> actions) {
    return wasPlayed(actions) && play(actions).result() == Result.WORKS;
  }

  private boolean fails(List<Action> actions) {
    return play(actions).result() == Result.SAME_FAILURE;
  }

  private Outcome play(List<Action> actions) {
    return played.computeIfAbsent(
        neighbours.script(actions), script -> subject.play(actions, alwaysFresh));
  }
}
