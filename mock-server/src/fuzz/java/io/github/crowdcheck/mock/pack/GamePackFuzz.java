package io.github.crowdcheck.mock.pack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.github.crowdcheck.mock.cloud.message.Body;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class GamePackFuzz {
  static Stream<byte[]> seeds() {
    return Stream.of(
            "{'meta':{'name':{'public':'Toy'},'allowCustomEffects':true},'effects':{'game':{'a':{'name':'A'}}}}",
            "{'meta':{'name':'Toy','effects':{'game':{'a':{'duration':{'value':5}},'b':{}}}}}",
            "{'effects':{'game':{}}}")
        .map(json -> json.replace('\'', '"').getBytes(UTF_8));
  }

  @MethodSource("seeds")
  @FuzzTest
  void aPackIsRefusedOrSurvivesBeingWrittenInTheUsualLayout(byte[] bytes) {
    GamePack pack;
    try {
      pack = GamePack.of(Body.orMissing(new String(bytes, UTF_8)));
    } catch (IllegalArgumentException documented) {
      assertThat(documented).hasMessageMatching("(?s)it has no .*|the effect .* is not an object");
      return;
    }

    GamePack again = GamePack.of(Body.parse(pack.toJson().toString()));

    assertThat(again.effects().keySet()).containsExactlyElementsOf(pack.effects().keySet());
    assertThat(again.allowsCustomEffects()).isEqualTo(pack.allowsCustomEffects());
  }
}
