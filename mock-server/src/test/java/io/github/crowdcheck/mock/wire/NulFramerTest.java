package io.github.crowdcheck.mock.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.mock.Chunks;
import io.github.crowdcheck.mock.transcript.ByteRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NulFramerTest {
  @Test
  void eachNulEndsOneMessageAndTheRestWaits() {
    NulFramer framer = new NulFramer();

    assertThat(framer.feed(ByteRun.of("a\0\0bc\0de", UTF_8)))
        .map(ByteRun::toString)
        .containsExactly("a", "", "bc");
    assertThat(framer.feed(ByteRun.of("f", UTF_8))).isEmpty();
    assertThat(framer.pendingLength()).isEqualTo(3);
    assertThat(framer.feed(ByteRun.of("\0", UTF_8))).map(ByteRun::toString).containsExactly("def");
    assertThat(framer.pendingLength()).isZero();
  }

  @Test
  void anyChunkingGivesTheSameMessages() {
    for (int seed = 0; seed < 1000; seed++) {
      Random random = new Random(seed);
      byte[] stream = Chunks.bytes(random, 300);
      for (int at = 0; at < stream.length; at++) {
        stream[at] = random.nextInt(10) == 0 ? 0 : stream[at];
      }
      NulFramer framer = new NulFramer();
      List<ByteRun> parts = new ArrayList<>();

      Chunks.cut(random, stream).forEach(chunk -> parts.addAll(framer.feed(ByteRun.of(chunk))));
      parts.add(framer.pending());

      assertThat(parts)
          .as("seed %d", seed)
          .map(part -> part.text(ISO_8859_1))
          .containsExactly(new String(stream, ISO_8859_1).split("\0", -1));
    }
  }
}
