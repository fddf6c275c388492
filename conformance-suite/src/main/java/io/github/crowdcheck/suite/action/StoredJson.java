package io.github.crowdcheck.suite.action;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.std.FromStringDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/**
 * Actions, and records that hold them, as JSON. Transcripts and feature files store this form, so
 * the names of the records and their components never change.
 */
public final class StoredJson {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL)
          .setVisibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
          .registerModule(
              new SimpleModule()
                  .registerSubtypes(Action.class.getPermittedSubclasses())
                  .registerSubtypes(Message.class.getPermittedSubclasses())
                  .addSerializer(Duration.class, ToStringSerializer.instance)
                  .addDeserializer(
                      Duration.class,
                      new FromStringDeserializer<Duration>(Duration.class) {
                        @Override
                        protected Duration _deserialize(String text, DeserializationContext at) {
                          return Duration.parse(text);
                        }
                      }));

  private StoredJson() {}

  public static String write(Object value) {
    try {
      return JSON.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(value + " cannot be stored", e);
    }
  }

  /** Returns nothing for JSON that is damaged, or that only a later release can read. */
  public static <T> Optional<T> read(String json, Class<T> type) {
    try {
      return Optional.ofNullable(JSON.readValue(json, type));
    } catch (JsonProcessingException | DateTimeParseException unreadable) {
      return Optional.empty();
    }
  }
}
