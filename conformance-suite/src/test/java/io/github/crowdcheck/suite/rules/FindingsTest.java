package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.suite.rules.CloudScript.pubSub;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.suite.judge.Rulebook;
import io.github.crowdcheck.suite.settings.Connector;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which scenario a finding belongs to, how much it counts, and what it advises. */
class FindingsTest {
  private static final String EMPTY = "message-not-empty";
  private static final String DEADLINE = "response-deadline";

  private static Finding only(Script<?> script) {
    List<Finding> found = script.judge.findings().of(Script.FIRST);
    assertThat(found).hasSize(1);
    return found.get(0);
  }

  private static TcpScript unusual() {
    return tcp().note("input", "level", "SHOULD", "fix", "read on");
  }

  @Test
  void oneFaultIsOneFindingWithACountAndFailuresComeFirst() {
    tcp()
        .mod("{'type':-1}")
        .at(10)
        .mod("")
        .at(20)
        .mod("")
        .mod("")
        .finds(must(EMPTY, "before it").times(3).between(10, 10), should("codes-unsigned", "255"));
  }

  @Test
  void aLateAnswerBelongsToTheScenarioThatAsked() {
    tcp()
        .start(1)
        .scenario("second")
        .until(9000)
        .mod("")
        .finds(must(DEADLINE, "none after 5.0 s"), must(EMPTY, "before it").in("second"));
  }

  @Test
  void findingsFromBeforeTheFirstScenarioBelongToIt() {
    new TcpScript(Connector.TCP_SERVER, Map.of())
        .mod("")
        .mod("")
        .begin()
        .at(10)
        .mod("")
        .scenario("second")
        .finds(must(EMPTY, "before it").times(3).between(0, 0));
  }

  @Test
  void unusualInputOnlyWarns() {
    unusual().start(1).until(9000).finds(should(DEADLINE, "none after 5.0 s"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"recovery", "end"})
  void nothingIsJudgedUntilTheNextInput(String note) {
    tcp().note(note).mod("").findsNothing().input().mod("").finds(must(EMPTY, "before it"));
  }

  @Test
  void nothingCountsOnTheWrongConnector() {
    tcp().mod("").note("wrong-connector").mod("").findsNothing();
  }

  @Test
  void anUnmetStepIsShownFromTheScenariosInput() {
    tcp()
        .at(10)
        .input()
        .at(50)
        .note("unmet", "expected", "rain", "actual", "sun")
        .finds(must("scenario-expectation", "expected rain; actual: sun").between(10, 50));
  }

  @Test
  void theScenariosAdviceReplacesOnlyASymptomsFix() {
    assertThat(only(unusual().start(1).until(9000)).fix()).isEqualTo("read on");
    assertThat(only(unusual().mod("")).fix()).isEqualTo(Rulebook.rule(EMPTY).fix());
    assertThat(only(tcp().start(1).until(9000)).fix()).contains("Retry (3)");
    assertThat(only(pubSub().buy("r1").until(70_000)).fix()).contains("failTemporary");
  }

  @Test
  void aFilterReachesBothTexts() {
    Finding finding = only(tcp().note("unmet", "expected", "a key", "actual", "no key"));
    assertThat(finding.filtered(text -> text.replace("key", "***")).message())
        .isEqualTo("expected a ***; actual: no ***");
  }

  @Test
  void aListenerHearsEachRuleOnceInAScenario() {
    List<String> heard = new ArrayList<>();
    TcpScript script = tcp();
    script.judge.findings().onFinding(finding -> heard.add(finding.evidence().scope().scenario()));
    script.mod("").mod("").mod("").scenario("second").mod("");
    assertThat(heard).containsExactly(Script.FIRST, "second");
  }

  @Test
  void evidenceIsPromptedIfItLeadsOnFromTheFirstInput() {
    // The first input is entry 2.
    Findings findings = tcp().input().judge.findings();
    assertThat(findings.unprompted(new Evidence(findings.scope(), 1, 5))).isTrue();
    assertThat(findings.unprompted(new Evidence(findings.scope(), 5, 5))).isTrue();
    assertThat(findings.unprompted(new Evidence(findings.scope(), 2, 5))).isFalse();
  }
}
