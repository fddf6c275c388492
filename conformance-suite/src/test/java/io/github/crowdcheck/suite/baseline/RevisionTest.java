package io.github.crowdcheck.suite.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A baseline is excused only from what came after its own revision. */
class RevisionTest {
  @ParameterizedTest
  @CsvSource({
    "1, tcp-source-hype-train, response-deadline, true",
    "2, tcp-source-hype-train, response-deadline, false",
    "1, tcp-crowd, response-deadline, true",
    "2, tcp-crowd, response-deadline, true",
    "2, tcp-timed-sequence, finished-once, true",
    "3, tcp-crowd, finished-once, false",
    "1, tcp-answer-instant, response-deadline, false"
  })
  void aRevisionLacksOnlyLaterRulesAndScenarios(
      int number, String scenario, String rule, boolean lacks) {
    assertThat(new Revision(number).lacks(scenario, rule)).isEqualTo(lacks);
  }
}
