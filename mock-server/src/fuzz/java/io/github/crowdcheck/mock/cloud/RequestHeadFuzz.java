package io.github.crowdcheck.mock.cloud;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class RequestHeadFuzz {
  static Stream<byte[]> seeds() {
    return Stream.of(
            "GET //user/profile HTTP/1.0\nUpgrade: websocket\n\n",
            "CONNECT mock.invalid:443 HTTP/1.1\r\n\r\n",
            "POST http://mock.invalid/a?b HTTP/1.1\r\nContent-Length: 2\r\n\r\n{}",
            "PUT / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n2;x\r\n{}\r\n0\r\nA: b\r\n\r\n")
        .map(request -> request.getBytes(ISO_8859_1));
  }

  @MethodSource("seeds")
  @FuzzTest
  void exactlyTheBytesThatWereReadArePassedOn(byte[] bytes) {
    ByteArrayInputStream in = new ByteArrayInputStream(bytes);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      RequestHead head = RequestHead.read(in).orElse(null);
      if (head == null) {
        return;
      }
      assertThat(head.proxied().orElse("")).doesNotContain("/");
      assertThat(new String(head.bytes(), ISO_8859_1)).startsWith(head.method() + " /");
      int start = bytes.length - in.available();
      head.copyBody(in, out);
      assertThat(out.toByteArray())
          .isEqualTo(Arrays.copyOfRange(bytes, start, bytes.length - in.available()));
    } catch (EOFException cutShort) {
      assertThat(in.available()).isZero();
    } catch (IOException refused) {
      assertThat(refused).hasMessageStartingWith("a body of ");
    }
  }
}
