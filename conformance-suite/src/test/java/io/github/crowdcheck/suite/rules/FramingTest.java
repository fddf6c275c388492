package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.transcript.Change.CLOSED_BY_APP;
import static io.github.crowdcheck.mock.transcript.Direction.FROM_MOD;
import static io.github.crowdcheck.suite.rules.Expected.must;
import static io.github.crowdcheck.suite.rules.Expected.should;
import static io.github.crowdcheck.suite.rules.TcpScript.tcp;
import static io.github.crowdcheck.suite.rules.TcpScript.webSocket;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.mock.transcript.Event;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where one message ends and the next begins. */
class FramingTest {
  private static final String NUL = "nul-terminator";
  private static final String DEADLINE = "response-deadline";

  /** Twenty-eight bytes. */
  private static final String ANSWER = "{'id':1,'type':0,'status':0}";

  @Test
  void messagesMayBeSplitOrJoined() {
    tcp()
        .start(1)
        .modBytes("{'id':0,'type':255}\0{'id':1,")
        .at(4000)
        .modBytes("'type':0,'status':0}\0")
        .at(20_000)
        .end()
        .findsNothing();
  }

  @Test
  void aMissingNulExplainsTheSilenceAndSaysWhatCameInstead() {
    unterminated("").finds(must(NUL, "28 bytes that have no terminator...").between(50, 5101));
    unterminated("\n").finds(must(NUL, "29 bytes that end with a newline instead..."));
    unterminated("\\0")
        .finds(must(NUL, "30 bytes that end with a backslash and a zero instead..."));
  }

  @Test
  void eachUnterminatedMessageIsOneFinding() {
    unterminated("")
        .start(2)
        .modBytes(" ")
        .until(11_000)
        .end()
        .finds(must(NUL, "28 bytes..."))
        .modBytes("\0{")
        .at(20_000)
        .end()
        .finds(must(NUL, "28 bytes...").times(2));
  }

  @Test
  void anAnswerBegunInTheLast300MillisecondsIsMerelyLate() {
    tcp().start(1).at(4801).modBytes(ANSWER).until(5101).finds(must(DEADLINE, "none after 5.0 s"));
    tcp().start(1).at(4800).modBytes(ANSWER).until(5101).finds(must(NUL, "for the rest"));
  }

  @Test
  void whiteSpaceAfterANulIsNoMessage() {
    tcp()
        .mod("{'id':0,'type':255}")
        .modBytes("\r\n")
        .start(1)
        .until(5101)
        .end()
        .finds(must(DEADLINE, "none after 5.0 s"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"scenario-end", "no-login-prompt", "no-login-verdict"})
  void anUnpromptedMessageGetsHalfTheTimeOutToEnd(String note) {
    tcp()
        .modBytes("{'id':0,")
        .at(1000)
        .modBytes("'type':240}")
        .at(2500)
        .note(note)
        .until(2501)
        .findsNothing()
        .note(note)
        .finds(must(NUL, "19 bytes...").between(0, 2501));
  }

  @Test
  void unterminatedBytesOfAClosedConnectionOrOfTheAppAreNoFinding() {
    tcp().modBytes("{").change(CLOSED_BY_APP).at(9000).end().findsNothing();
    tcp().appBytes("{").at(9000).end().findsNothing();
  }

  @Test
  void aWebSocketHandshakeNeedsNoNul() {
    webSocket()
        .add(new Event.Bytes(FROM_MOD, Script.bytes("GET / HTTP/1.1\r\n\r\n")))
        .at(9000)
        .end()
        .findsNothing();
  }

  @Test
  void anEmptyMessageAnswersNothing() {
    tcp()
        .start(1)
        .mod("")
        .until(5101)
        .finds(
            must("message-not-empty", "a NUL with no message before it"),
            must(DEADLINE, "none after 5.0 s"));
    webSocket().mod("").finds(must("message-not-empty", "an empty message"));
  }

  @Test
  void twoObjectsInOneMessageLoseBothAnswers() {
    String both = ANSWER + ANSWER.replace('1', '2');
    tcp()
        .start(1)
        .start(2)
        .mod(both)
        .until(9000)
        .finds(must(NUL, "a NUL after each JSON object; actual: more JSON..."));
    webSocket()
        .start(1)
        .start(2)
        .mod(both)
        .until(9000)
        .finds(must("websocket-one-message", "one JSON object; actual: more JSON..."));
  }

  @Test
  void aNulOnAWebSocketOnlyWarns() {
    webSocket()
        .start(1)
        .mod(ANSWER + "\0")
        .until(9000)
        .finds(should("websocket-no-nul", "a NUL after the JSON"));
  }

  @Test
  void aStreamingParserMayAnswerBeforeTheNul() {
    TcpScript script =
        tcp()
            .appBytes("{'code':'spark',")
            .at(30)
            .appBytes("'id':1,'type':1}")
            .mod(ANSWER)
            .at(60)
            .appBytes("\0")
            .until(9000)
            .findsNothing();
    assertThat(script.order(1).sent().time()).hasMillis(30);
    script.start(2).until(15_000).finds(must(DEADLINE, "id 2 within..."));
  }

  @Test
  void anAnswerBeforeTheClosingBraceOrUnderAnotherIdIsAFinding() {
    Expected stray =
        must(
            "response-id-matches",
            "expected the id of the Start request...id 1, which no request had");
    tcp().appBytes("{'id':1,'type':1").mod(ANSWER).finds(stray);
    tcp().appBytes("{'id':12,'type':1}").mod(ANSWER).finds(stray);
    tcp().appBytes("{'id':1,'type':1}").change(CLOSED_BY_APP).mod(ANSWER).finds(stray);
  }

  private static TcpScript unterminated(String ending) {
    return tcp().start(1).at(50).modBytes(ANSWER + ending).until(5101);
  }
}
