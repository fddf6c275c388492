package io.github.crowdcheck.suite.result;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import java.util.List;
import java.util.Optional;

/**
 * One thing to change in the mod. A text that is not known is empty.
 *
 * @param trigger what provokes it, or else what was seen
 * @param suspects the differences that may be the trigger, if the cause is only suspected
 * @param works input that the mod took
 * @param breaks the smallest input that it did not
 * @param game the game's own error line
 * @param first the finding that shows it best
 * @param scenarios those that found it, and then those that were skipped for it
 * @param inferred whether it rests on behaviour of the service that the vendor does not document
 * @param known whether all its findings are in the baseline
 */
public record Cause(
    String id,
    Level level,
    String title,
    String trigger,
    Confidence confidence,
    List<String> suspects,
    String works,
    String breaks,
    String expected,
    String actual,
    Aftermath aftermath,
    String game,
    String fix,
    Optional<Reproducer> reproducer,
    ReportedFinding first,
    List<String> rules,
    List<String> scenarios,
    boolean inferred,
    boolean known) {
  /** What the reports say of a cause or a finding that is inferred. */
  public static final String INFERRED =
      "The vendor's guides do not say that the service behaves like this. The real service may"
          + " differ.";

  /**
   * Whether the app tolerates it on every message, so that it leaves the scenarios' results alone.
   */
  public boolean habit() {
    return first.habit();
  }

  /** Returns the example code for the fix. A symptom has some only if its trigger is known. */
  public Optional<Remedy> remedy() {
    Rule rule = first.finding().rule();
    if (known) {
      return Optional.empty();
    }
    return rule.symptom() ? first.trigger().flatMap(Trigger::remedy) : rule.remedy();
  }

  /** Returns how much it matters, in one word. */
  public String label() {
    return known ? "KNOWN" : habit() ? "HABIT" : level == Level.MUST ? "FAILS" : "WARNS";
  }

  public boolean suspected() {
    return confidence == Confidence.SUSPECTED;
  }

  /** Returns the path of its reproducer from the output folder, if it has such a file. */
  public Optional<String> reproducerFile() {
    return reproducer.map(Reproducer::file).filter(file -> !file.isEmpty());
  }

  public Cause with(Optional<Reproducer> other) {
    return with(id, title, other);
  }

  public Cause with(String otherId, String otherTitle, Optional<Reproducer> other) {
    return new Cause(
        otherId,
        level,
        otherTitle,
        trigger,
        confidence,
        suspects,
        works,
        breaks,
        expected,
        actual,
        aftermath,
        game,
        fix,
        other,
        first,
        rules,
        scenarios,
        inferred,
        known);
  }

  /** Returns it as summary.json and the control API give it. */
  public ObjectNode toJson() {
    ObjectNode json =
        Body.object()
            .put("id", id)
            .put("level", level.name())
            .put("title", title)
            .put("trigger", trigger)
            .put("fix", fix)
            .put("habit", habit())
            .put("inferred", inferred)
            .put("known", known)
            .put("works", works)
            .put("breaks", breaks)
            .put("game", game)
            .put("expected", expected)
            .put("actual", actual)
            .put("confidence", confidence.label())
            .put("aftermath", aftermath.label())
            .put("reproducer", reproducerFile().orElse(""));
    json.set("suspects", Body.array(suspects));
    json.set("steps", Body.array(reproducer.map(Reproducer::lines).orElse(List.of())));
    json.set("rules", Body.array(rules));
    json.set("scenarios", Body.array(scenarios));
    return json;
  }
}
