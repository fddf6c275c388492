package io.github.crowdcheck.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.crowdcheck.samplemod.SampleMod;
import io.github.crowdcheck.suite.run.Run;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A typo in a feature is refused before the game is touched, and lawful files still run. */
class FeatureTyposTest {
  private static final String PACK =
      "{\"meta\": {\"connector\": \"SimpleTCP\"}, \"effects\": {\"game\": {\"swim_fast\":"
          + " {\"category\": [\"Water\"]}}}}";

  @TempDir Path folder;

  /** In the feature, a semicolon ends a line. */
  private String check(String feature, String pack) throws IOException {
    Files.writeString(folder.resolve("my.feature"), feature.replace(";", "\n").replace('`', '"'));
    return Run.dryRun(
        Trial.of(folder, SampleMod.class)
            .with(Option.FEATURES, folder.toString())
            .with(Option.PACK, Files.writeString(folder.resolve("pack.json"), pack).toString())
            .settings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          Scenario: A;Wehn the game is paused;Then a connected mod § line 3 § Did you mean When?
          Scenario: A;About it.;;# no;given the game is paused;Then a connected mod § line 6 § Did you mean Given?
          Scenario: A;When: the game is paused;Then a connected mod § line 3 § Did you mean When?
          Scenario: A;When\u00A0the game is paused;Then a connected mod § line 3 § non-breaking spaces
          Scenario: A;Givena connected mod;Then a connected mod § line 3 § Did you mean Given?
          Background:;Gvien the game is paused;Scenario: A;Then a connected mod § line 3 § Did you mean Given?
          Scenario Outline: A;Wen <n> seconds pass;Then a connected mod;Examples:;|n|;|1| § line 3 § Did you mean When?
          Senario: A;When the game is paused;Scenario: B;Then a connected mod § line 2 § Did you mean Scenario
          Scenario: A;Given a connected mod;Thne a connected mod § line 4 § Did you mean Then?
          Scenario: A;Wehn the game is paused § line 2 § Did you mean When?
          Scenario: A;Then the purchase is answered `success, finnished` § line 3 § Did you mean finished?
          Scenario: A;Then the mod does not send {`status`: `sucess`} within 1 second § line 3 § Did you mean Success?
          Scenario: A;Then the mod sends a message whose `status` is `Retyr` § line 3 § Did you mean Retry?
          Scenario: A;Then the mod sends these in order:;```;[{`status`: `finshed`}];``` § line 3 § Did you mean Finished?
          Scenario: A;Then the game's state is `pasued` § line 3 § Did you mean Paused?
          Scenario: A;When a viewer buys the effect `swim_fats` § line 3 § Did you mean swim_fast?
          Scenario: A;Then the menu shows `Watre` as hidden § line 3 § Did you mean Water?
          """)
  void aTypoIsRefusedWithItsLineAndTheRightWord(String body, String line, String hint) {
    assertThatThrownBy(() -> check("Feature: Mine;" + body, PACK))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("my.feature, " + line + ":", hint);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          Scenario: A;The game must not mind, when it loads.;Then a connected mod § ''
          As a streamer § this file has no scenario
          As a streamer;I want effects;Scenario: A;Then a connected mod § ''
          Scenario: A;Then the mod sends {`data`: {`type`: `logon`}} § ''
          Scenario: A;Then the purchase is answered `Refused, failTemporary` § ''
          When the game is paused;Scenario: A;Then a connected mod § line 2: "When the game is paused" is read as description
          Scenario: A;If the game is paused;Then a connected mod § line 3: "If the game is paused" is read as description
          Scenario: A;the game is paused;Then a connected mod § If it is a step, begin it with Given
          Scenario: A;Then the mod does not send {`status`: `ok`} within 1 second § "ok" is not a status
          Scenario: A;When a viewer buys the effect `levitate` § has no effect "levitate".
          Scenario: A;When a viewer buys the effect `swim_fats`;Then the mod refuses the effect § Did you mean swim_fast?
          Scenario: A;When a viewer buys the effect `swim_fats`;Then the mod sends {`status`: 2} § Did you mean swim_fast?
          """)
  void aValidFeatureRunsWithAtMostANotice(String body, String notice) throws IOException {
    String said = check("Feature: Mine;" + body, PACK);

    assertThat(said)
        .contains(notice, "Every step is defined")
        .hasLineCount(notice.isEmpty() ? 1 : 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"allowCustomEffects\": true,", "\"simpleTCP\": {\"mystery\": 1},"})
  void anUnknownEffectIsAllowedIfThePackMayHaveMoreEffects(String meta) throws IOException {
    assertThat(
            check(
                "Feature: Mine;Scenario: A;When a viewer buys the effect `swim_fats`",
                PACK.replace("\"connector\"", meta + "\"connector\"")))
        .contains("Did you mean swim_fast?");
  }

  @Test
  void keywordsAreThoseOfTheFeaturesLanguage() {
    assertThatThrownBy(
            () ->
                check(
                    "# language: de;Funktionalität: Meine;Szenario: A;Wnen the game is paused;Dann"
                        + " a connected mod",
                    PACK))
        .hasMessageContaining("Did you mean Wenn?");
  }
}
