package io.github.crowdcheck.suite.diagnosis;

import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Trait;
import io.github.crowdcheck.suite.action.Traits;
import io.github.crowdcheck.suite.result.Aftermath;
import io.github.crowdcheck.suite.result.Confidence;
import io.github.crowdcheck.suite.result.Trigger;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is known about the input behind a symptom. A run notes it in the transcript as JSON, so the
 * names of its components never change.
 *
 * @param actions the list for the reproducer, or null if the failing list did not fail again
 * @param blamed the traits that name the cause; none if ordinary purchases are enough
 * @param suspects the traits that may be the trigger, if the cause is only suspected
 * @param repeats how many actions with the first blamed trait it takes
 * @param request which request since the launch failed, or 0 if that does not matter
 * @param needsEarlierEvents whether the repeats count from the launch, and not from the scenario
 */
public record Diagnosis(
    Confidence confidence,
    @Nullable List<Action> actions,
    List<Trait> blamed,
    List<Trait> suspects,
    int repeats,
    int request,
    boolean needsEarlierEvents,
    Aftermath aftermath,
    Trigger.Example example) {

  /** Returns what a shrunk list and its controls show. */
  static Diagnosis of(Shrinker.Shrunk shrunk, Traits traits, Aftermath aftermath) {
    Blame blame = Blame.of(shrunk, traits);
    Subject.Outcome failure = shrunk.failure();
    List<Trait> all =
        traits.ofEach(shrunk.actions()).stream().flatMap(Set::stream).distinct().sorted().toList();
    // If the mod fails with no action at all, the control is the purchase after its launch.
    boolean controlled =
        shrunk.actions().isEmpty()
            ? failure.fresh()
            : blame.control().isPresent() && blame.traits().isEmpty() == all.isEmpty();
    List<Trait> blamed = controlled ? blame.traits() : all.stream().limit(1).toList();
    return new Diagnosis(
        controlled && blame.undecided().isEmpty() ? Confidence.CONFIRMED : Confidence.SUSPECTED,
        shrunk.actions(),
        blamed,
        controlled ? blame.undecided() : all,
        repeats(shrunk.actions(), blamed, traits),
        blamed.isEmpty() && failure.fresh() ? failure.request() : 0,
        shrunk.needsEarlierEvents(),
        aftermath,
        new Trigger.Example(
            blame.control().map(Subject.Outcome::sent).orElse(""),
            failure.sent(),
            failure.expected(),
            failure.actual()));
  }

  /** Counts the actions that have the first blamed trait, or without one the sends. */
  static int repeats(List<Action> actions, List<Trait> blamed, Traits traits) {
    return (int)
        (blamed.isEmpty()
            ? actions.stream().filter(Action.Send.class::isInstance).count()
            : traits.ofEach(actions).stream().filter(each -> each.contains(blamed.get(0))).count());
  }

  boolean concernsTheConnection() {
    return !blamed.isEmpty()
        && blamed.stream().allMatch(trait -> trait.kind().concernsTheConnection());
  }

  /** Returns it for a list that did not fail when it was played again. */
  Diagnosis notReproduced() {
    return new Diagnosis(
        confidence,
        null,
        blamed,
        suspects,
        repeats,
        request,
        needsEarlierEvents,
        aftermath,
        example);
  }
}
