package io.github.crowdcheck.suite.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The JSON Schema of crowdcheck.yaml, for editors. */
public final class ConfigSchema {
  private ConfigSchema() {}

  public static String text() {
    ObjectNode schema =
        JsonNodeFactory.instance
            .objectNode()
            .put("$schema", "http://json-schema.org/draft-07/schema#")
            .put("title", ConfigFile.DEFAULT_NAME)
            .put("type", "object")
            .put("additionalProperties", false);
    ObjectNode keys = schema.putObject("properties");
    for (Option option : Option.values()) {
      ObjectNode key = keys.putObject(option.key()).put("description", option.help());
      JsonNode value = Body.orMissing(option.type().schema());
      if (option.takesList()) {
        key.putArray("anyOf")
            .add(Body.orMissing(OptionType.TEXT_SCHEMA))
            .addObject()
            .put("type", "array")
            .set("items", value);
      } else {
        key.setAll((ObjectNode) value);
      }
    }
    return schema.toPrettyString().replace(System.lineSeparator(), "\n") + "\n";
  }

  /** The list lets an editor complete a name, and the pattern allows it in any case. */
  static String ofChoices(List<String> names) {
    String anyCase =
        Pattern.compile("[A-Z]")
            .matcher(String.join("|", names).toUpperCase(Locale.ROOT))
            .replaceAll(letter -> "[$0" + letter.group().toLowerCase(Locale.ROOT) + "]");
    return "{\"type\": \"string\", \"anyOf\": [{\"enum\": [\"%s\"]}, {\"pattern\": \"^(%s)$\"}]}"
        .formatted(String.join("\", \"", names), anyCase);
  }
}
