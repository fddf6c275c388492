package io.github.crowdcheck.suite.steps;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VocabularyTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a viewer named \"Zoë\" bys the effect \"heal\" | a viewer named \"Zoë\" buys",
        "a viewer buy the effect \"spawn_a_very_large_number_of_chickens\" | a viewer buys the",
        "the mod send {\"message\": \"Healed by somebody else\", \"timeRemaining\": 0} | the mod"
            + " sends {"
      })
  void theNearestStepIsFoundByItsWordsAlone(String step, String nearest) {
    assertThat(Vocabulary.hint(step)).startsWith(" Did you mean \"" + nearest);
  }

  @Test
  void aStepLikeNoOtherGetsNoHint() {
    assertThat(Vocabulary.hint("12 purple giraffes juggle quickly upstairs")).isEmpty();
  }
}
