package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.transcript.Change.OPENED;
import static io.github.crowdcheck.suite.rules.CloudScript.polling;
import static io.github.crowdcheck.suite.rules.CloudScript.pubSub;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The form of rpc calls. */
class RpcTest {
  private static final String SUCCEEDED = CloudScript.argument("a1", "r1", "success", "");

  /** Answers a purchase and lets its deadline pass, which must add no second finding. */
  private static CloudScript answered(String right, String wrong) {
    return pubSub()
        .buy("r1")
        .at(20)
        .call(call("c1", SUCCEEDED).replace(right, wrong))
        .until(70_000);
  }

  private static String call(String id, String argument) {
    return "{'type':'call','id':'" + id + "','method':'effectResponse','args':[" + argument + "]}";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          effectResponse | respond | rpc-envelope | "method" to be one of...actual: "respond"
          message | text | rpc-arguments | "message" to be a string; actual: missing
          success | retry | rpc-status-defined | actual: "retry"
          success | timedBegin | timed-remaining-required | on timedBegin...actual: missing
          """)
  void aFlawThatLosesTheAnswerFails(String right, String wrong, String rule, String ending) {
    answered(right, wrong).finds(must(rule, ending).between(0, 20));
  }

  @ParameterizedTest
  @CsvSource({
    "success, successDelayed, rpc-status-documented",
    "1700000000, 1700000000000, stamp-in-seconds"
  })
  void aFlawThatTheServiceToleratesWarns(String right, String wrong, String rule) {
    answered(right, wrong).finds(should(rule, "actual: ..." + wrong + "..."));
  }

  @Test
  void aRequestIdUnderAWrongKeyStillExplainsTheSilence() {
    answered("'request'", "'requestID'")
        .finds(must("rpc-arguments", "\"request\" to be a string...").between(20, 20));
  }

  @Test
  void theEffectOfARefusedCallGoesUnjudged() {
    pubSub()
        .running("r1")
        .answer("r1", "timedPaused")
        .answer("r1", "timedResume", 10_000)
        .finds(must("rpc-status-defined", "\"timedPaused\""));
  }

  @Test
  void theDataMayBeJsonInAString() {
    String data = ("{'call':" + call("c1", SUCCEEDED) + "}").replace("'", "\\'");
    pubSub()
        .buy("r1")
        .mod("{'action':'rpc','data':'" + data + "'}")
        .caller()
        .until(70_000)
        .findsNothing();
  }

  @Test
  void overHttpThereIsNoEnvelopeAndNoCallId() {
    polling()
        .buy("r1")
        .answer("r1", "success")
        .buy("r2")
        .answer("r2", "success")
        .until(70_000)
        .findsNothing();
  }

  @Test
  void eachCallOnASocketHasItsOwnId() {
    answered("c1", "").finds(should("call-id-unique", "none, or an empty one"));
    pubSub()
        .call(event("c1", 1))
        .call(event("c1", 1))
        .findsNothing()
        .call(event("c1", 2))
        .finds(should("call-id-unique", "\"c1\" again"));
    pubSub().call(event("c1", 1)).on(2).change(OPENED).call(event("c1", 2)).findsNothing();
  }

  @Test
  void aThousandCallIdsAreRemembered() {
    CloudScript script = pubSub();
    script
        .repeat(1001, i -> script.call(event("c" + i, 1)))
        .call(event("c2", 2))
        .call(event("c1", 2))
        .finds(should("call-id-unique", "\"c2\" again"));
  }

  private static String event(String id, int number) {
    return call(id, "{'id':'e" + number + "'}").replace("effectResponse", "gameEvent");
  }
}
