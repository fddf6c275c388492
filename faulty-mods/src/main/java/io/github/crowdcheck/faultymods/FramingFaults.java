package io.github.crowdcheck.faultymods;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.crowdcheck.samplemod.Protocol;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.java_websocket.framing.TextFrame;

/** Faults in where messages begin and end, and in turning bytes into text. */
final class FramingFaults {
  private FramingFaults() {}

  static List<Fault> all() {
    return List.of(
        new Fault("one-read-one-message", "takes each read for one message")
            .splitting(() -> read -> List.of(new String(read, UTF_8).replace("\0", ""))),
        new Fault("drops-remainder", "splits a read at its NULs, and forgets what follows the last")
            .splitting(() -> read -> complete(new StringBuilder(new String(read, UTF_8)))),
        new Fault("fixed-buffer", "keeps only the first 1,024 bytes of a request")
            .texts((text, wire) -> wire.toMod(text.substring(0, Math.min(text.length(), 1024)))),
        new Fault("decodes-each-read", "decodes each read alone, which breaks a character in two")
            .splitting(() -> decodingEachRead(UTF_8)),
        new Fault("reads-latin1", "decodes requests as Latin-1")
            .splitting(() -> decodingEachRead(ISO_8859_1)),
        new Fault("writes-latin1", "encodes responses as Latin-1")
            .onTcp()
            .responses(Json.ANY, (message, wire) -> wire.toApp(message + "\0", ISO_8859_1)),
        new Fault("empty-message-ends", "takes an empty message for the end of the stream")
            .onTcp()
            .texts(
                (text, wire) -> {
                  if (text.isEmpty()) {
                    wire.close();
                  } else {
                    wire.toMod(text);
                  }
                }),
        new Fault("no-terminator", "writes no NUL")
            .onTcp()
            .responses(Json.ANY, (message, wire) -> wire.toApp(message.toString(), UTF_8)),
        new Fault("newline-terminator", "ends messages with a newline")
            .onTcp()
            .responses(Json.ANY, (message, wire) -> wire.toApp(message + "\n", UTF_8)),
        new Fault("two-terminators", "ends messages with two NULs")
            .onTcp()
            .responses(Json.ANSWER, (message, wire) -> wire.toApp(message + "\0")),
        new Fault("endless-message", "streams its log into the connection")
            .onTcp()
            .responses(Json.ANSWER, (message, wire) -> wire.toApp("log ".repeat(300_000), UTF_8)),
        new Fault("floods", "sends keep-alives without a pause")
            .responses(
                Json.ANSWER,
                (message, wire) -> {
                  for (int count = 0; count < 1_000_000 && !wire.ended(); count++) {
                    wire.toApp(Protocol.message(0, Protocol.KEEP_ALIVE));
                  }
                }),
        new Fault("websocket-nul", "ends WebSocket messages with a NUL")
            .onWebSocket()
            .responses(Json.ANY, (message, wire) -> wire.toApp(message + "\0")),
        new Fault("websocket-binary", "sends binary frames")
            .onWebSocket()
            .responses(
                Json.ANY,
                (message, wire) -> wire.webSocket().send(message.toString().getBytes(UTF_8))),
        new Fault("websocket-batches", "puts two messages in one frame")
            .onWebSocket()
            .responses(
                Json.ANSWER,
                (message, wire) ->
                    wire.toApp(message.toString() + Protocol.message(0, Protocol.KEEP_ALIVE))),
        new Fault("websocket-latin1", "fills text frames with Latin-1")
            .onWebSocket()
            .responses(
                Json.ANY,
                (message, wire) -> {
                  TextFrame frame = new TextFrame();
                  frame.setPayload(ByteBuffer.wrap(message.toString().getBytes(ISO_8859_1)));
                  wire.webSocket().sendFrame(frame);
                }));
  }

  private static Fault.Splitter decodingEachRead(Charset charset) {
    StringBuilder pending = new StringBuilder();
    return read -> complete(pending.append(new String(read, charset)));
  }

  /** Takes the NUL-terminated messages out of the buffer. */
  private static List<String> complete(StringBuilder buffer) {
    List<String> messages = new ArrayList<>();
    for (int end = buffer.indexOf("\0"); end >= 0; end = buffer.indexOf("\0")) {
      messages.add(buffer.substring(0, end));
      buffer.delete(0, end + 1);
    }
    return messages;
  }
}
