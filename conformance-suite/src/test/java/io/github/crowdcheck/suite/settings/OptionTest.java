package io.github.crowdcheck.suite.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.crowdcheck.mock.simpletcp.Quirk;
import io.github.crowdcheck.suite.text.UsageException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class OptionTest {
  /** Takes words such as {@code port=1}. A key may be repeated. */
  private static Settings settings(String words) {
    Map<Option, OptionValue> values = new EnumMap<>(Option.class);
    for (String word : words.split(" ", -1)) {
      String[] parts = word.split("=", 2);
      Option option = Option.withKey(parts[0]).orElseThrow();
      List<String> earlier = values.containsKey(option) ? values.get(option).texts() : List.of();
      values.put(
          option,
          OptionValue.flag(option, Stream.concat(earlier.stream(), Stream.of(parts[1])).toList()));
    }
    return Settings.of(values);
  }

  static Stream<Option> optionsThatAreNotText() {
    return Arrays.stream(Option.values()).filter(option -> option.valueClass() != String.class);
  }

  @ParameterizedTest
  @MethodSource("optionsThatAreNotText")
  void aBadValueIsRefusedBeforeAnythingReadsTheOption(Option option) {
    assertThatThrownBy(() -> settings(option.key() + "=(\0"))
        .isInstanceOf(UsageException.class)
        .hasMessageStartingWith(option.flag() + ": \"(");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "host= | --host: \"\" is empty.",
        "instant-effect=, | --instant-effect: \",\" is empty.",
        "players=0 | \"0\" is not a whole number from 1 to 10000.",
        "speed=0 | \"0\" is not a number above zero",
        "strict=maybe | \"maybe\" is neither true nor false.",
        "encoding=Latin | Did you mean Latin1? Choose from Ascii, Latin1, UTF8.",
        "quirks=DirtyChannel,Dirt | --quirks: \"Dirt\" is not a quirk.",
        "allowed-request-types=Stop | without Start, no effect can be bought.",
        "channel=a=host:1 channel=pad channel=b=host:2 | \"pad\" is not like pad=ws://",
        "game-log=. | \".\" is not a file.",
        "connector=SimpleTCPClientConnector port=0 | \"0\" is not a whole number from 1 to 65535.",
        "pause-command=stop | needs both --pause-command and --resume-command.",
        "game-control=websocket channel=a=host:1 | needs a --channel, a --pause-message and",
        "applied-pattern=(?<code>.) | --applied-pattern needs a log to search",
        "command=game jobs=2 game-log=game.log | --game-log cannot be used with --jobs"
      })
  void anErrorSaysWhatIsWrong(String words, String message) {
    assertThatThrownBy(() -> settings(words))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aDeclaredDefaultIsUsedAndShownInTheHelp() {
    Settings settings = Settings.of(Map.of());

    assertThat(settings.effectTimeout()).isEqualTo(Duration.ofMinutes(1));
    assertThat(settings.out()).isEqualTo(Path.of("reports"));
    assertThat(settings.app().encoding()).isEqualTo(StandardCharsets.UTF_8);
    assertThat(Option.ENCODING.help()).endsWith("Choose from Ascii, Latin1, UTF8. Default: UTF8.");
  }

  @Test
  void aRepeatedOptionKeepsItsLastValueUnlessItTakesAList() {
    Settings settings =
        settings("seed=1 seed=2 quirks=dirty-channel,IgnoreBadJSON quirks=IgnoreNonJSON");

    assertThat(settings.seed()).isEqualTo(2);
    assertThat(settings.app().quirks())
        .extracting(Quirk::vendorName)
        .containsExactly("DirtyChannel", "IgnoreBadJSON", "IgnoreNonJSON");
  }

  @Test
  void aCommaStaysInsideAValueOfARepeatableOption() {
    assertThat(settings("pause-message=[1,2] pause-message=3").channels().messages(true))
        .containsExactly("[1,2]", "3");
  }

  @Test
  void readingAnOptionAsAnotherTypeFailsEvenIfItIsNotSet() {
    OptionValues values = Settings.of(Map.of()).values();

    assertThatThrownBy(() -> values.find(Option.CONNECT_TIMEOUT, Long.class))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("Duration");
  }
}
