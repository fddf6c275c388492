package io.github.crowdcheck.mock.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.mock.Chunks;
import io.github.crowdcheck.mock.simpletcp.AppSettings;
import io.github.crowdcheck.mock.simpletcp.Mode;
import io.github.crowdcheck.mock.simpletcp.SimpleTcpApp;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.transcript.Transcript;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** However a mod cuts its writes and frames, the transcript has the messages that it sent. */
@Timeout(120)
class ChunkingTest {
  private static final Duration PATIENCE = Duration.ofSeconds(20);
  private static final int SEEDS = 30;
  private static final int CONTINUATION = 0;
  private static final int TEXT = 1;
  private static final int BINARY = 2;
  private static final int PONG = 10;

  /** The key is the example of RFC 6455, section 1.3. */
  private static final String HANDSHAKE =
      """
      GET / HTTP/1.1\r
      Host: localhost\r
      Upgrade: websocket\r
      Connection: Upgrade\r
      Sec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r
      Sec-WebSocket-Version: 13\r
      \r
      """;

  @Test
  void overTcp() throws Exception {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      List<ByteRun> messages = new ArrayList<>();
      ByteArrayOutputStream wire = new ByteArrayOutputStream();
      for (int count = 0; count < 10; count++) {
        String bytes = new String(Chunks.bytes(random, size(random)), ISO_8859_1).replace("\0", "");
        messages.add(ByteRun.of(bytes, ISO_8859_1));
        wire.writeBytes((bytes + '\0').getBytes(ISO_8859_1));
      }

      assertThat(heard(Mode.TCP_SERVER, random, wire.toByteArray()))
          .as("seed %d", seed)
          .isEqualTo(messages);
    }
  }

  @Test
  void overAWebSocketWithFragmentsAndControlFramesBetweenThem() throws Exception {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      List<ByteRun> messages = new ArrayList<>();
      ByteArrayOutputStream wire = new ByteArrayOutputStream();
      for (int count = 0; count < 10; count++) {
        int opcode = random.nextInt(4) == 0 ? BINARY : TEXT;
        byte[] message =
            opcode == TEXT
                ? Chunks.text(random, size(random)).getBytes(UTF_8)
                : Chunks.bytes(random, size(random));
        messages.add(ByteRun.of(message));
        List<byte[]> fragments = Chunks.cut(random, message);
        for (int at = 0; at < fragments.size(); at++) {
          wire.writeBytes(
              frame(
                  random,
                  at == 0 ? opcode : CONTINUATION,
                  at == fragments.size() - 1,
                  fragments.get(at)));
          if (random.nextInt(10) == 0) {
            wire.writeBytes(frame(random, PONG, true, Chunks.bytes(random, 125)));
          }
        }
      }

      assertThat(heard(Mode.WEBSOCKET_SERVER, random, wire.toByteArray()))
          .as("seed %d", seed)
          .isEqualTo(messages);
    }
  }

  /** Now and then more than one read takes, and more than a frame's 16-bit length holds. */
  private static int size(Random random) {
    return random.nextInt(20) == 0 ? 100_000 : 200;
  }

  /** A client's frame, as RFC 6455 lays it out in section 5.2. */
  private static byte[] frame(Random random, int opcode, boolean last, byte[] payload) {
    ByteBuffer frame =
        ByteBuffer.allocate(14 + payload.length).put((byte) (last ? 0x80 | opcode : opcode));
    if (payload.length < 126) {
      frame.put((byte) (0x80 | payload.length));
    } else if (payload.length <= 0xFFFF) {
      frame.put((byte) (0x80 | 126)).putShort((short) payload.length);
    } else {
      frame.put((byte) (0x80 | 127)).putLong(payload.length);
    }
    byte[] mask = new byte[4];
    random.nextBytes(mask);
    frame.put(mask);
    for (int at = 0; at < payload.length; at++) {
      frame.put((byte) (payload[at] ^ mask[at % 4]));
    }
    return Arrays.copyOf(frame.array(), frame.position());
  }

  private static List<ByteRun> heard(Mode mode, Random random, byte[] wire) throws Exception {
    Transcript transcript = new Transcript();
    List<ByteRun> messages = new ArrayList<>();
    List<Change> changes = new ArrayList<>();
    transcript.subscribe(
        entry -> {
          if (entry.event() instanceof Event.Message message
              && message.direction() == Direction.FROM_MOD) {
            messages.add(message.data());
          } else if (entry.event() instanceof Event.Connection connection) {
            changes.add(connection.change());
          }
        });
    try (SimpleTcpApp app = SimpleTcpApp.start(AppSettings.of(mode, 0), transcript);
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), app.port())) {
      socket.setTcpNoDelay(true);
      if (mode.webSocket()) {
        write(socket, Chunks.cut(random, HANDSHAKE.getBytes(US_ASCII)));
        transcript.await(
            () -> changes.contains(Change.OPENED) || changes.stream().anyMatch(Change::ends),
            PATIENCE);
      }
      write(socket, Chunks.cut(random, wire));
      socket.shutdownOutput();
      transcript.await(() -> changes.stream().anyMatch(Change::ends), PATIENCE);
    }
    return transcript.read(() -> List.copyOf(messages));
  }

  private static void write(Socket socket, List<byte[]> chunks) throws IOException {
    for (byte[] chunk : chunks) {
      socket.getOutputStream().write(chunk);
    }
  }
}
