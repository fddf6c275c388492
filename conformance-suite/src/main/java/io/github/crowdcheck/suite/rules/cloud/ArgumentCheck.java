package io.github.crowdcheck.suite.rules.cloud;

import static io.github.crowdcheck.suite.rules.Rule.Flag.HABIT;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.cloud.rpc.Rpc;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.text.Visible;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Well-formed rpc arguments whose values are not what the guides ask for. */
final class ArgumentCheck implements CloudCheck {
  private static final Rule OWN_ID =
      Rule.should(
              "argument-id-unique",
              "The mod uses one id for many responses",
              "responses to different requests, and different reports, have different ids",
              Sources.WS_INSTANT + "; HTTP guide, Send an Effect Report",
              "make a new UUID for the \"id\" of each response and report")
          .with(HABIT);
  private static final Rule SAYS_WHY =
      Rule.should(
          "failure-says-why",
          "The mod refuses without saying why",
          "over HTTP, a failure has a message",
          Sources.HTTP_RESPONSE,
          "put the reason in \"message\". The viewer may see it");

  private static final int REMEMBERED = 1000;

  private final Findings findings;

  /** By player and id, what the argument was about. */
  private final Map<List<String>, String> subjects = new LinkedHashMap<>();

  ArgumentCheck(Findings findings) {
    this.findings = findings;
  }

  /** A counter may begin again with each socket and each session. */
  @Override
  public void onEntry(Entry entry) {
    if ((entry.event() instanceof Event.Connection event && event.change() == Change.OPENED)
        || (entry.event() instanceof Event.HttpCall call && call.path().contains("start"))) {
      subjects.clear();
    }
  }

  @Override
  public void onRpc(Rpc rpc, String player, Entry request, Evidence evidence) {
    if (rpc.fatalFlaw().isPresent() || (rpc.responses().isEmpty() && rpc.reports().isEmpty())) {
      return;
    }
    for (JsonNode arg : rpc.args()) {
      String id = arg.path("id").asText("");
      String subject =
          arg.has("request")
              ? arg.get("request").asText()
              : arg.path("ids") + " " + arg.path("status");
      String earlier = id.isEmpty() ? null : subjects.put(List.of(player, id), subject);
      if (earlier != null && !earlier.equals(subject)) {
        findings.report(
            OWN_ID,
            evidence,
            "a new \"id\" on the argument",
            "\"" + Visible.shortened(id, 80) + "\" again");
      }
      if (subjects.size() > REMEMBERED) {
        subjects.remove(subjects.keySet().iterator().next());
      }
    }
  }

  @Override
  public boolean onResponse(Order order, Rpc.Response response, String player, Entry request) {
    if (request.event() instanceof Event.HttpCall
        && response.status().answer().refuses()
        && !order.refused()
        && response.message().isBlank()) {
      order.report(
          SAYS_WHY, request, "a message with " + response.status().label(), "an empty message");
    }
    return true;
  }
}
