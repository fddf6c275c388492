package io.github.crowdcheck.suite.action;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.message.Request;
import io.github.crowdcheck.mock.simpletcp.message.RequestShape;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.simpletcp.message.WireEnum;
import io.github.crowdcheck.suite.pack.Offer;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** Turns requests into the JSON that the app sends to this pack, and such JSON into requests. */
public final class RequestFormat {
  private final Settings settings;

  public RequestFormat(Settings settings) {
    this.settings = settings;
  }

  public boolean cloud() {
    return settings.connector().cloud();
  }

  /** Whether messages go over plain TCP, where a NUL ends each. */
  public boolean tcp() {
    return !cloud() && !settings.connector().webSocket();
  }

  public Duration responseTimeout() {
    return settings.responseTimeout();
  }

  /** Returns the effect, with the quantity and options that its pack requires. */
  public Effect plain(String code) {
    return settings
        .pack()
        .flatMap(pack -> pack.offer(code))
        .filter(Offer::complete)
        .map(Offer::plain)
        .orElseGet(() -> Effect.of(code));
  }

  /** Returns the user's instant effect, or a made-up code that any mod must answer too. */
  public Effect instant() {
    return plain(settings.instantEffect().orElse(Order.UNKNOWN_PREFIX));
  }

  /**
   * Returns the keys that the app adds to a real purchase, and that a plain one here leaves out.
   */
  public List<String> fullShapeKeys() {
    return Stream.of("viewers", "cost", "requestID", "sourceDetails")
        .filter(settings.app().shape()::allows)
        .toList();
  }

  /** Returns a value for each of the {@link #fullShapeKeys}. */
  public ObjectNode fullShape() {
    ObjectNode fields = Body.object().set("viewers", crowd(0));
    fields.put("cost", 50).put("requestID", UUID.randomUUID().toString());
    fields.putObject("sourceDetails").put("type", "crowd-control-test");
    return fields.retain(fullShapeKeys());
  }

  /** Returns the request as SimpleTCP has it, with the keys in the app's order. */
  public ObjectNode json(Message.Request message, long id) {
    RequestType type = RequestType.valueOf(message.kind().name());
    ObjectNode fields =
        Request.of(type, message.effect(), settings.app().shape()).withId(id).toJson();

    if (message.size() > 0) {
      fields.set("viewers", crowd(message.size()));
    }
    MergePatch.apply(fields, message.changes());
    Request ordered = Request.of(type);
    for (Map.Entry<String, JsonNode> field : fields.properties()) {
      ordered = ordered.with(field.getKey(), field.getValue());
    }
    // These two come last, unless the changes have removed them.
    ObjectNode json = ordered.toJson().without(List.of("id", "type"));
    return json.setAll(fields.retain("id", "type"));
  }

  /** When viewers pool their coins, the request lists every one of them. */
  private static ArrayNode crowd(int size) {
    ArrayNode viewers = JsonNodeFactory.instance.arrayNode();
    for (int length = 0; length <= size; ) {
      int number = viewers.size() + 1;
      length +=
          viewers
              .addObject()
              .put("service", "twitch")
              .put("id", String.valueOf(550_000 + number))
              .put("name", "TestViewer" + number)
              .put("avatar", "https://avatars.example/" + number + ".png")
              .toString()
              .length();
    }
    return viewers;
  }

  /** Returns the message as a text with {@link Message.Text#ID} for its new id. */
  public Message.Text text(Message.Request message) {
    String json = json(message, 1).toString();
    return message.changes().has("id") ? new Message.Text(json) : Message.Text.withNewId(json);
  }

  /**
   * Gives an effect request the quantity and options that the pack requires, and only the keys that
   * the pack allows.
   *
   * @param instant the effect that stands in for the instant one, which may have a duration
   */
  public Message.Text asThePackHasIt(Message.Text text, Effect instant) {
    if (!(text.json() instanceof ObjectNode request) || effectType(request).isEmpty()) {
      return text;
    }
    RequestShape shape = settings.app().shape();
    String code = request.path("code").asText();
    ObjectNode shaped =
        Request.of(RequestType.START, code.equals(instant.code()) ? instant : plain(code), shape)
            .toJson()
            .retain("parameters", "quantity", "duration");
    shape.trim(shaped.setAll(request));
    return shaped.equals(request) ? text : text.rewritten(shaped);
  }

  private static Optional<RequestType> effectType(JsonNode request) {
    return WireEnum.byCode(RequestType.values(), request.path("type").asInt(-1))
        .filter(type -> request.get("type").isInt() && type.isEffect());
  }

  /** Returns the request that is written exactly as the text is, or else the text. */
  public Message simplest(Message.Text text) {
    return request(text)
        .filter(request -> text(request).equals(text))
        .map(Message.class::cast)
        .orElse(text);
  }

  /** Returns the request with the same keys and values, if the text is one that has a code. */
  public Optional<Message.Request> request(Message.Text text) {
    JsonNode json = text.json();
    if (cloud() || !json.path("code").isTextual()) {
      return Optional.empty();
    }
    return effectType(json)
        .map(
            type -> {
              Effect effect = plain(json.get("code").asText());
              long millis = json.path("duration").asLong();
              effect = millis > 0 ? effect.lasting(Duration.ofMillis(millis)) : effect;
              effect =
                  json.path("viewer").isTextual()
                      ? effect.boughtBy(json.get("viewer").asText())
                      : effect;
              Message.Request request = Message.Request.of(Order.Kind.valueOf(type.name()), effect);
              long id = text.text().contains(Message.Text.ID) ? 1 : -1;
              return request.changed(MergePatch.between(json(request, id), json));
            });
  }
}
