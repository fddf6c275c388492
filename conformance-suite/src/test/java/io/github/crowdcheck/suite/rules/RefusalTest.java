package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.FAILURE;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.RETRY;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.mock.transcript.Change.APP_PRESENT;
import static io.github.crowdcheck.mock.transcript.Change.CLOSED_BY_APP;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;

import io.github.crowdcheck.mock.transcript.Change;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Patterns of refusals, each of which is valid alone. */
class RefusalTest {
  private static final Expected PICKY =
      should(
          "valid-request-accepted",
          "Failure \"no\" all 3 times, while ordinary purchases between them succeeded");

  /**
   * Plays purchases: P is an ordinary one and U an unusual one; then + succeeds, - fails, ?
   * retries.
   */
  private static TcpScript play(TcpScript script, int firstId, String purchases) {
    int id = firstId;
    for (String purchase : purchases.split(" ", -1)) {
      if (purchase.startsWith("P")) {
        script.note("probe");
      }
      script
          .start(id)
          .answer(
              id++,
              purchase.endsWith("+") ? SUCCESS : purchase.endsWith("-") ? FAILURE : RETRY,
              "no");
    }
    return script;
  }

  @ParameterizedTest
  @ValueSource(strings = {"U- P+ U- P+ U-", "U- P? P+ U- P+ U-"})
  void threeRefusalsBetweenOrdinarySuccessesWarn(String purchases) {
    play(tcp(), 1, purchases).findsNothing().at(900).note("compare").finds(PICKY.between(0, 900));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "U- P+ U- P+",
        "U- P+ U- U-",
        "U- P+ U- P? U-",
        "U- P+ U+ P+ U-",
        "U- P+ U? P+ U-",
        "P- U- P+ U- P+ U-"
      })
  void fewerRefusalsCouldBeACooldown(String purchases) {
    play(tcp(), 1, purchases).note("compare").findsNothing();
  }

  @Test
  void onlyTheScenariosOwnStartsAreCompared() {
    TcpScript script = play(tcp(), 1, "U+").input().test(2).answer(2, SUCCESS);
    play(script, 3, "U- P+ U- P+ U-").note("compare").finds(PICKY);
  }

  @Test
  void onlyTheFirstHundredPurchasesAreCompared() {
    play(tcp(), 1, "P+ P+" + " U-".repeat(120))
        .note("compare")
        .finds(should("valid-request-accepted", "all 98 times..."));
  }

  @ParameterizedTest
  @EnumSource(names = {"CLOSED_BY_APP", "RESET_BY_APP", "APP_ABSENT"})
  void anEffectThatNeverStartsAgainAfterADropIsStuck(Change drop) {
    refusedAfter(drop)
        .findsNothing()
        .gaveUp("no-start")
        .finds(
            should(
                    "timed-effect-not-stuck",
                    "\"fog\" to start again...still Retry \"busy\" after 3.0 s of trying")
                .between(0, 20_000));
  }

  @Test
  void anEffectIsNotStuckWithoutADropOrARefusalOrAfterItStarted() {
    refusedAfter(APP_PRESENT).gaveUp("no-start").findsNothing();
    refusedAfter(CLOSED_BY_APP).running(3).gaveUp("no-start").findsNothing();
    tcp().running(1).change(CLOSED_BY_APP).gaveUp("no-start").findsNothing();
  }

  @Test
  void aTestThatSucceedsIsNoStart() {
    refusedAfter(CLOSED_BY_APP)
        .test(3)
        .answer(3, SUCCESS)
        .gaveUp("no-start")
        .finds(should("timed-effect-not-stuck", "of trying"));
  }

  @Test
  void anEffectThatNeverStartsAgainAfterAStopIsStuck() {
    tcp()
        .running(1)
        .stop(2, "fog")
        .timed(3, 1000)
        .answer(3, RETRY)
        .gaveUp("no-start")
        .finds(should("timed-effect-not-stuck", "of trying"));
  }

  private static TcpScript refusedAfter(Change change) {
    TcpScript script = tcp().running(1).at(1000).change(change);
    return (change.ends() ? script.connect(2) : script)
        .at(20_000)
        .timed(2, 10_000)
        .answer(2, RETRY, "busy");
  }
}
