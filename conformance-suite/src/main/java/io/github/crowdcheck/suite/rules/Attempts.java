package io.github.crowdcheck.suite.rules;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The findings of one scenario, in each of its attempts. After a repeat, a finding that may be
 * chance counts only if the last attempt and an earlier one both show it.
 *
 * <p>A finding that a stall of CrowdCheck could explain does not count. So that a busy machine
 * hides no fault, it does count once every attempt has shown it. If a hitch would explain it too,
 * one of those attempts has to be free of stalls.
 */
public final class Attempts {
  /** How often a scenario is run at most. */
  public static final int MAX = 3;

  private record Key(int attempt, String rule, Level level, boolean nearStall) {}

  private final Map<Key, Finding> found = new LinkedHashMap<>();

  private int count;

  Attempts() {}

  /** Returns the number of the attempt that begins. */
  int begin() {
    return ++count;
  }

  /** Returns whether it is the rule's first finding in its attempt. */
  boolean add(Finding finding, boolean nearStall) {
    Finding merged =
        found.merge(
            key(finding.rule(), finding.evidence(), nearStall),
            finding,
            (first, again) ->
                (again.mayBeChance() ? first.asChance() : first).counted(first.count() + 1));
    return merged.count() == 1;
  }

  void change(Rule rule, Evidence evidence, Function<Finding, @Nullable Finding> change) {
    Key nearStall = key(rule, evidence, true);
    Finding doubted = found.get(nearStall);
    Key usual = key(rule, evidence, false);
    boolean isDoubted =
        doubted != null
            && (doubted.evidence().from() == evidence.from() || !found.containsKey(usual));
    found.computeIfPresent(isDoubted ? nearStall : usual, (key, old) -> change.apply(old));
  }

  void clear() {
    found.clear();
  }

  /** Returns the findings that count, each from the first attempt in which it counts. */
  List<Finding> standing() {
    return distinct(where(this::stands));
  }

  /** Returns the findings that did not repeat. */
  List<Finding> unconfirmed() {
    List<String> standing = standing().stream().map(finding -> finding.rule().id()).toList();
    return distinct(
        found.values().stream().filter(finding -> !standing.contains(finding.rule().id())));
  }

  /** Returns the latest attempt's findings, without those that a stall keeps from counting. */
  List<Finding> latest() {
    return where(
            (key, finding) -> key.attempt() >= count && (!key.nearStall() || stands(key, finding)))
        .toList();
  }

  /** Whether a stall keeps a finding of the latest attempt from counting. */
  boolean unclearAfterStall() {
    List<String> open = unconfirmed().stream().map(finding -> finding.rule().id()).toList();
    return found.keySet().stream()
        .anyMatch(key -> key.nearStall() && key.attempt() >= count && open.contains(key.rule()));
  }

  /** Returns in how many attempts the finding showed. One fault may give either symptom. */
  long timesSeen(Finding finding) {
    return found.values().stream()
        .filter(
            other ->
                other.rule().id().equals(finding.rule().id())
                    || (other.rule().symptom() && finding.rule().symptom()))
        .map(Attempts::attempt)
        .distinct()
        .count();
  }

  private Stream<Finding> where(BiPredicate<Key, Finding> test) {
    return found.entrySet().stream()
        .filter(each -> test.test(each.getKey(), each.getValue()))
        .map(Map.Entry::getValue);
  }

  private boolean stands(Key key, Finding finding) {
    if (key.nearStall()) {
      boolean alsoWithoutStall =
          found.keySet().stream()
              .anyMatch(other -> !other.nearStall() && other.rule().equals(key.rule()));
      return timesSeen(finding) >= MAX && (alsoWithoutStall || !finding.mayBeChance());
    }
    return count <= 1
        || !finding.mayBeChance()
        || (attempt(finding) == count && timesSeen(finding) > 1);
  }

  private static List<Finding> distinct(Stream<Finding> findings) {
    Set<List<Object>> seen = new HashSet<>();
    return findings
        .filter(finding -> seen.add(List.of(finding.rule().id(), finding.level())))
        .toList();
  }

  private static int attempt(Finding finding) {
    return finding.evidence().scope().attempt();
  }

  private static Key key(Rule rule, Evidence evidence, boolean nearStall) {
    return new Key(
        evidence.scope().attempt(), rule.id(), evidence.scope().levelOf(rule), nearStall);
  }
}
