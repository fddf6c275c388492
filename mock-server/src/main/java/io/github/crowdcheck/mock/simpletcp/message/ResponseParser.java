package io.github.crowdcheck.mock.simpletcp.message;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.effect.Menu;
import io.github.crowdcheck.mock.simpletcp.message.Irregularity.Kind;
import io.github.crowdcheck.mock.transcript.ByteRun;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a mod's message as the vendor's ConnectorLib.JSON does: it accepts what that accepts and
 * loses what that loses, and lists every irregularity either way.
 */
public final class ResponseParser {
  public static final long MAX_ID = 0xFFFF_FFFFL;

  /** Keeps arithmetic on absurd times within range. */
  private static final long MAX_MILLIS = Duration.ofDays(3650).toMillis();

  private static final Pattern ID = Pattern.compile("(?i)\\bid[\"']?\\s*:\\s*[\"']?(-?\\d{1,18})");
  private static final int MAX_CLAIMS = 1000;

  private final Fields fields;

  private ResponseParser(Fields fields) {
    this.fields = fields;
  }

  /** Parses one message. It never throws, whatever the bytes. */
  public static Reading parse(ByteRun message, Charset charset) {
    List<Irregularity> found = new ArrayList<>();
    String text = decode(message, charset, found);
    Response response =
        JsonText.read(text, found)
            .map(object -> new ResponseParser(new Fields(object, found)).response(object))
            .orElse(null);
    if (response == null
        || found.stream().anyMatch(irregularity -> irregularity.kind().rejects())) {
      List<Long> ids =
          ID.matcher(text)
              .results()
              .limit(MAX_CLAIMS)
              .map(id -> Long.parseLong(id.group(1)) & MAX_ID)
              .toList();
      // How else a lost message was odd no longer matters.
      return new Reading(
          null, found.stream().filter(i -> i.kind().rejects()).limit(1).toList(), ids);
    }
    return new Reading(response, List.copyOf(found), List.of(response.id()));
  }

