package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.suite.rules.CloudScript.polling;
import static io.github.crowdcheck.suite.rules.Expected.should;

import io.github.crowdcheck.mock.cloud.openapi.OpenApi;
import org.junit.jupiter.api.Test;

/** Whether a server keeps to the rules that it started a session with. */
class SessionRulesTest {
  private static final String RULE = "session-rules-honoured";
  private static final String NO_TESTS = "{'sessionRules':{'disableTestEffects':true}}";
  private static final String NO_SYNC = "{'sessionRules':{'disableCustomEffectsSync':true}}";
  private static final String UPLOAD = "{'operations':[{'effects':{'feast':{}}}]}";

  private static CloudScript tested(CloudScript script) {
    return script.buy("r1", "source", "crowd-control-test");
  }

  @Test
  void testEffectsAreRefusedWithTheRuleOn() {
    CloudScript script =
        polling().startSession(NO_TESTS).buy("r0").answer("r0", "success").findsNothing();
    tested(script)
        .answer("r1", "success")
        .answer("r1", "timedBegin")
        .finds(should(RULE, "disableTestEffects is on; actual: success"));
    tested(CloudScript.pubSub().startSession(NO_TESTS))
        .answer("r1", "failTemporary")
        .findsNothing();
  }

  @Test
  void theRuleIsThePlayersLatest() {
    tested(polling().startSession(NO_TESTS).startSession(NO_SYNC))
        .answer("r1", "success")
        .findsNothing();
    tested(polling().startSession(NO_TESTS).as(CloudScript.BO))
        .answer("r1", "success")
        .findsNothing();
  }

  @Test
  void customEffectsMayBeClearedButNotUploaded() {
    polling()
        .startSession(NO_SYNC)
        .post(OpenApi.CUSTOM_EFFECTS, "{'operations':[{'effects':{}}]}")
        .post("/other", UPLOAD)
        .findsNothing()
        .post(OpenApi.CUSTOM_EFFECTS, UPLOAD)
        .finds(should(RULE, "an upload of custom effects"));
  }

  @Test
  void anUploadMayBeForAPlayerWithoutTheRule() {
    polling()
        .post(OpenApi.CUSTOM_EFFECTS, UPLOAD)
        .startSession(NO_SYNC)
        .as(CloudScript.BO)
        .startSession("{}")
        .post(OpenApi.CUSTOM_EFFECTS, UPLOAD)
        .findsNothing();
  }
}
