package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.FAILURE;
import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.mock.transcript.Direction.FROM_MOD;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.suite.settings.Connector;
import io.github.crowdcheck.suite.settings.Option;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Irregularities within a message, and statuses that do not suit theirs. */
class FormTest {
  /** Answers request 1 and lets its deadline pass, which must add no second finding. */
  private static TcpScript answered(String message) {
    return tcp().start(1).at(20).mod(message).until(9000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'id':1,'type':0,'status':0 | message-is-json | invalid JSON near character...
          {'id':1,'type':2,'status':0} | type-defined | "type" is 2, which is not a response type
          {'id':1,'type':0,'status':'Done'} | status-defined | which is not a status
          {'id':1,'type':0,'status':42} | status-defined | a number with no meaning
          {'id':1,'type':0,'status':0,'timeRemaining':null} | fields-readable | not an integer
          {'id':1,'type':0,'status':1,'messageID':null} | fields-readable | not a standard error
          {'id':1,'type':0,'status':-1} | status-defined | a number with no meaning
          {'id':1,'type':0,'status':4} | status-not-internal | Queue (4)
          {'id':1,'type':0,'status':5} | status-not-internal | Running (5)
          {'id':1,'type':0,'status':128} | status-fits-type | Visible (128) in an effect response
          {'id':1,'type':1,'status':0} | status-fits-type | type 0 on the answer to id 1...(type 1)
          """)
  void anAnswerThatTheAppLosesOrMisreadsFails(String message, String rule, String ending) {
    answered(message).finds(must(rule, ending).between(0, 20));
  }

  @Test
  void aLostAnswerWhoseMeaningIsPlainIsStillJudgedAsOne() {
    tcp()
        .start(1, "crowdcheck_unknown")
        .mod("{'id':1,'type':7,'status':0}")
        .finds(
            must("type-defined", "not a response type"), must("unknown-effect-refused", "Success"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {id:1,type:0,status:0} | standard-json | invalid JSON near character...
          {'id':1,'status':0} | type-present | takes it for an effect response
          {'id':1,'type':0} | status-present | which the app reads as Success
          {'id':1,'type':256,'status':0} | codes-unsigned | which the app cuts to 0
          {'id':'1','type':0,'status':0} | fields-as-documented | a number in quotes
          {'Id':1,'Type':0,'Status':0} | fields-as-documented | is spelled "Type"
          {'id':1,'type':0,'status':160} | status-not-reserved | 160, which is now reserved
          """)
  void anIrregularAnswerThatTheAppToleratesWarns(String message, String rule, String ending) {
    answered(message).finds(should(rule, ending).between(0, 20));
  }

  @Test
  void enumsMayBeNamesInAnyCase() {
    answered("{'id':1,'type':'effectrequest','status':'SUCCESS','extra':[]}").findsNothing();
  }

  @Test
  void aLostMessageWithoutAnIdMayHaveBeenAnyAnswer() {
    answered("done").finds(must("message-is-json", "actual: invalid JSON...").between(20, 20));
  }

  @Test
  void aLostMessageWithAnIdExcusesOnlyThatRequest() {
    tcp()
        .start(1)
        .at(10)
        .start(2)
        .mod("{'id':1,")
        .until(9000)
        .finds(must("message-is-json", "..."), must("response-deadline", "id 2 within..."));
  }

  @Test
  void anIdAbove31BitsIsSentBackUnsigned() {
    tcp().start(4_294_967_295L).answer(4_294_967_295L, SUCCESS).until(9000).findsNothing();
    tcp()
        .start(4_294_967_295L)
        .answer(-1, SUCCESS)
        .until(9000)
        .finds(must("id-is-uint32", "\"id\" is -1, outside 0 to 4294967295"));
  }

  @Test
  void aMisreadTypeIsOneFindingAndNoAnswer() {
    Expected misread = must("type-key-lower-case", "for an effect response");
    tcp().mod("{'id':0,'Type':255}").finds(misread);
    tcp().mod("{'id':0,'Type':1,'status':128,'ids':['fog']}").finds(misread);
    tcp().start(1).mod("{'id':1,'Type':255}").answer(1, FAILURE).finds(misread);
  }

  @Test
  void aMenuUpdateHasAMenuStatusAndATarget() {
    tcp()
        .mod("{'type':1,'status':129,'ids':['fog']}")
        .mod("{'type':1,'status':130,'code':'fog'}")
        .findsNothing();
    tcp()
        .mod("{'type':1,'status':129}")
        .finds(should("menu-update-has-target", "NotVisible (129) with neither key"));
    tcp()
        .mod("{'type':1,'status':1,'ids':['fog']}")
        .finds(
            must(
                "status-fits-type",
                "from 128 to 131; actual: Failure (1) in a menu update (type 1)"));
    tcp().mod("{'type':1,'status':42,'ids':['fog']}").finds(must("status-defined", "no meaning"));
  }

  @ParameterizedTest
  @CsvSource({"IgnoreNonJSON, log line, {broken", "IgnoreBadJSON, {broken, log line"})
  void aQuirkExcusesOnlyItsOwnKindOfGarbage(String quirk, String excused, String other) {
    tcp(Map.of(Option.QUIRKS, quirk))
        .mod(excused)
        .findsNothing()
        .mod(other)
        .finds(must("message-is-json", "actual: invalid JSON..."));
  }

  @Test
  void aDirtyChannelExcusesGarbageButNotABadAnswer() {
    tcp(Map.of(Option.QUIRKS, "DirtyChannel"))
        .mod("")
        .mod("log line")
        .findsNothing()
        .mod("{'type':2}")
        .finds(must("type-defined", "not a response type"));
  }

  @Test
  void thePacksEncodingAppliesOnlyToTcp() {
    Map<Option, String> latin1 = Map.of(Option.ENCODING, "Latin1");
    String message = Script.json("{'type':1,'status':128,'code':'café'}");
    tcp(latin1).write(FROM_MOD, ByteRun.of(message + "\0", ISO_8859_1)).findsNothing();
    new TcpScript(Connector.WEBSOCKET_CLIENT, latin1)
        .begin()
        .write(FROM_MOD, ByteRun.of(message, ISO_8859_1))
        .finds(must("text-encoding", "not valid UTF-8"));
  }

  @Test
  void theAppsOwnGarbageNeedsNoAnswer() {
    tcp().app("{broken").app("{'id':1}").app("{'id':2,'type':'Start'}").until(9000).findsNothing();
  }
}