  private static String decode(ByteRun message, Charset charset, List<Irregularity> found) {
    Optional<String> exact = message.exactText(charset);
    if (exact.isEmpty()) {
      found.add(new Irregularity(Kind.BAD_ENCODING, "bytes that are not valid " + charset.name()));
    }
    String text = exact.orElseGet(() -> message.text(charset));
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == 0) {
      end--;
    }
    if (end < text.length()) {
      found.add(new Irregularity(Kind.TRAILING_NUL, "a NUL after the JSON"));
    }
    return text.substring(0, end);
  }

  private @Nullable Response response(ObjectNode object) {
    ResponseType type = type(object);
    if (type == null) {
      return null;
    }
    long id = id();
    return switch (type) {
      case EFFECT_REQUEST ->
          new Response.EffectResponse(
              id, status(true), timeRemaining(), fields.text("message"), messageId(), metadata());
      case EFFECT_STATUS -> new Response.MenuUpdate(id, status(true), menuKind(), menuIds());
      case GENERIC_EVENT ->
          new Response.GenericEvent(
              id,
              fields.text("eventType"),
              fields.object("data"),
              fields.get("internal").asBoolean());
      case DATA_RESPONSE -> dataResponse(id);
      case RPC_REQUEST ->
          new Response.RpcCall(
              id, fields.text("method"), fields.array("args"), fields.get("target"));
      case VERSION -> new Response.VersionReport(id, fields.get("version").textValue());
      case GAME_UPDATE -> new Response.GameUpdate(id, state(), fields.text("message"));
      case DISCONNECT -> new Response.Signal(id, type, fields.text("message"));
      case LOGIN, LOGIN_SUCCESS, KEEP_ALIVE -> new Response.Signal(id, type, "");
      case LOAD_EVENT, SAVE_EVENT -> {
        fields.note(
            Kind.TYPE_UNKNOWN,
            "\"type\" is " + type.described() + ", which the app does not parse");
        yield null;
      }
    };
  }

  private @Nullable ResponseType type(ObjectNode object) {
    String key = fields.spelling("type").orElse(null);
    if (key == null) {
      fields.note(Kind.TYPE_MISSING, "no \"type\", so the app takes it for an effect response");
      return ResponseType.EFFECT_REQUEST;
    }
    JsonNode value = object.get(key);
    OptionalLong code = fields.enumCode(key, value, ResponseType.values());
    ResponseType type =
        code.isEmpty()
            ? null
            : WireEnum.byCode(ResponseType.values(), fields.wrap(key, value, code.getAsLong()))
                .orElse(null);
    if (type == null) {
      fields.note(Kind.TYPE_UNKNOWN, key, value, ", which is not a response type");
      return null;
    }
    if (key.equals("type")) {
      return type;
    }
    if (type == ResponseType.EFFECT_REQUEST) {
      fields.note(Kind.LOOSE_FIELD, "the key \"type\" is spelled \"" + key + "\"");
    } else {
      fields.note(
          Kind.TYPE_MISREAD,
          "the key is spelled \""
              + key
              + "\", so the app takes this "
              + type.label()
              + " for an effect response");
    }
    return ResponseType.EFFECT_REQUEST;
  }

  private long id() {
    long id = fields.integer("id", Kind.ID_UNREADABLE).orElse(0);
    if (id < 0 || id > MAX_ID) {
      fields.note(Kind.ID_UNREADABLE, "\"id\" is " + id + ", outside 0 to " + MAX_ID);
    }
    return id;
  }

  private EffectStatus status(boolean expected) {
    JsonNode value = fields.get("status");
    if (value.isMissingNode()) {
      if (expected) {
        fields.note(Kind.STATUS_MISSING, "no \"status\", which the app reads as Success");
      }
      return EffectStatus.SUCCESS;
    }
    OptionalLong code = fields.enumCode("status", value, EffectStatus.values());
    if (code.isEmpty() || value.asText().strip().equalsIgnoreCase(EffectStatus.UNDEFINED.label())) {
      fields.note(Kind.STATUS_UNREADABLE, "status", value, ", which is not a status");
      return EffectStatus.UNDEFINED;
    }
    Optional<EffectStatus> status = WireEnum.byCode(EffectStatus.values(), code.getAsLong() & 0xFF);
    if (status.isEmpty()) {
      fields.note(Kind.STATUS_UNDEFINED, "status", value, ", a number with no meaning");
      return EffectStatus.UNDEFINED;
    }
    fields.wrap("status", value, code.getAsLong());
    return status.get();
  }

  private @Nullable Duration timeRemaining() {
    OptionalLong millis = fields.integer("timeRemaining", Kind.FIELD_UNREADABLE);
    return millis.isEmpty()
        ? null
        : Duration.ofMillis(Math.max(-MAX_MILLIS, Math.min(MAX_MILLIS, millis.getAsLong())));
  }

  private String messageId() {
    JsonNode value = fields.get("messageID");
    // That the app rejects these is only inferred, so the message is kept.
    if (!Fields.isAbsent(value)
        && !value.isIntegralNumber()
        && !StandardErrors.isDefined(value.asText())) {
      fields.note(Kind.LOOSE_FIELD, "messageID", value, ", which is not a standard error");
    }
    return Fields.isAbsent(value) ? "" : value.asText();
  }

  private JsonNode metadata() {
    JsonNode metadata = fields.object("metadata");
    for (Map.Entry<String, JsonNode> member : metadata.properties()) {
      if (!member.getValue().isObject() && !member.getValue().isNull()) {
        fields.note(
            Kind.FIELD_UNREADABLE,
            "metadata." + member.getKey(),
            member.getValue(),
            ", not an object holding a \"value\"");
      }
    }
    return metadata;
  }

  private Menu.Kind menuKind() {
    JsonNode value = fields.get("idType");
    String text = Fields.isAbsent(value) ? "0" : value.asText().toLowerCase(Locale.ROOT);
    return switch (text) {
      case "0", "effect" -> Menu.Kind.EFFECT;
      case "1", "group" -> Menu.Kind.GROUP;
      case "2", "category" -> Menu.Kind.CATEGORY;
      default -> {
        fields.note(
            value.isIntegralNumber() ? Kind.LOOSE_FIELD : Kind.FIELD_UNREADABLE,
            "idType",
            value,
            ", not Effect (0), Group (1) or Category (2)");
        yield Menu.Kind.EFFECT;
      }
    };
  }

  private List<String> menuIds() {
    List<String> ids = new ArrayList<>();
    for (JsonNode id : fields.array("ids")) {
      if (id.isContainerNode()) {
        fields.note(Kind.FIELD_UNREADABLE, "an element of \"ids\" is not a string");
      } else if (!id.isNull()) {
        ids.add(id.asText());
      }
    }
    String code = fields.text("code");
    return ids.isEmpty() && !code.isEmpty() ? List.of(code) : List.copyOf(ids);
  }

  private Response dataResponse(long id) {
    // Read only for their irregularities, which would lose the message.
    timeRemaining();
    fields.text("message");
    return new Response.DataResponse(id, fields.text("key"), fields.get("value"), status(false));
  }

  private GameState state() {
    JsonNode value = fields.get("state");
    if (value.isMissingNode()) {
      fields.note(Kind.LOOSE_FIELD, "no \"state\", which the app reads as Unknown");
      return GameState.UNKNOWN;
    }
    if (value.asText().strip().equalsIgnoreCase("Ready")) {
      return GameState.IN_LEVEL;
    }
    OptionalLong code = fields.enumCode("state", value, GameState.values());
    Optional<GameState> state =
        code.isEmpty() ? Optional.empty() : WireEnum.byCode(GameState.values(), code.getAsLong());
    if (state.isEmpty()) {
      fields.note(
          code.isEmpty() ? Kind.FIELD_UNREADABLE : Kind.LOOSE_FIELD,
          "state",
          value,
          ", which is not a game state");
    }
    return state.orElse(GameState.UNKNOWN);
  }
}
