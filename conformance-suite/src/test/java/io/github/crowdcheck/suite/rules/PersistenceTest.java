package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.transcript.Change.CLOSED_BY_APP;
import static io.github.crowdcheck.mock.transcript.Change.CLOSED_BY_MOD;
import static io.github.crowdcheck.mock.transcript.Change.OPENED;
import static io.github.crowdcheck.suite.rules.CloudScript.polling;
import static io.github.crowdcheck.suite.rules.CloudScript.pubSub;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;

import io.github.crowdcheck.mock.cloud.message.Refusal;
import io.github.crowdcheck.mock.cloud.pubsub.PubSub;
import org.junit.jupiter.api.Test;

/** Whether a cloud mod keeps listening and trying, without hammering the service. */
class PersistenceTest {
  private static final String BACKS_OFF = "backs-off";

  private static CloudScript turnedAway(CloudScript script, int times) {
    return script.repeat(times, i -> script.note("handshake-refused"));
  }

  private static CloudScript failing(CloudScript script, int times) {
    return script.repeat(times, i -> script.post("/route", "{}").refuse(Refusal.Reason.INJECTED));
  }

  private static CloudScript login(CloudScript script, String player) {
    return script.note("login", "player", player);
  }

  @Test
  void tenConnectionsInASecondAndAHalfAreTooMany() {
    turnedAway(turnedAway(pubSub(), 9).at(1501), 1).findsNothing();
    turnedAway(turnedAway(pubSub(), 9).at(1500), 10)
        .finds(should(BACKS_OFF, "10 connections in 1.5 s").between(0, 1500));
  }

  @Test
  void socketsThatTheServiceClosesCountToo() {
    turnedAway(pubSub(), 9)
        .change(CLOSED_BY_MOD)
        .findsNothing()
        .on(2)
        .change(OPENED)
        .change(CLOSED_BY_APP)
        .finds(should(BACKS_OFF, "10 connections in 0.0 s"));
  }

  private static CloudScript closedAt(long... times) {
    CloudScript script = pubSub();
    for (long time : times) {
      script.at(time).change(OPENED).change(CLOSED_BY_APP, PubSub.AT_ONCE);
    }
    return script;
  }

  @Test
  void shortWaitsHaveToGrowWhileEachSocketIsClosed() {
    closedAt(1000, 2000, 3050, 4000, 5000).finds(should(BACKS_OFF, "5 tries, 1.0 s apart"));
    closedAt(1000, 2000, 3000, 4000).findsNothing();
    closedAt(100, 400, 600, 1000, 1800).findsNothing();
    closedAt(2000, 4000, 6000, 8000, 10_000).findsNothing();
  }

  @Test
  void notComingBackFailsOnlyInAScenarioThatCanFail() {
    pubSub().at(3000).gaveUp("no-reconnect").finds(must("returns-after-close", "none after 3.0 s"));
    pubSub()
        .note("input", "level", "SHOULD")
        .at(3000)
        .gaveUp("no-reconnect")
        .finds(should("reconnects", "none after 3.0 s"));
  }

  @Test
  void eachScenarioCountsAfresh() {
    turnedAway(turnedAway(pubSub(), 9).scenario("second"), 9).findsNothing();
  }

  @Test
  void eachPlayerHasTheAllowance() {
    CloudScript script =
        turnedAway(login(login(pubSub(), CloudScript.ADA), CloudScript.BO), 19).findsNothing();
    turnedAway(script, 1).finds(should(BACKS_OFF, "20 connections..."));
  }

  @Test
  void twentyFiveFailedCallsToOneRouteAreTooMany() {
    CloudScript script =
        failing(polling(), 24).post("/other", "{}").refuse(Refusal.Reason.INJECTED);
    script.post("/route", "{}").refuse(Refusal.Reason.SESSION_RUNNING).findsNothing();
    failing(script, 1).finds(should(BACKS_OFF, "25 calls to /route in 0.0 s"));
  }

  @Test
  void twentyFiveRefusedMessagesAreTooMany() {
    CloudScript script = pubSub();
    script
        .repeat(25, i -> script.mod("{}").refuse(Refusal.Reason.EXPIRED_TOKEN))
        .finds(should(BACKS_OFF, "25 refused messages..."));
  }

  @Test
  void aQuickPollerMayGoOnAtThreeTimesItsPace() {
    CloudScript script = polling();
    script
        .repeat(10, i -> script.poll(200).poll(500).poll(500).post("/other", "{}").status(200))
        .at(5000)
        .poll(200);
    failing(script, 29).findsNothing();
    failing(script, 1).finds(should(BACKS_OFF, "30 calls..."));
  }

  @Test
  void anIdleSocketIsTheModsFaultUnlessTheClockWasMoved() {
    Expected idle = should("keeps-socket-alive", "none, so the service closed it");
    pubSub().change(CLOSED_BY_APP, PubSub.IDLE).finds(idle);
    pubSub()
        .note("clock-moved")
        .change(CLOSED_BY_APP, PubSub.IDLE)
        .findsNothing()
        .scenario("second")
        .on(2)
        .change(OPENED)
        .change(CLOSED_BY_APP, PubSub.IDLE)
        .finds(idle.in("second"));
  }

  @Test
  void notListeningIsShownFromTheLastSocketOrLogin() {
    Expected deaf = must("listens-for-effects", "a sign of life; actual: none after 3.0 s");
    pubSub().at(3000).gaveUp("not-listening").finds(deaf.between(0, 3000));
    login(pubSub().at(40), CloudScript.ADA)
        .at(3000)
        .gaveUp("not-listening")
        .finds(deaf.between(40, 3000));
  }

  @Test
  void anAnswerThatIsNotResentOnlyWarns() {
    polling()
        .buy("r1")
        .buy("r2")
        .answer("r1", "success")
        .at(3000)
        .gaveUp("not-resent")
        .until(70_000)
        .finds(
            should("answer-resent", "the answer to id r2 again; actual: none after 3.0 s")
                .between(0, 3000));
  }
}
