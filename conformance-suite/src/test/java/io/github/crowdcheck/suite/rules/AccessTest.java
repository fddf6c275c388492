package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.suite.rules.CloudScript.polling;
import static io.github.crowdcheck.suite.rules.CloudScript.pubSub;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.mock.cloud.message.Refusal;
import io.github.crowdcheck.mock.cloud.openapi.OpenApi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Requests that the cloud refuses. */
class AccessTest {
  @ParameterizedTest
  @CsvSource({
    "NOT_JSON, request-well-formed",
    "BAD_FIELD, request-well-formed",
    "WRONG_CREDENTIALS, login-credentials",
    "NO_TOKEN, authorization-scheme",
    "BAD_TOKEN, right-token",
    "WRONG_TOKEN_TYPE, right-token",
    "MISSING_SCOPE, scope-requested",
    "UNKNOWN_PACK, pack-id-known",
    "CUSTOM_EFFECTS, custom-effects-valid"
  })
  void aRefusalThatTheModCausedIsAFinding(Refusal.Reason reason, String rule) {
    polling()
        .at(10)
        .post("/game-session/start?key=1", "{}")
        .at(20)
        .refuse(reason)
        .finds(
            must(rule, "to accept POST /game-session/start; actual: no, thanks").between(10, 20));
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "NO_SESSION",
        "SESSION_RUNNING",
        "CODE_PENDING",
        "CODE_SPENT",
        "FOREIGN_TOKEN",
        "EXPIRED_TOKEN",
        "NOT_GRANTED",
        "INJECTED",
        "UNKNOWN_REQUEST"
      })
  void aRefusalThatACorrectModCanGetIsNoFinding(Refusal.Reason reason) {
    polling().post("/game-session/start", "{}").refuse(reason).findsNothing();
  }

  @Test
  void aRefusalOnARouteThatNoGuideDescribesOnlyWarns() {
    CloudScript script =
        polling()
            .post("/user/profile", "{}")
            .refuse(Refusal.Reason.MISSING_SCOPE)
            .finds(should("scope-requested", "POST /user/profile..."));

    assertThat(script.judge.findings().current())
        .allMatch(found -> found.rule().has(Rule.Flag.INFERRED));
  }

  @Test
  void anUnknownRouteOrActionOnlyWarns() {
    polling()
        .post("/nowhere", "{}")
        .refuse(Refusal.Reason.UNKNOWN_ROUTE)
        .finds(should("route-known", "POST /nowhere..."));
    pubSub()
        .mod("{'action':'dance'}")
        .refuse(Refusal.Reason.UNKNOWN_ACTION)
        .finds(should("route-known", "accept the message; actual: no, thanks"));
  }

  @Test
  void theEvidenceIncludesTheServicesAnswer() {
    polling()
        .post("/game-session/start", "{}")
        .note("refused", "reason", "NO_TOKEN")
        .at(5)
        .status(401)
        .finds(must("authorization-scheme", "...").between(0, 5));
  }

  @Test
  void aReasonFromANewerTranscriptIsNobodysFault() {
    polling()
        .post("/game-session/start", "{}")
        .note("refused", "reason", "ECLIPSE")
        .status(500)
        .findsNothing();
  }

  @Test
  void onlyAFailingRefusalExplainsTheAnswerThatItLost() {
    Expected both = must("response-deadline", "id r1 within...").times(2);
    lost(Refusal.Reason.BAD_TOKEN)
        .finds(must("right-token", "no, thanks"), must("response-deadline", "id r2 within..."));
    lost(Refusal.Reason.UNKNOWN_ROUTE).finds(both, should("route-known", "no, thanks"));
    lost(Refusal.Reason.INJECTED).finds(both);
  }

  private static CloudScript lost(Refusal.Reason reason) {
    return polling()
        .buy("r1")
        .buy("r2")
        .post(OpenApi.RPC, "{'request':'r1'}")
        .refuse(reason)
        .until(70_000);
  }
}
