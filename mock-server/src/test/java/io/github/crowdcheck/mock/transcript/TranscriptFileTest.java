package io.github.crowdcheck.mock.transcript;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TranscriptFileTest {
  private static final String SECRET = "correct-horse-battery-staple";

  @TempDir Path folder;

  private List<JsonNode> record(Consumer<Transcript> conversation) throws IOException {
    Path file = folder.resolve("transcript.jsonl");
    Transcript transcript = new Transcript();
    transcript.secrets().add(SECRET);
    try (TranscriptWriter writer = new TranscriptWriter(file)) {
      transcript.subscribe(new MaskingFilter(transcript.secrets(), writer));
      conversation.accept(transcript);
    }
    try (var lines =
        new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(file.toFile())) {
      return lines.readAll();
    }
  }

  @Test
  void bytesThatAreNotTextAreKeptExactly() throws IOException {
    byte[] bytes = {'a', (byte) 0xFF, 0};

    List<JsonNode> lines =
        record(
            transcript ->
                transcript.add(1, new Event.Bytes(Direction.FROM_MOD, ByteRun.of(bytes))));

    assertThat(lines.get(0).get("format").asInt()).isOne();
    assertThat(lines.get(1).get("base64").binaryValue()).isEqualTo(bytes);
  }

  @Test
  void aSecretIsMaskedWhereverAReadCutsIt() throws IOException {
    String message = "{\"password\":\"" + SECRET + "\"}";
    for (int cut = 1; cut < message.length(); cut++) {
      List<String> reads = List.of(message.substring(0, cut), message.substring(cut));

      String stored =
          record(
                  transcript ->
                      reads.forEach(
                          read ->
                              transcript.add(
                                  1, new Event.Bytes(Direction.FROM_MOD, ByteRun.of(read, UTF_8)))))
              .stream()
              .map(line -> line.path("text").asText())
              .collect(Collectors.joining());

      assertThat(stored).hasSameSizeAs(message).matches("\\{\"password\":\"(c|co|cor)?\\*+\"}");
    }
  }
}
