package io.github.crowdcheck.mock.cloud.state;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** Sends an event to those who have subscribed to a player's domain. */
@FunctionalInterface
public interface Broadcast {
  void publish(String domain, Player player, String type, ObjectNode payload);
}
