package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.suite.rules.Rule.Flag.SYMPTOM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.crowdcheck.suite.judge.Rulebook;
import io.github.crowdcheck.suite.text.UsageException;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** How rules are declared and looked up. */
class RulebookTest {
  @Test
  void everyRuleIsFoundByItsOwnIdInAnyCase() {
    assertThat(Rulebook.rules())
        .isNotEmpty()
        .allSatisfy(rule -> assertThat(Rulebook.rule(rule.id())).isSameAs(rule));
    assertThat(Rulebook.rule("NUL-Terminator").id()).isEqualTo("nul-terminator");
  }

  @Test
  void aMisspeltIdGetsAHint() {
    assertThatThrownBy(() -> Rulebook.rule("null-terminator"))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("Did you mean nul-terminator?");
  }

  @Test
  void theCloudsWordingKeepsTheIdTheLevelAndTheSymptom() {
    Rule rule = Rule.must("id", "t", "a", "b", "c").with(SYMPTOM).inCloud("x", "y", "z");
    assertThat(rule.requirement()).isEqualTo("a");
    assertThat(rule.forCloud())
        .isEqualTo(new Rule("id", Level.MUST, "t", "x", "y", "z", Set.of(SYMPTOM), null));
  }

  @Test
  void aRuleWithOneWordingHasItInTheCloudToo() {
    assertThat(Rule.should("id", "t", "a", "b", "c").forCloud())
        .isEqualTo(new Rule("id", Level.SHOULD, "t", "a", "b", "c", Set.of(), null));
  }
}
