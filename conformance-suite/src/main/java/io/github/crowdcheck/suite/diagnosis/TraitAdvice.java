package io.github.crowdcheck.suite.diagnosis;

import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.simpletcp.message.WireEnum;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Cuts;
import io.github.crowdcheck.suite.action.Trait;
import io.github.crowdcheck.suite.settings.Connector;
import java.util.Locale;

/**
 * What to say of a mod that fails on a trait.
 *
 * @param detail what follows the kind in the id, such as the name of a key
 * @param subject the input, as the subject of a sentence
 * @param fix an empty string where the scenario's own advice is better
 */
record TraitAdvice(TriggerKind kind, String detail, String subject, String fix) {

  private static final String BUFFER =
      "keep a buffer across reads, let it grow, and handle every NUL-terminated message in it; skip"
          + " an empty one";
  private static final String WHOLE_MESSAGE =
      "use a WebSocket library, and parse a message only once its last frame has arrived";
  private static final String LIBRARY = "parse each whole request with a JSON library";

  private TraitAdvice(TriggerKind kind, String subject, String fix) {
    this(kind, "", subject, fix);
  }

  /** Returns the id, which is the same for all traits that one change fixes. */
  String id() {
    return kind.id() + detail;
  }

  static TraitAdvice on(Trait trait, Connector connector) {
    boolean tcp = !connector.cloud() && !connector.webSocket();
    String detail = trait.detail();
    String key = "\"" + detail + "\"";
    return switch (trait.kind()) {
      case TOGETHER ->
          tcp
              ? new TraitAdvice(TriggerKind.FRAMING, "a second message in one read", BUFFER)
              : new TraitAdvice(
                  TriggerKind.ONE_AT_A_TIME,
                  "a second request that arrives with the first",
                  "handle every request that is waiting, not just one");
      case SPLIT ->
          tcp
              ? new TraitAdvice(TriggerKind.FRAMING, "a message that arrives in two reads", BUFFER)
              : new TraitAdvice(
                  TriggerKind.PARTIAL_FRAMES, "a frame that arrives in two reads", WHOLE_MESSAGE);
      case CUT ->
          new TraitAdvice(
              TriggerKind.CUT_MESSAGE,
              "a message that is cut " + Cuts.Place.valueOf(detail).phrase(),
              tcp
                  ? "collect bytes until the NUL has come, and only then decode and parse them;"
                      + " keep what follows it for the next read"
                  : WHOLE_MESSAGE);
      case FRAGMENTS ->
          new TraitAdvice(TriggerKind.PARTIAL_FRAMES, "a message in several frames", WHOLE_MESSAGE);
      case BURST ->
          !detail.isEmpty()
              ? new TraitAdvice(
                  TriggerKind.UNGUARDED_SENDS,
                  "many requests while timers report",
                  "hold one lock around every send, on every thread, and around the queue of"
                      + " requests")
              : new TraitAdvice(
                  TriggerKind.BURST,
                  "a burst of purchases",
                  "queue every request that arrives, and answer each one; a refusal is an answer"
                      + " too");
      case EMPTY ->
          new TraitAdvice(
              TriggerKind.EMPTY_MESSAGE,
              "an empty message",
              "skip an empty message before you parse it, and keep the connection open");
      case NOT_JSON ->
          new TraitAdvice(
              TriggerKind.NOT_JSON,
              "a message that is not JSON",
              connector.cloud()
                  ? "catch errors around each message. If your mod sends the action \"ping\", also"
                      + " compare a message with \"pong\" before you parse it"
                  : "catch errors around the parsing of each message");
      case PING ->
          new TraitAdvice(
              TriggerKind.PING_FRAME,
              "a ping frame",
              "answer a ping frame with a pong, and pass only text frames to the JSON parser");
      case OVER ->
          new TraitAdvice(
              TriggerKind.MESSAGE_OVER,
              detail,
              String.format(Locale.ROOT, "a request of over %,d bytes", Long.parseLong(detail)),
              "let the receive buffer grow until the message ends; it has no fixed size");
      case NO_CODE ->
          new TraitAdvice(
              TriggerKind.NEEDS_CODE,
              "a message without \"code\"",
              "look at \"type\" first, and treat \"code\" as optional: keep-alives and other"
                  + " messages have none, and a Stop without one stops everything");
      case NO_KEY ->
          new TraitAdvice(
              TriggerKind.NEEDS,
              detail,
              "a message without " + key,
              "treat " + key + " as optional");
      case KEY ->
          new TraitAdvice(
              TriggerKind.KEY,
              detail,
              "a request with " + key,
              "fix the code that reads "
                  + key
                  + ", or ignore the key if the mod has no use for it; catch errors around each"
                  + " request, and refuse that one");
      case VALUE ->
          new TraitAdvice(
              TriggerKind.VALUE_OF,
              detail.replaceFirst(" .*", ""),
              "a request with " + detail.replaceFirst("^\\S+", "\"$0\""),
              "look at what "
                  + detail.replaceFirst("^(\\S+).*", "\"$1\"")
                  + " holds before you use it, and ignore what you do not know");
      case NESTED ->
          new TraitAdvice(
              TriggerKind.NESTED_KEYS, "a request with an object or a list inside it", LIBRARY);
      case NESTED_ID ->
          new TraitAdvice(
              TriggerKind.NESTED_KEYS,
              "a request with an \"id\" inside another value",
              LIBRARY + ", and read id and type from its top level");
      case CHARACTER ->
          new TraitAdvice(
              TriggerKind.PUNCTUATION_IN_TEXT,
              "the character " + detail.charAt(0) + " in a text in \"" + detail.substring(1) + "\"",
              LIBRARY
                  + "; a viewer's text can hold any character, so never search or cut the raw"
                  + " message");
      case NON_ASCII ->
          new TraitAdvice(
              TriggerKind.TEXT_BEYOND_ASCII,
              "a character beyond ASCII in " + key,
              "collect the bytes of a whole message first, then decode them once, as UTF-8");
      case WHITESPACE ->
          new TraitAdvice(
              TriggerKind.JSON_LAYOUT, "a request with spaces and line breaks", LIBRARY);
      case KEY_ORDER ->
          new TraitAdvice(
              TriggerKind.JSON_LAYOUT, "a request with its keys in another order", LIBRARY);
      case NOT_AN_EFFECT ->
          new TraitAdvice(
              TriggerKind.EVERY_MESSAGE_AN_EFFECT,
              "a message that is not an effect",
              "look at \"type\" before anything else, and ignore the types that you do not handle");
      case TYPE -> onType(detail);
      case LARGE_ID ->
          new TraitAdvice(
              TriggerKind.LARGE_ID,
              "an id of 2^31 or more",
              "keep the id in an unsigned 32-bit or a 64-bit integer");
      case ID_JUMP, EARLIER_ID ->
          new TraitAdvice(
              TriggerKind.ID_ORDER,
              trait.kind() == Trait.Kind.ID_JUMP
                  ? "an id out of order"
                  : "an id that an earlier connection had",
              "treat the id as an opaque number, and forget all ids when a connection ends: an app"
                  + " that restarts counts from 1 again");
      case UNKNOWN_CODE ->
          new TraitAdvice(
              TriggerKind.UNKNOWN_CODE,
              "an effect that the mod does not know",
              "give the look-up of effects a default that answers "
                  + (connector.cloud() ? "failPermanent" : "Unavailable (2)"));
      case CODE ->
          new TraitAdvice(
              TriggerKind.EFFECT,
              detail,
              "the effect " + key,
              "answer "
                  + key
                  + " as soon as it begins or is refused, and catch errors in its code");
      case WHILE_PAUSED ->
          new TraitAdvice(
              TriggerKind.PURCHASE_IN_PAUSE,
              "a purchase while the game is paused",
              connector.cloud()
                  ? "keep reading while the game is paused, and run or refuse each request within"
                      + " 60 seconds"
                  : "read and answer requests in a loop that runs during a pause too; Retry (3) or"
                      + " Wait (9) will do");
      case WHILE_RUNNING ->
          new TraitAdvice(
              TriggerKind.PURCHASE_WHILE_RUNNING,
              detail.isEmpty()
                  ? "a request for an effect that is running"
                  : "a timed purchase that has to wait for a long effect",
              connector.cloud()
                  ? "answer the second purchase too, within 60 seconds"
                  : "answer the second purchase at once: Retry (3) has the app send it again later,"
                      + " and Wait (9) lets you queue it");
      case DROP -> new TraitAdvice(TriggerKind.RECONNECT, "the connection is closed", "");
      case RESET -> new TraitAdvice(TriggerKind.RECONNECT, "the connection is reset", "");
      case MID_REQUEST ->
          new TraitAdvice(
              TriggerKind.HALF_MESSAGE,
              "the connection ends in the middle of a request",
              "when a connection ends, throw away the unfinished message: empty the receive buffer,"
                  + " and do not parse what is in it");
      case OUTAGE ->
          new TraitAdvice(TriggerKind.RECONNECT, "Crowd Control has been away for a while", "");
      case SERVICE_FAULT -> onServiceFault(detail);
      case PAUSE ->
          new TraitAdvice(
              TriggerKind.PAUSE,
              "a pause of the game",
              "catch errors in the code that runs when the game is paused and resumed");
      case CANCEL ->
          new TraitAdvice(
              TriggerKind.CANCEL,
              "a cancelled purchase",
              "when a purchase is cancelled, end its effect if it runs, and otherwise ignore the"
                  + " event");
    };
  }

