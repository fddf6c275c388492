package io.github.crowdcheck.suite.action;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.suite.rules.effect.Order;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One message of a {@link Action.Send}. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "is")
public sealed interface Message {
  /** Whether it is a Start or a Test. */
  default boolean needsAnswer() {
    if (this instanceof Text text) {
      int type = text.json().path("type").asInt(-1);
      return type == RequestType.START.code() || type == RequestType.TEST.code();
    }
    return this instanceof Request request && request.kind() != Order.Kind.STOP;
  }

  /**
   * A Start, Test or Stop, written as the pack has it. It gets a new id each time that it is sent,
   * unless the changes give one.
   *
   * @param changes a JSON merge patch for the request, or in the cloud for its payload
   * @param size if it is not 0, the request is grown to over this many bytes, as real ones grow
   */
  record Request(Order.Kind kind, Effect effect, ObjectNode changes, int size) implements Message {
    /** As a changed id: the last id that an earlier connection had. */
    public static final String EARLIER_ID = "earlier";

    public Request {
      // Jackson tells an int from a long of the same value, so equal JSON is read in one way.
      changes = changes.isEmpty() ? changes : (ObjectNode) Body.orMissing(changes.toString());
    }

    public static Request of(Order.Kind kind, Effect effect) {
      return new Request(kind, effect, Body.object(), 0);
    }

    public static Request start(Effect effect) {
      return of(Order.Kind.START, effect);
    }

    public Request with(Effect other) {
      return new Request(kind, other, changes, size);
    }

    public Request changed(ObjectNode patch) {
      return new Request(kind, effect, patch, size);
    }

    public Request grownTo(int bytes) {
      return new Request(kind, effect, changes, bytes);
    }
  }

  /** Any other message, or in the cloud any event. It is sent as it stands, apart from its id. */
  record Text(String text) implements Message {
    /** Stands for a new id. */
    public static final String ID = "$id";

    /** Returns the message as JSON with the id 1, or a missing node. */
    public JsonNode json() {
      return Body.orMissing(text.replace(ID, "1"));
    }

    /** Returns a message with other JSON, whose id is new if this one's is. */
    public Text rewritten(JsonNode json) {
      return text.contains(ID) ? withNewId(json.toString()) : literal(json.toString());
    }

    /** Returns the message with its id unchanged. */
    public static Text literal(String text) {
      return new Text(text.replace(ID, "\\u0024id"));
    }

    /** Returns the message with a new id in place of its own. Nested ids stay. */
    public static Text withNewId(String text) {
      String id = Body.orMissing(text).path("id").asText();
      Matcher last =
          Pattern.compile("(?s)(.*\"id\"\\s*:\\s*)" + Pattern.quote(id) + "(\\s*[,}].*)")
              .matcher(literal(text).text());
      return last.matches() ? new Text(last.group(1) + ID + last.group(2)) : literal(text);
    }
  }

  /** Bytes with no terminator added, each as the ISO 8859-1 character of its value. */
  record Bytes(String latin) implements Message {}
}
