package io.github.crowdcheck.suite.rules;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The findings of one scenario, in each of its attempts. After a repeat, a finding that may be
 * chance counts only if the last attempt and an earlier one both show it.
 */
final class Attempts {
  private record Key(int attempt, String rule, Level level) {}

  private final Map<Key, Finding> found = new LinkedHashMap<>();

  private int count;

  /** Returns the number of the attempt that begins. */
  int begin() {
    return ++count;
  }

  /** Returns whether it is the rule's first finding in its attempt. */
  boolean add(Finding finding) {
    Finding merged =
        found.merge(
            key(finding.rule(), finding.evidence()),
            finding,
            (first, again) ->
                (again.mayBeChance() ? first.asChance() : first).counted(first.count() + 1));
    return merged.count() == 1;
  }

  void change(Rule rule, Evidence evidence, Function<Finding, @Nullable Finding> change) {
    found.computeIfPresent(key(rule, evidence), (key, old) -> change.apply(old));
  }

  void clear() {
    found.clear();
  }

  /** Returns the findings that count, each from the first attempt in which it counts. */
  List<Finding> standing() {
    return distinct(found.values().stream().filter(this::stands));
  }

  /** Returns the findings that did not repeat. */
  List<Finding> unconfirmed() {
    List<String> standing = standing().stream().map(finding -> finding.rule().id()).toList();
    return distinct(
        found.values().stream().filter(finding -> !standing.contains(finding.rule().id())));
  }

  /** Returns the latest attempt's findings. */
  List<Finding> latest() {
    return found.values().stream().filter(finding -> attempt(finding) >= count).toList();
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

  private boolean stands(Finding finding) {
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

  private static Key key(Rule rule, Evidence evidence) {
    return new Key(evidence.scope().attempt(), rule.id(), evidence.scope().levelOf(rule));
  }
}
