package io.github.crowdcheck.suite.steps;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.rpc.RpcStatus;
import io.github.crowdcheck.mock.simpletcp.message.Spellings;
import io.github.crowdcheck.suite.conversation.UnreadMessages;
import io.github.crowdcheck.suite.settings.Connector;
import java.util.Arrays;
import java.util.Optional;

/**
 * The JSON that a step looks for. In the mod's messages, an enum matches by its meaning.
 *
 * @param sender the mod, or a side channel's name
 */
record ExpectedMessage(JsonNode wanted, String sender, Connector connector) {
  /** Returns the outermost part of the message that has all the wanted keys and values. */
  Optional<JsonNode> in(JsonNode message) {
    Optional<JsonNode> literal = JsonMatch.find(message, wanted);
    if (!sender.equals(UnreadMessages.MOD) || !wanted.isObject() || !message.isObject()) {
      return literal;
    }
    if (connector.cloud()) {
      return literal.or(() -> JsonMatch.find(message, withCloudStatus()));
    }
    return JsonMatch.contains(Spellings.understood(message), Spellings.plain(wanted))
        ? Optional.of(message)
        : literal;
  }

  private JsonNode withCloudStatus() {
    ObjectNode spelt = wanted.deepCopy();
    Arrays.stream(RpcStatus.values())
        .map(RpcStatus::label)
        .filter(wanted.path("status").asText()::equalsIgnoreCase)
        .forEach(label -> spelt.put("status", label));
    return spelt;
  }
}
