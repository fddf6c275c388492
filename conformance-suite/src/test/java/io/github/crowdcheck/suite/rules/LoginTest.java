package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.NOT_READY;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.mock.transcript.Change.CLOSED_BY_APP;
import static io.github.crowdcheck.mock.transcript.Change.CLOSED_BY_MOD;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;

import io.github.crowdcheck.mock.transcript.Change;
import org.junit.jupiter.api.Test;

/** The mod prompts, the app sends a digest and the mod decides. */
class LoginTest {
  private static final String PROMPT = "{'id':0,'type':240}";
  private static final String LOGIN = "{'password':'***','id':9,'type':240}";
  private static final String ACCEPT = "{'id':9,'type':241}";
  private static final String REFUSE = "{'id':9,'type':254,'message':'wrong'}";
  private static final String ENFORCED = "login-enforced";
  private static final String EXPLAINED = "login-refusal-explained";
  private static final Expected RAN =
      must(ENFORCED, "a refusal of id 1, as the app had not logged in; actual: Success");

  private static TcpScript prompted() {
    return tcp().mod(PROMPT);
  }

  private static TcpScript right() {
    return prompted().at(10).app(LOGIN).at(50);
  }

  private static TcpScript wrong() {
    return prompted().note("wrong-password").at(10).app(LOGIN).at(50);
  }

  @Test
  void effectsRunAfterTheRightPassword() {
    right().mod(ACCEPT).start(1).answer(1, SUCCESS).findsNothing();
    right().start(1).answer(1, SUCCESS).mod(ACCEPT).findsNothing();
  }

  @Test
  void aModWithAPasswordSpeaksFirst() {
    tcp()
        .at(10)
        .change(Change.CLOSED_BY_APP)
        .connect(2)
        .appBytes(" ")
        .at(3010)
        .gaveUp("no-login-prompt")
        .finds(must("login-prompt", "none after 3.0 s").between(10, 3010));
    tcp()
        .mod("{'id':0,'type':255}")
        .gaveUp("no-login-prompt")
        .finds(must("login-prompt", "none after 3.0 s"));
  }

  @Test
  void aGarbledPromptIsThatFaultAlone() {
    Expected garbled = must("message-is-json", "actual: invalid JSON...");
    tcp()
        .mod("{'Type':240}")
        .gaveUp("no-login-prompt")
        .finds(must("type-key-lower-case", "for an effect response"));
    tcp()
        .mod("login?")
        .gaveUp("no-login-prompt")
        .finds(garbled)
        .connect(2)
        .gaveUp("no-login-prompt")
        .finds(garbled, must("login-prompt", "none after 3.0 s"));
  }

  @Test
  void theRightPasswordIsAnswered() {
    right()
        .gaveUp("no-login-verdict")
        .finds(must("login-answered", "none after 3.0 s").between(10, 50));
  }

  @Test
  void aWrongPasswordIsRefusedWithAReason() {
    wrong().mod(REFUSE).change(CLOSED_BY_MOD).findsNothing();
    wrong().change(CLOSED_BY_APP).findsNothing();
    wrong()
        .change(CLOSED_BY_MOD)
        .finds(should(EXPLAINED, "the connection was closed without one").between(10, 50));
    wrong()
        .gaveUp("no-login-verdict")
        .change(CLOSED_BY_MOD)
        .finds(should(EXPLAINED, "none after 3.0 s"));
    wrong()
        .mod(ACCEPT)
        .finds(must(ENFORCED, "the wrong password; actual: LoginSuccess").between(10, 50));
  }

  @Test
  void theLoginAfterAWrongPasswordIsJudgedAsARightOne() {
    wrong()
        .mod(REFUSE)
        .change(CLOSED_BY_MOD)
        .connect(2)
        .mod(PROMPT)
        .app(LOGIN)
        .mod(ACCEPT)
        .findsNothing();
  }

  @Test
  void noEffectRunsWithoutALogin() {
    prompted().start(1).answer(1, SUCCESS).finds(RAN);
    wrong().start(1).answer(1, SUCCESS).finds(RAN);
    right().mod(REFUSE).start(1).answer(1, SUCCESS).finds(RAN);
  }

  @Test
  void aRequestWithoutALoginMayBeRefusedIgnoredOrDropped() {
    prompted().start(1).answer(1, NOT_READY).test(2).answer(2, SUCCESS).findsNothing();
    prompted().start(1).until(9000).change(CLOSED_BY_MOD).findsNothing();
    tcp().app("{'type':255}").mod(PROMPT).change(CLOSED_BY_MOD).findsNothing();
  }

  @Test
  void afterTheLoginTheUsualRulesApply() {
    right()
        .mod(ACCEPT)
        .start(1)
        .until(9000)
        .change(CLOSED_BY_MOD)
        .finds(
            must("response-deadline", "none after 5.0 s"),
            must("connection-stays-open", "closed it..."));
  }

  @Test
  void aDigestThatPassesOnlyWithoutItsZerosWarns() {
    right()
        .mod(REFUSE)
        .change(CLOSED_BY_MOD)
        .connect(2)
        .mod(PROMPT)
        .note("unpadded-digest")
        .app(LOGIN)
        .at(90)
        .mod(ACCEPT)
        .finds(
            should("login-digest-padded", "once its leading zeros were dropped").between(10, 90));
  }
}
