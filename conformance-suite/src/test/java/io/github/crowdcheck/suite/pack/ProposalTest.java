package io.github.crowdcheck.suite.pack;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.OptionValue;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.settings.StarterFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProposalTest {
  @TempDir Path folder;

  private Settings settings(String effects) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("Moor.cs"),
            "class Moor : SimpleTCPPack<SimpleTCPServerConnector> { override ushort Port => 1;"
                + " override EffectList Effects => ["
                + effects.replace('`', '"')
                + "]; }");
    return Settings.of(
        Map.of(Option.PACK, OptionValue.flag(Option.PACK, List.of(file.toString()))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          new(`Heal`, `a`) § HEAL
          new(`Random Outfit`, `a`) § MAY_STAY_IN_SAVE
          new(`Refill Arrows`, `a`) § REFILL
          new(`Ring the Bell`, `a`) { Description = `Only works if you own a bell.` } § CONDITIONAL
          new(`Send a Red Sofa`, `a`) § CHANGES_SAVE
          new(`10% Health`, `a`) § HARMS
          new(`Drum Solo`, `a`) { Description = `So loud that it damages the player.` } § HARMS
          new(`Hide HUD (30s)`, `a`) § TIMED_IN_WORDS
          new(`Blur`, `a`) { Description = `Lasts a minute.` } § TIMED_IN_WORDS
          new(`Party`, `event-party`) § PLATFORM_EVENT
          new(`Honk`, `a`) { Inactive = true } § NOT_ON_SALE
          new(`Badgers!`, `a`) § UNCLEAR
          """)
  void aRiskyEffectIsProposedOnlyIfThePackHasNoHarmlessOne(String effect, Appraisal appraisal)
      throws IOException {
    Settings alone = settings(effect);
    assertThat(Proposal.of(alone.pack().orElseThrow(), false))
        .extracting(Proposal::appraisal)
        .containsExactly(appraisal);
    assertThat(alone.instantEffects()).hasSize(1);
    assertThat(alone.notices())
        .anyMatch(notice -> notice.contains(appraisal.reason()))
        .contains("The pack has no timed effect.");
    assertThat(StarterFile.text(alone, folder).contains("\ninstant-effect:"))
        .isEqualTo(appraisal.harmless());

    assertThat(settings(effect + ", new(`Confetti`, `confetti`) { Price = 99 }").instantEffects())
        .containsExactly("confetti");
  }

  @Test
  void theCodeNoneTurnsDownTheProposedEffects() throws IOException {
    String pack = settings("new(`Heal`, `heal`)").pack().orElseThrow().file().toString();

    assertThat(
            Settings.of(
                    Map.of(
                        Option.PACK,
                        OptionValue.flag(Option.PACK, List.of(pack)),
                        Option.INSTANT_EFFECT,
                        OptionValue.flag(Option.INSTANT_EFFECT, List.of("none"))))
                .instantEffects())
        .isEmpty();
  }

  @Test
  void theBestThreeEffectsAreProposedWithTheirReasons() throws IOException {
    Settings settings =
        settings(
            "new(`Kill`, `kill`), new(`Rainbow Hat`, `hat`), new(`Heal`, `heal`), new(`Cheer`,"
                + " `cheer`), new(`Play a Sound`, `sound`), new(`Disco`, `disco`)");

    assertThat(settings.instantEffects()).containsExactly("cheer", "sound", "hat");
    assertThat(settings.notices())
        .contains(
            "  If that is refused: hat (\"Rainbow Hat\"), as it only changes how things look.");
    assertThat(settings("new(`Kill`, `kill`)").instantEffects()).isEmpty();
  }
}
