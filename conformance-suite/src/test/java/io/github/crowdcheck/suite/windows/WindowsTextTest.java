package io.github.crowdcheck.suite.windows;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The parts of the Windows support that are only text. WindowsIT runs the rest. */
class WindowsTextTest {
  @Test
  void wordsAreQuotedForAProgramOrForCmd() {
    assertThat(
            WindowsCommandLine.of(List.of("C:\\a\\g.exe", "*.py", "", "say \"hi\\\"", "my dir\\")))
        .isEqualTo("C:\\a\\g.exe \"*.py\" \"\" \"say \\\"hi\\\\\\\"\" \"my dir\\\\\"");
    assertThat(WindowsCommandLine.of(List.of("my game.BAT", "a&b")))
        .isEqualTo("cmd.exe /d /s /c \"\"my game.BAT\" \"a&b\"\"");
  }

  @Test
  void aPortRangeIsReservedOnlyIfNetshShowsNoStar() {
    String listing =
        String.join(
            "\r\n",
            "Startport    Endport",
            "-----    -----",
            "     50000       50059     *",
            "     58400       58499      ",
            "");

    assertThat(WindowsPorts.reservedRange(58_430, listing)).contains("58400 to 58499");
    assertThat(WindowsPorts.reservedRange(58_500, listing)).isEmpty();
    assertThat(WindowsPorts.reservedRange(50_000, listing)).isEmpty();
  }
}
