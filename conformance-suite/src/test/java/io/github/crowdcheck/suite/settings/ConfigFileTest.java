package io.github.crowdcheck.suite.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.crowdcheck.suite.text.UsageException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigFileTest {
  @TempDir Path folder;

  private Settings read(String text, String charset) throws IOException {
    Path file = folder.resolve("crowdcheck.yaml");
    Files.writeString(file, text, Charset.forName(charset));
    return Settings.of(ConfigFile.read(file));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, LF",
    "UTF-8, CR",
    "UTF-16, CRLF",
    "UTF-16LE, LF",
    "x-UTF-16LE-BOM, CRLF",
    "windows-1252, CRLF"
  })
  void theEncodingAndLineEndsDoNotMatter(String charset, String lineEnd) throws IOException {
    String text =
        """
        connector: simpletcpclientconnector
        instant-effect: café
        password: 0123
        command: 'C:\\Games\\game.exe "two words"'
        out: here
        """;

    Settings settings =
        read(text.replace("\n", lineEnd.replace("CR", "\r").replace("LF", "\n")), charset);

    assertThat(settings.connector()).isEqualTo(Connector.TCP_CLIENT);
    assertThat(settings.instantEffect()).contains("café");
    assertThat(settings.password()).contains("0123");
    assertThat(settings.command()).containsExactly("C:\\Games\\game.exe", "two words");
    assertThat(settings.out()).isEqualTo(folder.resolve("here"));
  }

  @Test
  void nonBreakingSpacesCountAsSpacesBeforeAValueButNotInsideIt() throws IOException {
    Settings settings =
        read("seed:_7\ncommand:\n__-_game\n__-_a_b\n".replace('_', '\u00A0'), "UTF-8");

    assertThat(settings.seed()).isEqualTo(7);
    assertThat(settings.command()).containsExactly("game", "a\u00A0b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "prot: 1 | line 2: unknown key \"prot\". Did you mean port?",
        "port: 70000 | line 2, port: \"70000\" is not a whole number",
        "response-timeout: 5 | line 2, response-timeout: \"5\" is not a time",
        "connector: SimpleTcpServer | Did you mean SimpleTCPServerConnector?",
        "tags: @smoke | line 2: this is not valid YAML",
        "password: !x%20 y | line 3: this is not valid YAML (a bad !tag or \\escape here or just",
        "password: \"\\UFFFFFFFF\" | line 2: this is not valid YAML",
        "password: !open sesame | line 2, password: YAML reads a leading ! as a tag",
        "command: [game, !very fast] | line 2, command: YAML reads a leading ! as a tag",
        "seed: 2 | line 2, seed: this key is given twice",
        "game-control: stdin | needs a launched mod"
      })
  void aMistakeInTheFileGetsAnErrorThatNamesIt(String line, String message) {
    assertThatThrownBy(() -> read("seed: 1\n" + line + "\n", "UTF-8"))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }
}
