package io.github.crowdcheck.suite.rules.cloud;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.cloud.message.CloudNote;
import io.github.crowdcheck.mock.cloud.openapi.OpenApi;
import io.github.crowdcheck.mock.cloud.rpc.Rpc;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Reply;
import java.util.HashMap;
import java.util.Map;

/** Whether a server keeps to the rules that it started a session with. */
final class SessionRulesCheck implements CloudCheck {
  static final Rule HONOURED =
      Rule.should(
          "session-rules-honoured",
          "The mod ignores its own session rules",
          "a server follows its own disableTestEffects and disableCustomEffectsSync",
          "Rust server plugin guide, session rules",
          "with disableTestEffects on, refuse requests whose sourceDetails.type is"
              + " crowd-control-test. With disableCustomEffectsSync on, upload no custom effects");

  private final Findings findings;
  private final Map<String, JsonNode> rules = new HashMap<>();

  SessionRulesCheck(Findings findings) {
    this.findings = findings;
  }

  @Override
  public void onRpc(Rpc rpc, String player, Entry request, Evidence evidence) {
    if (request.event() instanceof Event.HttpCall call && !call.path().equals(OpenApi.RPC)) {
      rules.put(player, Body.orMissing(call.body().toString()).path("sessionRules"));
    }
  }

  @Override
  public void onEntry(Entry entry) {
    if (entry.event() instanceof Event.HttpCall call
        && call.path().equals(OpenApi.CUSTOM_EFFECTS)
        && !rules.isEmpty()
        && rules.values().stream()
            .allMatch(given -> given.path("disableCustomEffectsSync").asBoolean())
        && Body.orMissing(call.body().toString())
            .path("operations")
            .valueStream()
            .anyMatch(operation -> !operation.path("effects").isEmpty())) {
      findings.report(
          HONOURED,
          findings.at(entry),
          "no custom effects, as disableCustomEffectsSync is on",
          "an upload of custom effects");
    }
  }

  @Override
  public void onReply(Order order, Reply reply) {
    CloudNote.Sale purchase = order.sent().note(CloudNote.Sale.class).orElseThrow();
    if (order.outcome().isEmpty()
        && reply.answer().succeeds()
        && purchase.source().equals("crowd-control-test")
        && rules
            .getOrDefault(purchase.player(), MissingNode.getInstance())
            .path("disableTestEffects")
            .asBoolean()) {
      order.report(
          HONOURED,
          reply.entry(),
          "a refusal of the test effect, as disableTestEffects is on",
          reply.name());
    }
  }
}
