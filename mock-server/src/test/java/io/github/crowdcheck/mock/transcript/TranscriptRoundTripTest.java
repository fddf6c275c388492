package io.github.crowdcheck.mock.transcript;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.crowdcheck.mock.Chunks;
import io.github.crowdcheck.mock.transcript.TranscriptReader.Damage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TranscriptRoundTripTest {
  private static final List<Change> CHANGES = List.of(Change.values());

  private record Read(Map<String, String> about, List<Entry> entries, Optional<Damage> damage) {}

  @Test
  void whatIsWrittenIsReadBackExactly() throws IOException {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      Map<String, String> about = texts(random);
      List<Entry> entries = entries(random, 30, seed % 20 == 0 ? 10_000 : 60);
      byte[] file = written(about, entries);

      assertThat(read(file, file.length))
          .as("seed %d", seed)
          .isEqualTo(new Read(about, entries, Optional.empty()));
    }
  }

  @Test
  void aFileCutAtAnyByteIsReadUpToTheCut() throws IOException {
    for (int seed = 0; seed < 5; seed++) {
      Random random = new Random(seed);
      List<Entry> entries = entries(random, 10, 12);
      byte[] file = written(Map.of(), entries);
      int[] lineEnds = IntStream.range(0, file.length).filter(at -> file[at] == '\n').toArray();
      for (int length = 0; length <= file.length; length++) {
        int cut = length;
        // A line is whole even without its line end.
        int whole = (int) Arrays.stream(lineEnds).filter(end -> end <= cut).count();
        if (whole == 0) {
          assertThatThrownBy(() -> read(file, cut), "seed %d, cut at %d", seed, cut)
              .isInstanceOf(IOException.class)
              .hasMessageStartingWith("it is not a transcript");
        } else {
          Optional<Damage> damage =
              cut <= lineEnds[whole - 1] + 1
                  ? Optional.empty()
                  : Optional.of(new Damage(whole + 1, "it is cut short or is not JSON"));
          assertThat(read(file, cut))
              .as("seed %d, cut at %d", seed, cut)
              .isEqualTo(new Read(Map.of(), entries.subList(0, whole - 1), damage));
        }
      }
    }
  }

  @Test
  void theRandomEntriesHaveEveryKindOfEvent() {
    assertThat(entries(new Random(0), 7, 1))
        .<Class<?>>map(entry -> entry.event().getClass())
        .containsExactlyInAnyOrder(Event.class.getPermittedSubclasses());
  }

  private static byte[] written(Map<String, String> about, List<Entry> entries) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (TranscriptWriter writer =
        new TranscriptWriter(new OutputStreamWriter(file, UTF_8.newEncoder()), about, false)) {
      entries.forEach(writer);
    }
    return file.toByteArray();
  }

  private static Read read(byte[] file, int length) throws IOException {
    try (TranscriptReader reader =
        new TranscriptReader(new ByteArrayInputStream(file, 0, length))) {
      List<Entry> entries = new ArrayList<>();
      Optional<Damage> damage = reader.read(entries::add);
      return new Read(reader.about(), entries, damage);
    }
  }

  private static List<Entry> entries(Random random, int count, int size) {
    List<Entry> entries = new ArrayList<>();
    Duration time = Duration.ZERO;
    int firstKind = random.nextInt(7);
    for (int index = 0; index < count; index++) {
      entries.add(
          new Entry(index, time, random.nextInt(4), event(random, (firstKind + index) % 7, size)));
      // A file keeps microseconds. The steps reach from none to days.
      time = time.plusNanos(1000 * random.nextLong(1L << random.nextInt(40)));
    }
    return entries;
  }

  private static Event event(Random random, int kind, int size) {
    Direction direction = random.nextBoolean() ? Direction.TO_MOD : Direction.FROM_MOD;
    String text = Chunks.text(random, size);
    ByteRun data =
        random.nextBoolean()
            ? ByteRun.of(Chunks.bytes(random, size))
            : ByteRun.of(Chunks.text(random, size), UTF_8);
    return switch (kind) {
      case 0 -> new Event.Bytes(direction, data);
      case 1 -> new Event.Frame(direction, text, random.nextBoolean(), data);
      case 2 -> new Event.Message(direction, data);
      case 3 -> new Event.HttpCall(Chunks.text(random, 6), text, texts(random), data);
      case 4 -> new Event.HttpAnswer(random.nextInt(600), data);
      case 5 -> new Event.Connection(CHANGES.get(random.nextInt(CHANGES.size())), text);
      default -> new Event.Note(text, texts(random));
    };
  }

  private static Map<String, String> texts(Random random) {
    Map<String, String> texts = new HashMap<>();
    for (int left = random.nextInt(4); left > 0; left--) {
      texts.put(Chunks.text(random, 8), Chunks.text(random, 8));
    }
    return texts;
  }
}
