package io.github.crowdcheck.suite.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.suite.text.Visible;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A cause of an earlier run, as that run's summary describes it.
 *
 * @param confidence an empty string if the summary is from a version that wrote no reproducers
 * @param reproducer its path from the output folder, or an empty string
 * @param scenarios those that showed it, and those that were skipped for it
 * @param shownBy those that showed it
 */
public record EarlierCause(
    String id,
    String title,
    String confidence,
    String reproducer,
    List<String> rules,
    List<String> scenarios,
    List<String> shownBy) {
  private static final String SHOWN_BY = "shown-by";
  private static final Pattern REPRODUCER = Pattern.compile("reproducers/[\\w.-]+");

  /** Reads an entry of "causes", or one that {@link #toJson} wrote. */
  static EarlierCause read(JsonNode cause, JsonNode summary) {
    String reproducer = cause.path("reproducer").asText();
    List<String> rules = texts(cause.path("rules"));
    List<String> scenarios = texts(cause.path("scenarios"));
    List<String> shownBy =
        summary
            .path("scenarios")
            .valueStream()
            .filter(scenario -> !Collections.disjoint(scenario.findValuesAsText("rule"), rules))
            .map(scenario -> scenario.path("id").asText())
            .filter(scenarios::contains)
            .toList();
    return new EarlierCause(
        Visible.line(cause.path("id").asText()),
        Visible.line(cause.path("title").asText()),
        cause.path("confidence").asText(),
        REPRODUCER.matcher(reproducer).matches() ? reproducer : "",
        rules,
        scenarios,
        cause.has(SHOWN_BY) ? texts(cause.path(SHOWN_BY)) : shownBy);
  }

  /** Returns all that a later {@code --failed} needs in order to check it. */
  public ObjectNode toJson() {
    ObjectNode json =
        Body.object()
            .put("id", id)
            .put("title", title)
            .put("confidence", confidence)
            .put("reproducer", reproducer);
    json.set("rules", Body.array(rules));
    json.set("scenarios", Body.array(scenarios));
    json.set(SHOWN_BY, Body.array(shownBy));
    return json;
  }

  static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }
}
