package io.github.crowdcheck.mock.cloud.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.effect.Menu;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RpcReaderTest {
  private static final String RESPONSE =
      "'id':'a','stamp':1700000000.5,'request':'r','message':'m','status':'success'";
  private static final String REPORT =
      "'id':'a','stamp':1700000000,'ids':['x','y'],'status':'menuHidden'";

  private static JsonNode json(String text) {
    return Body.parse(text.replace('\'', '"'));
  }

  /** Returns a call with one argument. A key that is given again replaces the usual value. */
  private static JsonNode call(String method, String changes) {
    String usual = method.equals(Rpc.RESPONSE) ? RESPONSE : REPORT;
    return json(
        "{'id':'c','type':'call','method':'"
            + method
            + "','args':[{"
            + usual
            + ","
            + changes
            + "}]}");
  }

  @Test
  void aBatchGivesEachResponse() {
    JsonNode call =
        json(
            "{'id':'c','type':'call','method':'effectResponse','args':[{"
                + RESPONSE
                + "},{"
                + RESPONSE
                + ",'request':'s','status':'timedEnd'}]}");

    assertThat(Rpc.overPubSub(call))
        .isEqualTo(
            new Rpc(
                "c",
                "effectResponse",
                call.get("args"),
                List.of(
                    new Rpc.Response("a", "r", RpcStatus.SUCCESS, "m", null),
                    new Rpc.Response("a", "s", RpcStatus.TIMED_END, "m", null)),
                List.of(),
                List.of("r", "s"),
                List.of()));
  }

  @ParameterizedTest
  @CsvSource({
    "timedBegin, 15000, PT15S",
    "timedPause, 1.9, PT0.001S",
    "timedResume, -1, PT0S",
    "timedBegin, 1e300, PT1000000000S",
    "delayEstimated, 2000, PT2S",
    "delayEstimated, null,",
    "success, 0,",
    "timedEnd, 5,"
  })
  void timeRemainingIsMillisecondsAndCountsOnlyWhereTimeRemains(
      String status, String millis, Duration expected) {
    Rpc rpc =
        Rpc.overPubSub(call(Rpc.RESPONSE, "'status':'" + status + "','timeRemaining':" + millis));

    assertThat(rpc.fatalFlaw()).isEmpty();
    assertThat(rpc.responses()).extracting(Rpc.Response::timeRemaining).containsExactly(expected);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '~',
      value = {
        "menuVisible, null, EFFECT, true, true",
        "menuHidden, 'effect', EFFECT, true, false",
        "menuAvailable, 'group', GROUP, false, true",
        "menuUnavailable, 'category', CATEGORY, false, false"
      })
  void aReportSwitchesVisibilityOrAvailability(
      String status, String type, Menu.Kind kind, boolean visibility, boolean on) {
    Rpc rpc =
        Rpc.overPubSub(call(Rpc.REPORT, "'status':'" + status + "','identifierType':" + type));

    assertThat(rpc.flaws()).isEmpty();
    assertThat(rpc.reports())
        .containsExactly(new Rpc.Report(kind, List.of("x", "y"), visibility, on));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          effectResponse | 'id':null              | ARGUMENT            | 1 | "id" to be a string | null
          effectResponse | 'request':7            | ARGUMENT            | 1 | "request" to be a string | 7
          effectResponse | 'message':null         | ARGUMENT            | 1 | "message" to be a string | null
          effectResponse | 'stamp':'1e12'         | ARGUMENT            | 1 | "stamp" to be a number | "1e12"
          effectResponse | 'stamp':100000000000   | STAMP_SCALE         | 1 | "stamp" to be in seconds | 100000000000
          effectResponse | 'status':'Success'     | STATUS              | 0 | "status" to be one of success, failTemporary, failPermanent, timedBegin, timedPause, timedResume, timedEnd | "Success"
          effectResponse | 'status':'failBidWar'  | UNDOCUMENTED_STATUS | 1 | "status" to be one of success, failTemporary, failPermanent, timedBegin, timedPause, timedResume, timedEnd | "failBidWar"
          effectResponse | 'status':'timedBegin'  | NO_TIME_REMAINING   | 1 | "timeRemaining" on timedBegin to be a number of milliseconds | missing
          effectResponse | 'status':'timedPause','timeRemaining':'5' | ARGUMENT | 1 | "timeRemaining" on timedPause to be a number of milliseconds | "5"
          effectReport   | 'stamp':null           | ARGUMENT            | 1 | "stamp" to be a number | null
          effectReport   | 'ids':'x'              | ARGUMENT            | 0 | "ids" to be an array of strings | "x"
          effectReport   | 'ids':['x',1]          | ARGUMENT            | 0 | "ids" to be an array of strings | ["x",1]
          effectReport   | 'identifierType':'tag' | ARGUMENT            | 0 | "identifierType" to be effect, group or category | "tag"
          effectReport   | 'status':'success'     | STATUS              | 0 | "status" to be one of menuVisible, menuHidden, menuAvailable, menuUnavailable | "success"
          gameEvent      | 'id':1                 | ARGUMENT            | 0 | "id" to be a string | 1
          """)
  void aFlawOfAnArgumentIsNamed(
      String method,
      String changes,
      Flaw.Kind kind,
      int stillRead,
      String expected,
      String actual) {
    Rpc rpc = Rpc.overPubSub(call(method, changes));

    assertThat(rpc.flaws()).containsExactly(new Flaw(kind, expected, actual));
    assertThat(rpc.responses().size() + rpc.reports().size()).isEqualTo(stillRead);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          []                                                      | ENVELOPE | "call" to be an object | []
          {'method':'gameEvent','args':[]}                        | ENVELOPE | "type" to be "call" | missing
          {'type':'call','method':'dance'}                        | ENVELOPE | "method" to be one of effectResponse, effectReport, packMetadataChanged, gameEvent | "dance"
          {'type':'call','method':'gameEvent','args':{'a':1}}     | ENVELOPE | "args" to be an array | {"a":1}
          {'type':'call','method':'effectReport','args':[1]}      | ARGUMENT | each of "args" to be an object | 1
          """)
  void aFlawOfTheCallIsNamedAlone(String call, Flaw.Kind kind, String expected, String actual) {
    assertThat(Rpc.overPubSub(json("{'call':" + call + "}").get("call")).flaws())
        .containsExactly(new Flaw(kind, expected, actual));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[\"p\",{}] | true",
        "[\"p\"] | false",
        "[\"p\",{},1] | false",
        "[1,{}] | false",
        "[\"p\",[]] | false"
      })
  void metadataTakesThePacksIdAndAnObject(String args, boolean fits) {
    assertThat(Rpc.overHttp(json("{'method':'packMetadataChanged','args':" + args + "}")).flaws())
        .isEqualTo(
            fits
                ? List.of()
                : List.of(
                    new Flaw(
                        Flaw.Kind.ARGUMENT,
                        "the \"args\" of packMetadataChanged to be the pack's id and an object",
                        args)));
  }

  @Test
  void overHttpTheIdAndTheTimeMayBeLeftOutButNotBeWrong() {
    Rpc bare = Rpc.overHttp(call(Rpc.RESPONSE, "'id':null,'status':'timedBegin'"));
    Rpc wrong =
        Rpc.overHttp(call(Rpc.RESPONSE, "'id':1,'status':'timedBegin','timeRemaining':'5'"));

    assertThat(bare.flaws()).isEmpty();
    assertThat(bare.responses())
        .containsExactly(new Rpc.Response("", "r", RpcStatus.TIMED_BEGIN, "m", null));
    assertThat(wrong.flaws()).extracting(Flaw::actual).containsExactly("1", "\"5\"");
  }

  @Test
  void aSessionStartMayCarryReports() {
    assertThat(Rpc.atStart(json("{}")).flaws()).isEmpty();
    assertThat(Rpc.atStart(json("{'effectReportArgs':[{" + REPORT + "}]}")).reports())
        .containsExactly(new Rpc.Report(Menu.Kind.EFFECT, List.of("x", "y"), true, false));
  }
}
