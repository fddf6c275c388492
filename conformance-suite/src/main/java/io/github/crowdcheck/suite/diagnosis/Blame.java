package io.github.crowdcheck.suite.diagnosis;

import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Trait;
import io.github.crowdcheck.suite.action.Traits;
import io.github.crowdcheck.suite.diagnosis.Subject.Outcome;
import io.github.crowdcheck.suite.diagnosis.Subject.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The difference between the smallest list that fails and the nearest lists that work.
 *
 * @param traits those that the failure needs, the one that names the cause first
 * @param undecided all traits of the differences, if the experiments could not tell them apart
 * @param control the working list that is most like the failing one, if any worked
 */
record Blame(List<Trait> traits, List<Trait> undecided, Optional<Outcome> control) {
  static Blame of(Shrinker.Shrunk shrunk, Traits traits) {
    Map<Trait, Long> all = count(shrunk.actions(), traits);
    Set<Trait> innocent = new HashSet<>();
    Map<NavigableSet<Trait>, Outcome> differences = new LinkedHashMap<>();
    shrunk
        .neighbours()
        .forEach(
            (list, outcome) -> {
              Map<Trait, Long> kept = count(list, traits);
              NavigableSet<Trait> lost = new TreeSet<>(all.keySet());
              lost.removeIf(trait -> kept.getOrDefault(trait, 0L) >= all.getOrDefault(trait, 0L));
              if (outcome.result() == Result.WORKS) {
                differences.putIfAbsent(lost, outcome);
              } else if (outcome.result() == Result.SAME_FAILURE) {
                lost.stream()
                    .filter(trait -> kept.keySet().stream().noneMatch(trait::isAlike))
                    .forEach(innocent::add);
              }
            });
    List<NavigableSet<Trait>> needed = new ArrayList<>();
    for (Set<Trait> lost : differences.keySet()) {
      NavigableSet<Trait> open = new TreeSet<>(lost);
      open.removeAll(innocent);
      if (!open.isEmpty()) {
        needed.add(open);
      }
    }
    List<NavigableSet<Trait>> smallest =
        needed.stream()
            .filter(
                set ->
                    needed.stream()
                        .noneMatch(other -> set.size() > other.size() && set.containsAll(other)))
            .toList();
    List<Trait> blamed = smallest.stream().flatMap(Blame::mostTelling).distinct().sorted().toList();
    List<Trait> open = smallest.stream().flatMap(Set::stream).distinct().sorted().toList();
    return new Blame(
        blamed,
        shrunk.finished() || open.stream().allMatch(trait -> trait.isAlike(open.get(0)))
            ? List.of()
            : open,
        differences.entrySet().stream()
            .filter(entry -> needed.isEmpty() || !innocent.containsAll(entry.getKey()))
            .min(Comparator.comparing(entry -> entry.getKey().size()))
            .map(Map.Entry::getValue));
  }

  /** Characters that no experiment has told apart share the blame. */
  static Stream<Trait> mostTelling(NavigableSet<Trait> traits) {
    return traits.stream().filter(traits.first()::isAlike);
  }

  private static Map<Trait, Long> count(List<Action> actions, Traits traits) {
    return traits.ofEach(actions).stream()
        .flatMap(Set::stream)
        .collect(Collectors.groupingBy(trait -> trait, Collectors.counting()));
  }
}