  private static TraitAdvice onType(String type) {
    RequestType known =
        type.matches("\\d{1,3}")
            ? WireEnum.byCode(RequestType.values(), Integer.parseInt(type)).orElse(null)
            : null;
    return new TraitAdvice(
        TriggerKind.TYPE,
        type,
        known != null
            ? "a " + known.label() + " (type " + type + ")"
            : type.equals("unknown") ? "an event of an unknown type" : "a message of type " + type,
        known == RequestType.TEST
            ? "handle a Test (type 0) like a Start, but leave out the effect itself"
            : known == RequestType.STOP
                ? "on a Stop (type 2), end the running effects with that code; it may have no"
                    + " \"viewer\", and there may be nothing to end"
                : "look at \"type\" before anything else, and ignore the types that you do not"
                    + " handle");
  }

  private static TraitAdvice onServiceFault(String detail) {
    if (detail.equals(Action.ServiceFault.Kind.NO_PONGS.name())) {
      return new TraitAdvice(
          TriggerKind.RECONNECT, "it has given up on a socket whose pings got no pong", "");
    }
    return detail.contains("/")
        ? new TraitAdvice(TriggerKind.FAILING_CALL, "a call to " + detail + " fails", "")
        : new TraitAdvice(TriggerKind.RECONNECT, "a new connection is refused", "");
  }
}
