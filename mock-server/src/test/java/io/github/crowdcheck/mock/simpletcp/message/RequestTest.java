package io.github.crowdcheck.mock.simpletcp.message;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class RequestTest {
  @Test
  void requestsThatAreNotEffectsHaveTheVendorsKeys() {
    assertThat(Request.playerInfo(Map.of("name", "Ada")).withId(4))
        .hasToString("{\"player\":{\"name\":\"Ada\"},\"id\":4,\"type\":224}");
    assertThat(Request.genericEvent("raid", Map.of("size", 3), false))
        .hasToString(
            "{\"eventType\":\"raid\",\"data\":{\"size\":3},\"internal\":false,\"id\":0,\"type\":16}");
  }
}
