package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.mock.transcript.Change.CLOSED_BY_APP;
import static io.github.crowdcheck.mock.transcript.Change.CLOSED_BY_MOD;
import static io.github.crowdcheck.mock.transcript.Change.OPENED;
import static io.github.crowdcheck.mock.transcript.Change.RESET_BY_APP;
import static io.github.crowdcheck.mock.transcript.Change.RESET_BY_MOD;
import static io.github.crowdcheck.suite.rules.CloudScript.polling;
import static io.github.crowdcheck.suite.rules.CloudScript.pubSub;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;
import static io.github.crowdcheck.suite.rules.TcpScript.webSocket;

import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.suite.settings.Connector;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A mod that hangs up, crashes or stays away. */
class PresenceTest {
  private static final String OPEN = "connection-stays-open";
  private static final String RUNNING = "mod-stays-running";
  private static final String RECONNECTS = "reconnects";

  private static TcpScript asked() {
    return tcp().at(100).start(1).at(600);
  }

  @ParameterizedTest
  @CsvSource({
    "CLOSED_BY_MOD, the mod closed it",
    "RESET_BY_MOD, the mod reset it",
    "STALLED, it stopped reading"
  })
  void aHangUpIsBlamedOnTheLastMessage(Change change, String how) {
    asked()
        .change(change, "it stopped reading")
        .until(9000)
        .finds(
            must(OPEN, "actual: " + how + " 0.5 s after the last message to it").between(100, 600));
  }

  @Test
  void aHangUpIsAlsoBlamedOnHalfAMessageOrAWebSocketMessage() {
    tcp().appBytes("{'id'").at(200).change(CLOSED_BY_MOD).finds(must(OPEN, "0.2 s after..."));
    webSocket()
        .start(1)
        .at(200)
        .answer(1, SUCCESS)
        .change(CLOSED_BY_MOD)
        .finds(must(OPEN, "0.2 s after..."));
  }

  @Test
  void aConnectionThatWasNeverUsedMayBeClosed() {
    tcp().mod("{'id':0,'type':255}").change(CLOSED_BY_MOD).findsNothing();
    tcp().on(2).appBytes("HTTP/1.1 101").change(OPENED).change(CLOSED_BY_MOD).findsNothing();
  }

  @Test
  void theAppsOwnHangUpAndAQuitAreNoFinding() {
    asked().change(RESET_BY_APP).change(CLOSED_BY_MOD).findsNothing();
    asked().note("quit").change(CLOSED_BY_MOD).findsNothing();
  }

  @Test
  void aRelaunchedModIsJudgedAgain() {
    tcp()
        .note("quit")
        .note("mod-launched")
        .start(1)
        .change(CLOSED_BY_MOD)
        .finds(must(OPEN, "closed it..."));
  }

  @Test
  void outsideAScenarioTheGameMayBeClosedUnlessItOwesAnAnswer() {
    served().answer(1, SUCCESS).change(CLOSED_BY_MOD).findsNothing();
    served().change(CLOSED_BY_MOD).finds(must(OPEN, "closed it...").in(""));
  }

  @Test
  void aCrashIsOneFindingWhicheverEndIsNoticedFirst() {
    Expected crash = must(RUNNING, "its process exited with code 3");
    asked().exit(3).change(RESET_BY_MOD).finds(crash.between(100, 600));
    asked().change(RESET_BY_MOD).at(2600).exit(3).finds(crash);
    asked().change(RESET_BY_MOD).at(2601).exit(3).finds(must(OPEN, "reset it..."), crash);
  }

  @Test
  void aKillFromOutsideIsNoFindingWhicheverEndIsNoticedFirst() {
    asked().exit(137).change(RESET_BY_MOD).findsNothing();
    asked().change(RESET_BY_MOD).exit(143).findsNothing();
  }

  @Test
  void aCrashTakesBackOnlyItsOwnHangUp() {
    asked()
        .change(CLOSED_BY_MOD)
        .connect(2)
        .start(2)
        .change(CLOSED_BY_MOD)
        .exit(3)
        .finds(must(OPEN, "0.5 s after..."), must(RUNNING, "code 3"));
  }

  @Test
  void aCleanExitIsALaunchersUnlessTheConnectionGoesWithIt() {
    asked().exit(0).findsNothing().at(2600).change(CLOSED_BY_MOD).finds(must(RUNNING, "code 0"));
    asked().exit(0).at(2601).change(CLOSED_BY_MOD).finds(must(OPEN, "closed it..."));
    asked().change(CLOSED_BY_MOD).exit(0).finds(must(RUNNING, "code 0"));
  }

  @Test
  void anExitCountsOnceTheModHasConnectedOrCalled() {
    polling().exit(1).findsNothing();
    polling().at(50).poll(200).at(90).exit(1).finds(must(RUNNING, "code 1").between(50, 90));
  }

  @Test
  void anExitAfterTheAppLeftFailsWhateverTheScenariosLevel() {
    tcp()
        .note("input", "level", "SHOULD")
        .at(100)
        .start(1)
        .at(600)
        .change(CLOSED_BY_APP)
        .exit(0)
        .finds(must(RUNNING, "code 0 after the app ended the connection").between(100, 600));
    tcp().note("input", "level", "SHOULD").start(1).exit(1).finds(should(RUNNING, "code 1"));
    served()
        .answer(1, SUCCESS)
        .change(CLOSED_BY_MOD)
        .exit(0)
        .finds(should(RECONNECTS, "exited with code 0").in(""));
    asked().change(CLOSED_BY_APP).connect(2).exit(1).finds(must(RUNNING, "code 1"));
  }

  @Test
  void aLateExitBelongsToTheInputThatCausedIt() {
    asked()
        .end()
        .note("recovery")
        .scenario("second")
        .note("recovery")
        .exit(1)
        .finds(must(RUNNING, "code 1"));
    asked().end().note("recovery").note("mod-launched").exit(1).findsNothing();
  }

  @Test
  void aModThatHasSurvivedAScenarioMayReconnect() {
    asked().answer(1, SUCCESS).end().change(CLOSED_BY_MOD).findsNothing();
  }

  @Test
  void notReconnectingWarns() {
    asked()
        .change(CLOSED_BY_APP)
        .at(3600)
        .gaveUp("no-reconnect")
        .finds(should(RECONNECTS, "a sign of life; actual: none after 3.0 s").between(100, 3600));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "whoami",
        "login-success",
        "application-auth-code-redeemed",
        "subscription-result",
        "bad-request",
        "game-session-stop"
      })
  void aCloudModMayHangUpAfterALoginOrARefusal(String type) {
    pubSub().event(type, "").change(CLOSED_BY_MOD).findsNothing();
  }

  @Test
  void aCloudModMayNotHangUpAfterAPurchase() {
    pubSub().event("effect-request", "r1").change(CLOSED_BY_MOD).finds(must(OPEN, "closed it..."));
  }

  private static TcpScript served() {
    return new TcpScript(Connector.TCP_SERVER, Map.of()).change(OPENED).start(1);
  }
}
