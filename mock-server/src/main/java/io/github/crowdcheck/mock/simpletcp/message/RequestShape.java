package io.github.crowdcheck.mock.simpletcp.message;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a pack lets the app send, and in which form.
 *
 * @param allowedFields the only keys of an effect request beside id and type, or none for no limit
 */
public record RequestShape(
    MessageFormat format,
    QuantityFormat quantity,
    Set<RequestType> types,
    List<String> allowedFields,
    List<String> omittedFields) {
  public static final RequestShape DEFAULT = of(MessageFormat.CROWD_CONTROL);

  /** Where a quantity goes. Only the legacy array is known to hold one as a parameter. */
  public enum QuantityFormat {
    AUTO,
    PARAMETER,
    FIELD,
    PARAMETER_AND_FIELD
  }

  /** Returns the shape that limits nothing. */
  public static RequestShape of(MessageFormat format) {
    return new RequestShape(
        format, QuantityFormat.AUTO, EnumSet.allOf(RequestType.class), List.of(), List.of());
  }

  /** Whether the app may send the type. A pack that lists types rules out unknown ones too. */
  public boolean allows(int type) {
    return types.size() == RequestType.values().length
        || types.stream().anyMatch(allowed -> allowed.code() == type);
  }

  public boolean allows(String field) {
    return field.equals("id")
        || field.equals("type")
        || ((allowedFields.isEmpty() || allowedFields.stream().anyMatch(field::equalsIgnoreCase))
            && omittedFields.stream().noneMatch(field::equalsIgnoreCase));
  }

  /** Takes the keys that are not allowed out of an effect request. */
  public ObjectNode trim(ObjectNode request) {
    return allowedFields.isEmpty() && omittedFields.isEmpty()
        ? request
        : request.retain(
            request.propertyStream().map(Map.Entry::getKey).filter(this::allows).toList());
  }
}
