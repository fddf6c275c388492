package io.github.crowdcheck.suite.scenario;

import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.Attempts;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether to run a scenario again, to tell a fault from one hitch, death or change of
 * level.
 */
final class Repetition {
  /** Hitches and deaths can happen twice, so a scenario shorter than this gets a third attempt. */
  private static final Duration SHORT = Duration.ofSeconds(6);

  private final JudgedConversation conversation;

  /** The rules that the mod is known to break. Their later findings need no rerun. */
  private final Set<Rule> confirmed = new HashSet<>();

  Repetition(JudgedConversation conversation) {
    this.conversation = conversation;
  }

  boolean needed(@Nullable ScenarioAborted abort, int attempts, Duration took) {
    Map<Rule, Long> inDoubt = conversation.inDoubt();
    inDoubt.forEach(
        (rule, seen) -> {
          if (seen >= (rule.symptom() || Durations.exceeds(took, SHORT) ? 2 : Attempts.MAX)) {
            confirmed.add(rule);
          }
        });
    // A finding that follows from a known fault joins that cause, so it accuses the mod of nothing
    // new.
    inDoubt.keySet().stream().filter(this::followsFromKnownFault).forEach(confirmed::add);
    // A finding first seen in a rerun must appear twice.
    boolean open =
        inDoubt.entrySet().stream()
            .anyMatch(
                doubt ->
                    !confirmed.contains(doubt.getKey()) || (attempts > 1 && doubt.getValue() < 2));
    return attempts < Attempts.MAX && (open || (abort != null && abort.mayBeChance()));
  }

  private boolean followsFromKnownFault(Rule rule) {
    return conversation.findings().stream()
        .filter(finding -> !conversation.inDoubt().containsKey(finding.rule()))
        .anyMatch(finding -> rule.followsFrom().filter(finding.rule().id()::equals).isPresent());
  }
}
