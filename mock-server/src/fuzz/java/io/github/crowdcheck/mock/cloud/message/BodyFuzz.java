package io.github.crowdcheck.mock.cloud.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.transcript.ByteRun;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class BodyFuzz {
  static Stream<byte[]> seeds() {
    return Stream.of(
            "{'action':'subscribe','data':{'token':'t','topics':['pub/self']}}",
            "{'action':'subscribe','data':'{\\'token\\':null,\\'topics\\':[]}'}")
        .map(json -> json.replace('\'', '"').getBytes(UTF_8));
  }

  @MethodSource("seeds")
  @FuzzTest
  void aRequestIsReadOrRefusedAsBad(byte[] bytes) {
    try {
      JsonNode request = Body.parse(ByteRun.of(bytes));
      JsonNode data = Body.data(request);

      assertThat(data.isObject()).isTrue();
      assertThat(Body.text(request, "action")).isEqualTo(request.get("action").textValue());
      assertThat(Body.optionalText(data, "token")).isNotEqualTo(Optional.of(""));
      assertThat(Body.optionalTexts(data, "topics").orElse(List.of()))
          .hasSize(data.path("topics").size());
    } catch (Refusal refusal) {
      assertThat(refusal.status()).isEqualTo(400);
    }
  }
}
