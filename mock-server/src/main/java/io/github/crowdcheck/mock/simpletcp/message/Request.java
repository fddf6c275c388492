package io.github.crowdcheck.mock.simpletcp.message;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.effect.Parameter;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A message from the app. Immutable. Keys are written in the app's order, with {@code id} and
 * {@code type} last, and {@link #with} takes any key so that unusual messages can be built.
 */
public final class Request {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final List<String> KEY_ORDER =
      List.of(
          "code",
          "message",
          "parameters",
          "quantity",
          "targets",
          "duration",
          "viewer",
          "viewers",
          "cost",
          "arguments",
          "requestID",
          "sourceDetails");

  private final int type;
  private final long id;
  private final ObjectNode fields;

  private Request(int type, long id, ObjectNode fields) {
    this.type = type;
    this.id = id;
    this.fields = fields;
  }

  /** Returns a request with any type number, defined or not, and id 0. */
  public static Request of(int type) {
    return new Request(type, 0, JSON.createObjectNode());
  }

  public static Request of(RequestType type) {
    return of(type.code());
  }

  /** Returns a Test, Start or Stop of the effect. */
  public static Request of(RequestType type, Effect effect, RequestShape shape) {
    MessageFormat format = shape.format();
    boolean legacy = format == MessageFormat.CROWD_CONTROL_LEGACY;
    ObjectNode fields = JSON.createObjectNode().put("code", effect.code());
    Long quantity = effect.quantity();
    if (legacy) {
      ArrayNode values = JSON.createArrayNode();
      effect.parameters().forEach(parameter -> values.add(parameter.value()));
      if (quantity != null && shape.quantity() != RequestShape.QuantityFormat.FIELD) {
        values.add(quantity);
      }
      if (!values.isEmpty()) {
        fields.set("parameters", values);
      }
    } else if (format == MessageFormat.CROWD_CONTROL) {
      for (Parameter parameter : effect.parameters()) {
        fields
            .withObjectProperty("parameters")
            .putObject(parameter.id())
            .put("title", parameter.title())
            .put("type", parameter.type())
            .put("value", parameter.value());
      }
    }
    if (quantity != null
        && !(legacy && shape.quantity() == RequestShape.QuantityFormat.PARAMETER)) {
      fields.put("quantity", quantity);
    }
    if (effect.duration() != null) {
      fields.put("duration", effect.duration().toMillis());
    }
    if (effect.viewer() != null) {
      fields.put("viewer", effect.viewer());
    }
    return new Request(type.code(), 0, shape.trim(fields));
  }

  /**
   * Returns a login. The documentation has the secret in {@code message}, code in {@code password}.
   */
  public static Request login(String secret, @Nullable String user) {
    return of(RequestType.LOGIN)
        .with("login", user)
        .with("password", secret)
        .with("message", secret);
  }

  public static Request dataRequest(String key) {
    return of(RequestType.DATA_REQUEST).with("key", key);
  }

  public static Request playerInfo(Map<String, String> player) {
    return of(RequestType.PLAYER_INFO).with("player", player);
  }

  public static Request genericEvent(String eventType, Map<String, ?> data, boolean internal) {
    return of(RequestType.GENERIC_EVENT)
        .with("eventType", eventType)
        .with("data", data)
        .with("internal", internal);
  }

  /** Returns the result of the mod's call with the given id. */
  public static Request rpcResponse(long id, @Nullable Object value, boolean exception) {
    return of(RequestType.RPC_RESPONSE)
        .with("value", value)
        .with("exception", exception ? true : null)
        .withId(id);
  }

  public int type() {
    return type;
  }

  public long id() {
    return id;
  }

  public Request withId(long newId) {
    return new Request(type, newId, fields);
  }

  /** Sets a key to anything Jackson can write. Null removes the key, as the app omits nulls. */
  public Request with(String key, @Nullable Object value) {
    ObjectNode changed = fields.deepCopy();
    if (value == null) {
      changed.remove(key);
    } else {
      changed.set(key, JSON.valueToTree(value));
    }
    return new Request(type, id, changed);
  }

  public ObjectNode toJson() {
    ObjectNode json = JSON.createObjectNode();
    for (String key : KEY_ORDER) {
      if (fields.has(key)) {
        json.set(key, fields.get(key));
      }
    }
    json.setAll(fields.deepCopy());
    return json.put("id", id).put("type", type);
  }

  /** Returns the compact JSON text. */
  @Override
  public String toString() {
    return toJson().toString();
  }
}
