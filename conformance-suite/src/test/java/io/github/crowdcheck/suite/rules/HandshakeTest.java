package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.transcript.Direction.FROM_MOD;
import static io.github.crowdcheck.mock.transcript.Direction.TO_MOD;
import static io.github.crowdcheck.suite.rules.Expected.must;

import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Event;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The opening handshake. The key and its answer are the example of RFC 6455, section 1.3. */
class HandshakeTest {
  private static final String REQUEST =
      "GET / HTTP/1.1¶Host: app¶Upgrade: websocket¶Connection: Upgrade¶"
          + "Sec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==¶Sec-WebSocket-Version: 13¶¶";
  private static final String ANSWER =
      "HTTP/1.1 101 Switching Protocols¶Upgrade: websocket¶Connection: Upgrade¶"
          + "Sec-WebSocket-Accept: s3pPLMBiTxaQ9kYGzzhZRbK+xOo=¶¶";

  private static Event write(Direction direction, String text) {
    return new Event.Bytes(direction, Script.bytes(text.replace("¶", "\r\n")));
  }

  private static TcpScript client(String request) {
    return TcpScript.webSocket().on(2).add(write(FROM_MOD, request));
  }

  private static TcpScript server(String answer) {
    return TcpScript.webSocket().on(2).add(write(TO_MOD, REQUEST)).add(write(FROM_MOD, answer));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Host: app¶          | ''          | actual: no Host
          Upgrade: websocket¶ | ''          | actual: no Upgrade
          : websocket         | : ws        | actual: Upgrade: "ws"
          : Upgrade           | : close     | actual: Connection: "close"
          ZQ== | ZQ | Base64; actual: Sec-WebSocket-Key: "dGhlIHNhbXBsZSBub25jZQ"
          Key                 | Nonce       | actual: no Sec-WebSocket-Key
          13                  | 8           | actual: Sec-WebSocket-Version: "8"
          GET                 | POST        | actual: the first line "POST / HTTP/1.1"
          HTTP/1.1            | HTTP/1.0    | actual: the first line "GET / HTTP/1.0"
          """)
  void aClientIsToldWhatIsWrong(String right, String wrong, String message) {
    client(REQUEST.replace(right, wrong)).finds(must("websocket-handshake", message));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Upgrade: websocket¶  | ''    | actual: no Upgrade
          Connection: Upgrade¶ | ''    | actual: no Connection
          Accept               | Key   | actual: no Sec-WebSocket-Accept
          s3pP                 | S3PP  | actual: Sec-WebSocket-Accept: "S3PPLMBiTxaQ9kYGzzhZRbK+xOo="
          101                  | 200   | actual: the first line "HTTP/1.1 200 Switching Protocols"
          ¶¶ | ¶Sec-WebSocket-Protocol: json¶¶     | actual: Sec-WebSocket-Protocol: "json"
          ¶¶ | ¶Sec-WebSocket-Extensions: squash¶¶ | actual: Sec-WebSocket-Extensions: "squash"
          """)
  void aServerIsToldWhatIsWrong(String right, String wrong, String message) {
    server(ANSWER.replace(right, wrong)).finds(must("websocket-handshake-answer", message));
  }

  @Test
  void severalFlawsAreOneFinding() {
    client("GET / HTTP/1.1\nHost: app\nUpgrade: websocket\nSec-WebSocket-Version: 13\n\n")
        .finds(must("websocket-handshake", "no Connection, no Sec-WebSocket-Key, LF alone"));
  }

  @Test
  void aMissingEmptyLineShowsAtTheTimeOutButNotAtAHangUp() {
    String unfinished = REQUEST.replace("¶¶", "¶");
    client(unfinished).change(Change.HANDSHAKE_FAILED).findsNothing();
    client(unfinished)
        .change(Change.HANDSHAKE_FAILED, "no WebSocket handshake in time")
        .finds(must("websocket-handshake", "actual: no empty line"));
  }

  @Test
  void aValidRequestMayUseAnyCaseAnyOrderAndSeveralWrites() {
    TcpScript script = TcpScript.webSocket().on(2);
    ("GET /a?b HTTP/1.1¶sec-websocket-version:13¶CONNECTION: keep-alive,¶ upgrade¶Connection: x¶"
            + "Sec-WebSocket-Extensions: permessage-deflate; client_max_window_bits¶host: app:1¶"
            + "sec-websocket-key:  dGhlIHNhbXBsZSBub25jZQ== ¶upgrade: WebSocket¶¶\n")
        .chars()
        .forEach(next -> script.add(write(FROM_MOD, Character.toString(next))));
    script.findsNothing();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HTTP/1.1 101¶sec-websocket-accept:s3pPLMBiTxaQ9kYGzzhZRbK+xOo=¶"
            + "connection: keep-alive, UPGRADE¶upgrade: WebSocket¶¶\n",
        "HTTP/1.1 426 Upgrade Required¶Upgrade: websocket¶Sec-WebSocket-Version: 13¶¶",
        "HTTP/1.1 200 OK¶Content-Length: 0¶¶"
      })
  void aValidAnswerARefusalAndPlainHttpAreNoFinding(String answer) {
    server(answer).findsNothing();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{'id':1}\n\n", "GET / HTTP/1.1¶Host: app¶Connection: Upgrade¶Upgrade: h2c¶¶"})
  void anotherProtocolIsNoFinding(String opening) {
    client(opening).change(Change.HANDSHAKE_FAILED, "in time").findsNothing();
  }
}
