package io.github.crowdcheck.mock.cloud.state;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The ways in which the service has been told to misbehave. */
public final class Faults {
  /** As a count: until {@link #clear}. */
  public static final int ALWAYS = Integer.MAX_VALUE;

  /** As a status: drop the socket without an answer. */
  public static final int DROP = 0;

  /** By tRPC route, the route of the guides that does the same. */
  private static final Map<String, String> SAME_CALLS =
      Map.of(
          "/gameSession.startSession",
          "/game-session/start",
          "/gameSession.stopSession",
          "/game-session/stop");

  private final Map<String, Integer> statuses = new HashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private final Map<String, Duration> delays = new HashMap<>();
  private Consumer<ObjectNode> pollEditor = answer -> {};
  private int handshakes;
  private boolean closing;
  private boolean struck;
  private boolean quiet;
  private boolean mute;
  private boolean urlAlphabet;
  private @Nullable Duration statedLife;

  Faults() {}

  /**
   * Fails the next calls whose path ends with the given one, and tRPC calls that do the same. A
   * 502, 503 or 504 has an HTML body, as a gateway's has.
   */
  public void fail(String path, int status, int times) {
    statuses.put(path, status);
    counts.put(path, times);
  }

  /** Holds each call whose path ends with the given one, before it takes effect. */
  public void delay(String path, Duration time) {
    delays.put(path, time);
  }

  /** Has each poll's answer edited before it is sent. */
  public void editPolls(Consumer<ObjectNode> editor) {
    pollEditor = editor;
  }

  /** Answers the next WebSocket handshakes with 503. */
  public void refuseHandshakes(int times) {
    handshakes = times;
  }

  /** Closes each WebSocket as soon as it has opened. */
  public void closeNewSockets(boolean close) {
    closing = close;
  }

  /**
   * Leaves out the events that echo a mod's answers, so that a request can be the last thing on the
   * socket.
   */
  public void omitEchoes() {
    quiet = true;
  }

  /** Answers no ping, as a connection does that has died unnoticed. */
  public void withholdPongs() {
    mute = true;
  }

  public boolean withholdsPongs() {
    return mute;
  }

  /** Issues tokens whose claims only a base64url decoder can read, as the guide's sample is. */
  public void useUrlAlphabet() {
    urlAlphabet = true;
  }

  boolean usesUrlAlphabet() {
    return urlAlphabet;
  }

  /**
   * Has the next user token say in its "exp" that it lasts only so long. The service accepts it for
   * the usual time, so that a slow mod can still finish its login.
   */
  public void shortenNextToken(Duration life) {
    statedLife = life;
  }

  /** Uses up the shortened life of a token, if one is due. */
  Optional<Duration> nextStatedLife() {
    Optional<Duration> life = Optional.ofNullable(statedLife);
    statedLife = null;
    return life;
  }

  boolean echoes() {
    return !quiet;
  }

  public void clear() {
    counts.clear();
    delays.clear();
    pollEditor = answer -> {};
    handshakes = 0;
    closing = false;
    struck = false;
    quiet = false;
    mute = false;
    urlAlphabet = false;
    statedLife = null;
  }

  /** Whether a call or a socket has met a failure since {@link #clear}. */
  public boolean struck() {
    return struck;
  }

  /** Uses up one failure for the path, if one is due. */
  public Optional<Integer> nextFailure(String path) {
    Optional<String> due =
        counts.entrySet().stream()
            .filter(count -> count.getValue() > 0 && matches(path, count.getKey()))
            .map(Map.Entry::getKey)
            .findFirst();
    due.ifPresent(key -> counts.merge(key, -1, Integer::sum));
    struck |= due.isPresent();
    return due.map(statuses::get);
  }

  public Duration delayOf(String path) {
    return delays.entrySet().stream()
        .filter(delay -> matches(path, delay.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(Duration.ZERO);
  }

  private static boolean matches(String path, String ending) {
    return path.endsWith(ending) || SAME_CALLS.getOrDefault(path, path).endsWith(ending);
  }

  public ObjectNode edited(ObjectNode poll) {
    pollEditor.accept(poll);
    return poll;
  }

  /** Uses up one refusal of a handshake, if one is due. */
  public boolean nextHandshakeRefused() {
    boolean refused = handshakes > 0;
    handshakes -= refused ? 1 : 0;
    struck |= refused;
    return refused;
  }

  /** Returns whether the socket that has just opened is to be closed. */
  public boolean nextSocketClosed() {
    struck |= closing;
    return closing;
  }
}
