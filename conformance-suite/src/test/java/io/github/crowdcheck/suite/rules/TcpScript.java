package io.github.crowdcheck.suite.rules;

import static io.github.crowdcheck.mock.simpletcp.message.EffectStatus.SUCCESS;
import static io.github.crowdcheck.mock.transcript.Change.OPENED;
import static io.github.crowdcheck.mock.transcript.Direction.FROM_MOD;
import static io.github.crowdcheck.mock.transcript.Direction.TO_MOD;

import io.github.crowdcheck.mock.simpletcp.message.EffectStatus;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.wire.NulFramer;
import io.github.crowdcheck.suite.settings.Connector;
import io.github.crowdcheck.suite.settings.Option;
import java.util.EnumMap;
import java.util.Map;

/** A SimpleTCP conversation, recorded as the mock does: the bytes, then the messages they end. */
final class TcpScript extends Script<TcpScript> {
  private final boolean webSocket;
  private final Map<Direction, NulFramer> framers = new EnumMap<>(Direction.class);

  /** Begins with an empty transcript. */
  TcpScript(Connector connector, Map<Option, String> options) {
    super(connector, options);
    webSocket = connector.mode().webSocket();
  }

  /** Begins in a scenario, with a connected mod that has five seconds for each answer. */
  static TcpScript tcp() {
    return tcp(Map.of());
  }

  static TcpScript tcp(Map<Option, String> options) {
    return new TcpScript(Connector.TCP_SERVER, options).begin();
  }

  static TcpScript webSocket() {
    return new TcpScript(Connector.WEBSOCKET_SERVER, Map.of()).begin();
  }

  TcpScript begin() {
    return scenario(FIRST).change(OPENED).input();
  }

  @Override
  TcpScript self() {
    return this;
  }

  /** Opens a new connection, and moves to it. */
  TcpScript connect(int number) {
    framers.clear();
    return on(number).change(OPENED);
  }

  TcpScript app(String message) {
    return write(TO_MOD, bytes(webSocket ? message : message + "\0"));
  }

  TcpScript mod(String message) {
    return write(FROM_MOD, bytes(webSocket ? message : message + "\0"));
  }

  TcpScript appBytes(String text) {
    return write(TO_MOD, bytes(text));
  }

  TcpScript modBytes(String text) {
    return write(FROM_MOD, bytes(text));
  }

  TcpScript write(Direction direction, ByteRun data) {
    if (webSocket) {
      return add(new Event.Frame(direction, "text", true, data))
          .add(new Event.Message(direction, data));
    }
    add(new Event.Bytes(direction, data));
    framers
        .computeIfAbsent(direction, key -> new NulFramer())
        .feed(data)
        .forEach(message -> add(new Event.Message(direction, message)));
    return this;
  }

  TcpScript start(long id) {
    return start(id, INSTANT);
  }

  TcpScript start(long id, String code) {
    return app("{'code':'" + code + "','id':" + id + ",'type':1}");
  }

  TcpScript timed(long id, long millis) {
    return timed(id, TIMED, millis);
  }

  TcpScript timed(long id, String code, long millis) {
    return app("{'code':'" + code + "','duration':" + millis + ",'id':" + id + ",'type':1}");
  }

  /** Starts a ten-second effect, which the mod begins at once. */
  TcpScript running(long id) {
    return timed(id, 10_000).answer(id, SUCCESS, 10_000);
  }

  TcpScript test(long id) {
    return app("{'code':'" + TIMED + "','duration':10000,'id':" + id + ",'type':0}");
  }

  TcpScript stop(long id, String code) {
    return app("{'code':'" + code + "','id':" + id + ",'type':2}");
  }

  TcpScript answer(long id, EffectStatus status) {
    return answerWith(id, status, "");
  }

  TcpScript answer(long id, EffectStatus status, long timeRemaining) {
    return answerWith(id, status, ",'timeRemaining':" + timeRemaining);
  }

  TcpScript answer(long id, EffectStatus status, String message) {
    return answerWith(id, status, ",'message':'" + message + "'");
  }

  private TcpScript answerWith(long id, EffectStatus status, String more) {
    return mod("{'id':" + id + ",'type':0,'status':" + status.code() + more + "}");
  }
}
