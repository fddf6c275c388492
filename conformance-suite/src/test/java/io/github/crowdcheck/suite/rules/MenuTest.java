package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.suite.rules.CloudScript.pubSub;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whether the cloud's menu is put back as it was. */
class MenuTest {
  private static final String RULE = "menu-restored";

  private static String argument(String kind, String id, String status) {
    return "{'id':'','stamp':1700000000,'identifierType':'%s','ids':['%s'],'status':'menu%s'}"
        .formatted(kind, id, status);
  }

  /** Reports each status for the effect "fog". */
  private static CloudScript report(CloudScript script, String... statuses) {
    Arrays.stream(statuses)
        .forEach(status -> script.rpc("effectReport", argument("effect", "fog", status)));
    return script;
  }

  private static CloudScript due(CloudScript script) {
    return script.note("menu-due");
  }

  private static CloudScript hiddenInAPause() {
    return report(pubSub().pause(), "Hidden").resume();
  }

  /** The effect was hidden for good before the second scenario began. */
  private static CloudScript hiddenBefore() {
    return report(pubSub(), "Hidden").scenario("second").input();
  }

  @ParameterizedTest
  @CsvSource({"Hidden, Visible, hidden", "Unavailable, Available, unavailable"})
  void anItemTurnedOffForAPauseIsRestored(String off, String on, String state) {
    due(report(report(pubSub().pause(), off).resume(), on)).findsNothing();
    due(due(report(pubSub().pause(), off).at(500).resume().input()))
        .finds(should(RULE, "the effect \"fog\" is still " + state).between(0, 500));
  }

  @Test
  void theMenuNeedNotBeRestoredUntilThePauseEnds() {
    CloudScript script = due(report(pubSub().pause(), "Hidden")).findsNothing();
    due(script.resume()).finds(should(RULE, "still hidden"));
  }

  @Test
  void whatWasOffAnywayMayStayOff() {
    due(report(report(pubSub(), "Hidden").pause(), "Hidden").resume()).findsNothing();
  }

  @Test
  void eachLayerIsUndoneByItsOwnStatus() {
    due(report(hiddenInAPause(), "Available")).finds(should(RULE, "still hidden"));
    due(report(pubSub(), "Hidden", "Unavailable", "Visible", "Available")).findsNothing();
    due(due(report(pubSub(), "Hidden", "Unavailable", "Visible")))
        .finds(should(RULE, "still unavailable, though no longer hidden"));
  }

  @Test
  void aLayerFromBeforeTheScenarioIsIndependent() {
    due(report(hiddenBefore(), "Unavailable", "Available")).findsNothing();
    due(report(hiddenBefore(), "Unavailable", "Visible")).findsNothing();
  }

  @Test
  void aLayerThatWasRestoredMayBeTakenOffAgain() {
    due(report(pubSub(), "Hidden", "Unavailable", "Visible", "Available", "Unavailable"))
        .findsNothing();
  }

  @Test
  void aGroupMayStandForItsEffects() {
    due(hiddenInAPause().rpc("effectReport", argument("group", "sky", "Visible"))).findsNothing();
    due(hiddenBefore().startSession("{}").rpc("effectReport", argument("group", "sky", "Hidden")))
        .findsNothing();
  }

  @ParameterizedTest
  @CsvSource({
    "ccuid-ada, effect, Visible",
    "ccuid-ada, group, Available",
    "ccuid-ada, group, Hidden",
    "ccuid-bo, group, Visible"
  })
  void unrelatedReportsDoNotRestoreAnEffect(String player, String kind, String status) {
    due(hiddenInAPause().as(player).rpc("effectReport", argument(kind, "sky", status)))
        .finds(should(RULE, "\"fog\" is still hidden"));
  }

  @Test
  void aNewSessionNeedsTheReportsAgain() {
    due(due(hiddenBefore().startSession("{}")))
        .finds(should(RULE, "\"fog\" was hidden, and in the new session is not").in("second"));
    due(report(hiddenBefore().startSession("{}"), "Hidden")).findsNothing();
    due(hiddenBefore()
            .startSession("{'effectReportArgs':[" + argument("effect", "fog", "Hidden") + "]}"))
        .findsNothing();
  }

  @Test
  void temporaryForeignAndEarlierReportsNeedNotBeSentAgain() {
    due(hiddenInAPause().scenario("second").input().startSession("{}")).findsNothing();
    due(report(pubSub(), "Hidden").startSession("{}")).findsNothing();
    due(hiddenBefore().as(CloudScript.BO).startSession("{}")).findsNothing();
    due(report(pubSub(), "Hidden").scenario("second").startSession("{}").input()).findsNothing();
  }

  @Test
  void aRelaunchedModStartsAfresh() {
    due(hiddenInAPause().note("mod-launched")).findsNothing();
    due(hiddenBefore().startSession("{}").note("mod-launched")).findsNothing();
    CloudScript relaunched =
        report(pubSub(), "Hidden", "Unavailable", "Visible").note("mod-launched");
    due(report(relaunched, "Unavailable")).findsNothing();
  }

  @Test
  void aRefusedCallChangesNothing() {
    CloudScript script =
        pubSub().pause().rpc("effectReport", argument("effect", "fog", "Hidden") + ",7");
    due(script.resume()).finds(must("rpc-arguments", "actual: 7"));
    assertThat(script.judge.menu().used()).isFalse();
  }

  @Test
  void stepsCanAskWhetherToWaitAnyLonger() {
    CloudScript script = hiddenInAPause();
    assertThat(script.judge.menu().used()).isTrue();
    assertThat(script.judge.menu().restored()).isFalse();
    assertThat(report(script, "Visible").judge.menu().restored()).isTrue();
  }

  @Test
  void repeatingALayersReportDoesNotRestoreIt() {
    due(report(pubSub(), "Hidden", "Unavailable", "Visible", "Unavailable"))
        .finds(should(RULE, "still unavailable, though no longer hidden"));
  }
}
