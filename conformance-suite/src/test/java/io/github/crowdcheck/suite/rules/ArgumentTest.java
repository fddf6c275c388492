package io.github.crowdcheck.suite.rules;

import io.github.crowdcheck.mock.transcript.Change;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArgumentTest {
  private static String success(String id, String request) {
    return CloudScript.argument(id, request, "success", "");
  }

  @Test
  void oneIdForTwoRequestsWarns() {
    CloudScript.pubSub()
        .buy("a")
        .buy("b")
        .respond(success("x", "a"))
        .respond(success("x", "b"))
        .finds(Expected.should("argument-id-unique", "\"x\" again"));
  }

  @Test
  void aReportMayBeSentAgainButNotChangedUnderItsId() {
    String report = "{'id':'x','ids':['spark'],'status':'menuVisible','stamp':1700000000}";

    CloudScript.polling()
        .rpc("effectReport", report)
        .rpc("effectReport", report)
        .findsNothing()
        .rpc("effectReport", report.replace("spark", "fog"))
        .finds(Expected.should("argument-id-unique", "\"x\" again"));
  }

  @Test
  void aCounterMayBeginAgainForEachSocketSessionAndPlayer() {
    CloudScript.pubSub()
        .buy("a")
        .respond(success("1", "a"))
        .on(2)
        .change(Change.OPENED)
        .buy("b")
        .respond(success("1", "b"))
        .findsNothing();
    CloudScript.polling()
        .buy("a")
        .respond(success("1", "a"))
        .startSession("{}")
        .buy("b")
        .respond(success("1", "b"))
        .findsNothing();
    CloudScript.polling()
        .buy("a")
        .respond(success("1", "a"))
        .as(CloudScript.BO)
        .buy("b")
        .respond(success("1", "b"))
        .findsNothing();
  }

  @Test
  void aFailureNeedsAMessageOnlyOverHttp() {
    String silent = CloudScript.argument("x", "a", "failTemporary", "");

    CloudScript.polling()
        .buy("a")
        .respond(silent)
        .finds(
            Expected.should(
                "failure-says-why", "a message with failTemporary; actual: an empty message"));
    CloudScript.pubSub().buy("a").respond(silent).findsNothing();
    CloudScript.polling()
        .buy("a")
        .respond(silent.replace("'message':''", "'message':'Busy'"))
        .findsNothing();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "999999999"})
  void aStampFromAnotherClockWarns(String stamp) {
    CloudScript.pubSub()
        .buy("a")
        .respond(success("x", "a").replace("1700000000", stamp))
        .finds(Expected.should("stamp-in-seconds", "since 1970; actual: " + stamp));
    CloudScript.pubSub()
        .buy("a")
        .respond(success("x", "a").replace("1700000000", "1000000000"))
        .findsNothing();
  }
}
