package io.github.crowdcheck.suite.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.provider.MethodSource;

/** Only reads the values: checking them would open the files that a random one names. */
class ConfigFileFuzz {
  @TempDir static Path folder;

  static Stream<byte[]> seeds() {
    return Stream.of(
            "connector: PubSub\nport: 0\nstrict: true\npassword: '0123' # kept\ntags: ~\n",
            """
            command: game "a b" 'c'
            scenario: [a, b]
            features:
              - x
              - "y\\u0041\\x41\\U00000041"
            """,
            """
            %YAML 1.1
            %TAG !a! tag:x%41,2000:
            ---
            host: &h !!str |2-
              a
            out: *h
            ? seed
            : >
              1
            <<: {a: b}
            ...
            """)
        .map(yaml -> yaml.getBytes(UTF_8));
  }

  @MethodSource("seeds")
  @FuzzTest
  void aFileIsReadOrRefusedByName(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve(ConfigFile.DEFAULT_NAME), bytes);
    try {
      assertThat(ConfigFile.read(file).values()).noneMatch(value -> value.texts().isEmpty());
    } catch (UsageException refused) {
      assertThat(refused).hasMessageStartingWith(file.toString());
    }
  }
}
