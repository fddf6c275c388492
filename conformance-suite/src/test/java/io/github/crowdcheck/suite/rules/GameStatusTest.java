package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.FINISHED;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.RETRY;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.UNAVAILABLE;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;

import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.suite.settings.Option;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The menu and the game's state on SimpleTCP. */
class GameStatusTest {
  private static final String GREY = "{'id':0,'type':1,'status':131,'ids':['fog']}";
  private static final String BACK = "{'id':0,'type':1,'status':130,'ids':['fog']}";
  private static final String PAUSED = "{'id':0,'type':253,'state':'paused'}";
  private static final String READY = "{'id':0,'type':253,'state':'ready'}";
  private static final String DUE = "menu-due";

  @Test
  void aStatusSetForAPauseIsUndoneOnResume() {
    tcp().pause().mod(GREY).mod(PAUSED).resume().mod(BACK).mod(READY).note(DUE).findsNothing();
    tcp()
        .pause()
        .mod(GREY)
        .mod(PAUSED)
        .resume()
        .note(DUE)
        .note(DUE)
        .finds(
            should("menu-kept-current", "still NotSelectable"),
            should("game-state-current", "still Paused"));
    tcp().mod(GREY).pause().resume().note(DUE).findsNothing();
  }

  @Test
  void aGroupMayComeBackAsItsEffects() {
    tcp()
        .pause()
        .mod("{'id':0,'type':1,'status':131,'idType':1,'ids':['all']}")
        .resume()
        .mod(BACK)
        .note(DUE)
        .findsNothing();
  }

  @Test
  void anEffectStaysGreyOnlyWhileItIsRefused() {
    ended()
        .timed(2, 1000)
        .answer(2, SUCCESS, 1000)
        .note(DUE)
        .finds(should("menu-kept-current", "although a purchase of it succeeds"));
    ended().timed(2, 1000).answer(2, RETRY).note(DUE).findsNothing();
  }

  private static TcpScript ended() {
    return tcp().running(1).mod(GREY).at(10_000).answer(1, FINISHED).at(15_000);
  }

  @Test
  void nothingStartsInAGameThatIsSaidToBePaused() {
    tcp()
        .pause()
        .mod(PAUSED)
        .start(1)
        .answer(1, SUCCESS)
        .finds(should("not-ready-starts-nothing", "Success"));
    tcp().pause().start(1).mod(PAUSED).answer(1, SUCCESS).findsNothing();
  }

  @Test
  void aNewConnectionIsToldAgain() {
    reconnected(tcp().mod(GREY))
        .note(DUE)
        .finds(should("status-sent-on-connect", "no update about it"));
    reconnected(tcp().mod(GREY)).mod(GREY).note(DUE).findsNothing();
    reconnected(tcp().pause().mod(PAUSED))
        .note(DUE)
        .finds(should("status-sent-on-connect", "no update about it"));
    reconnected(tcp(Map.of(Option.SENT_REQUEST_TYPES, "GameUpdate")).pause().mod(PAUSED))
        .note(DUE)
        .findsNothing();
  }

  @Test
  void anEffectThatTheModLacksNeedNotBeHiddenAgain() {
    reconnected(tcp().start(1, "fog").answer(1, UNAVAILABLE).mod(GREY)).note(DUE).findsNothing();
  }

  private static TcpScript reconnected(TcpScript script) {
    return script.change(Change.CLOSED_BY_APP).connect(2);
  }

  @Test
  void anUpdateMayBeRepeatedNowAndThenOrOnRequest() {
    repeated(100, false).finds(should("status-sent-on-change", "10 times in 0.9 s"));
    repeated(500, false).findsNothing();
    repeated(100, true).findsNothing();
  }

  private static TcpScript repeated(long apart, boolean polled) {
    TcpScript script = tcp();
    return script.repeat(
        11,
        i ->
            (polled ? script.app("{'id':" + i + ",'type':253}") : script).at(i * apart).mod(READY));
  }
}
