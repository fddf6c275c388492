package io.github.crowdcheck.mock.simpletcp.message;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.simpletcp.message.Irregularity.Kind;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/** Reads an object's members with the vendor parser's conversions, noting each one it needed. */
final class Fields {
  private static final Pattern INTEGER = Pattern.compile("\\s*[-+]?\\d{1,18}\\s*");
  private static final int SHOWN = 40;

  private final ObjectNode object;
  private final List<Irregularity> found;

  Fields(ObjectNode object, List<Irregularity> found) {
    this.object = object;
    this.found = found;
  }

  void note(Kind kind, String detail) {
    found.add(new Irregularity(kind, detail));
  }

  void note(Kind kind, String key, JsonNode value, String remark) {
    String text = value.toString();
    String shown =
        text.codePointCount(0, text.length()) > SHOWN
            ? text.substring(0, text.offsetByCodePoints(0, SHOWN)) + "..."
            : text;
    note(kind, "\"" + key + "\" is " + shown + remark);
  }

  /** Returns the key as the mod spelled it, in whatever case. */
  Optional<String> spelling(String key) {
    return object.has(key)
        ? Optional.of(key)
        : object.propertyStream().map(Map.Entry::getKey).filter(key::equalsIgnoreCase).findFirst();
  }

  /** Returns the value under the key in any case, or a missing node. */
  JsonNode get(String key) {
    String spelled = spelling(key).orElse(key);
    if (!spelled.equals(key)) {
      note(Kind.LOOSE_FIELD, "the key \"" + key + "\" is spelled \"" + spelled + "\"");
    }
    return object.path(spelled);
  }

  static boolean isAbsent(JsonNode value) {
    return value.isMissingNode() || value.isNull();
  }

  /** Returns a string member, or an empty string. */
  String text(String key) {
    JsonNode value = get(key);
    if (isAbsent(value)) {
      return "";
    }
    if (!value.isTextual()) {
      note(
          value.isContainerNode() ? Kind.FIELD_UNREADABLE : Kind.LOOSE_FIELD,
          key,
          value,
          ", not a string");
    }
    return value.asText();
  }

  /** Returns an integer member, if it is there and readable. */
  OptionalLong integer(String key, Kind ifUnreadable) {
    JsonNode value = get(key);
    if (value.isMissingNode()) {
      return OptionalLong.empty();
    }
    if (value.isIntegralNumber() && value.canConvertToLong()) {
      return OptionalLong.of(value.longValue());
    }
    if (value.isFloatingPointNumber()
        && Double.isFinite(value.doubleValue())
        && value.canConvertToLong()) {
      note(Kind.LOOSE_FIELD, key, value, ", not written as an integer");
      return OptionalLong.of((long) Math.rint(value.doubleValue()));
    }
    OptionalLong quoted = quotedInteger(key, value);
    if (quoted.isEmpty()) {
      note(ifUnreadable, key, value, ", not an integer");
    }
    return quoted;
  }

  /** Reads an enum's number from a number, a quoted number or a name, if it is any of these. */
  OptionalLong enumCode(String key, JsonNode value, WireEnum[] constants) {
    if (value.isIntegralNumber() && value.canConvertToLong()) {
      return OptionalLong.of(value.longValue());
    }
    Optional<WireEnum> named =
        value.isTextual() ? WireEnum.byName(constants, value.asText().strip()) : Optional.empty();
    return named.isPresent() ? OptionalLong.of(named.get().code()) : quotedInteger(key, value);
  }

  /** Cuts a number to a byte, as the vendor's byte-sized enums do. */
  long wrap(String key, JsonNode value, long code) {
    long wrapped = code & 0xFF;
    if (wrapped != code) {
      note(Kind.WRAPPED_NUMBER, key, value, ", which the app cuts to " + wrapped);
    }
    return wrapped;
  }

  /** Returns the elements of an array member. */
  List<JsonNode> array(String key) {
    JsonNode value = get(key);
    if (!isAbsent(value) && !value.isArray()) {
      note(Kind.FIELD_UNREADABLE, key, value, ", not an array");
      return List.of();
    }
    return value.valueStream().toList();
  }

  /** Returns an object member, or a missing or null node. */
  JsonNode object(String key) {
    JsonNode value = get(key);
    if (!isAbsent(value) && !value.isObject()) {
      note(Kind.FIELD_UNREADABLE, key, value, ", not an object");
    }
    return value;
  }

  private OptionalLong quotedInteger(String key, JsonNode value) {
    if (value.isTextual() && INTEGER.matcher(value.asText()).matches()) {
      note(Kind.LOOSE_FIELD, key, value, ", a number in quotes");
      return OptionalLong.of(Long.parseLong(value.asText().strip()));
    }
    return OptionalLong.empty();
  }
}
