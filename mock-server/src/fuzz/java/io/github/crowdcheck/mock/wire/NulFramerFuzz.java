package io.github.crowdcheck.mock.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.github.crowdcheck.mock.transcript.ByteRun;
import java.io.ByteArrayOutputStream;

class NulFramerFuzz {
  @FuzzTest
  void noByteIsLostOrInvented(byte[] bytes) {
    NulFramer framer = new NulFramer();
    ByteArrayOutputStream rebuilt = new ByteArrayOutputStream();
    for (int start = 0, end; start < bytes.length; start = end) {
      // The input chooses its own chunking.
      end = Math.min(bytes.length, start + 1 + (bytes[start] & 0x1F));
      for (ByteRun message : framer.feed(ByteRun.of(bytes, start, end))) {
        assertThat(message.text(ISO_8859_1)).doesNotContain("\0");
        rebuilt.writeBytes(message.toArray());
        rebuilt.write(0);
      }
    }
    rebuilt.writeBytes(framer.pending().toArray());

    assertThat(rebuilt.toByteArray()).isEqualTo(bytes);
  }
}
