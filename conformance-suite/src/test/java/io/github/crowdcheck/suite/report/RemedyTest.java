package io.github.crowdcheck.suite.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.suite.diagnosis.TriggerKind;
import io.github.crowdcheck.suite.judge.Rulebook;
import io.github.crowdcheck.suite.rules.Remedy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RemedyTest {
  @ParameterizedTest
  @EnumSource(Remedy.class)
  void eachRemedyIsAWholePartOfBothClientsAndServesARule(Remedy remedy) {
    assertThat(RemedyCode.CSHARP.of(remedy)).startsWith("void ").endsWith("\n}");
    assertThat(RemedyCode.LUA.of(remedy)).contains("function Client:").endsWith("\nend");
    assertThat(Rulebook.rules()).anyMatch(rule -> rule.has(remedy));
  }

  @Test
  void aCausesIdLeadsToOneRemedy() {
    assertThat(TriggerKind.of("needs-code").flatMap(TriggerKind::remedy)).contains(Remedy.TYPES);
    assertThat(TriggerKind.of("key-duration").flatMap(TriggerKind::remedy))
        .contains(Remedy.PARSING);
    assertThat(TriggerKind.of("message-over-1024").flatMap(TriggerKind::remedy))
        .contains(Remedy.READING);
    assertThat(Rulebook.rules()).allMatch(rule -> TriggerKind.of(rule.id()).isEmpty());
  }
}
