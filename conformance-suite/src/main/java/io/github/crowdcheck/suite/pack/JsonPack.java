package io.github.crowdcheck.suite.pack;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.pack.GamePack;
import io.github.crowdcheck.suite.pack.csharp.SourceFile;
import io.github.crowdcheck.suite.text.JsonFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads pack JSON: its effects, its connector, and the settings under {@code meta.simpleTCP}. */
final class JsonPack {
  private static final String SIMPLE_TCP = "simpleTCP";
  private static final Pattern CLOCK =
      Pattern.compile("(?:(?:(\\d{1,4}):)?(\\d{1,4}):)?(\\d{1,9}(?:\\.\\d{1,9})?)");

  private final JsonFile json;
  private final Map<String, Pack.Setting> settings = new LinkedHashMap<>();
  private final List<Pack.Unread> unread = new ArrayList<>();
  private boolean login;

  private JsonPack(JsonFile json) {
    this.json = json;
  }

  static Pack read(Path file, String text) {
    JsonPack pack = new JsonPack(new JsonFile(file, text));
    pack.readEffects();
    pack.readConnector();
    pack.json.root().path("meta").path(SIMPLE_TCP).forEachEntry(pack::readSetting);
    return new Pack(
        file,
        new PackFiles(file, text),
        pack.settings,
        pack.login,
        GamePack.of(pack.json.root()),
        pack.unread);
  }

  private void readEffects() {
    List<Object> path =
        json.root().has("effects")
            ? List.of("effects", "game")
            : List.of("meta", "effects", "game");
    JsonNode effects =
        json.root().at("/" + path.stream().map(Object::toString).collect(Collectors.joining("/")));
    if (!effects.isObject()) {
      throw json.wrong(
          "this is not a pack: it has no \"effects\": {\"game\": {...}}, at the top or inside"
              + " \"meta\".",
          path.toArray());
    }
    for (Map.Entry<String, JsonNode> effect : effects.properties()) {
      if (!(effect.getValue() instanceof ObjectNode definition)) {
        throw json.wrong(
            "the effect \"" + effect.getKey() + "\" is not an object.",
            Stream.concat(path.stream(), Stream.of(effect.getKey())).toArray());
      }
      definition.removeIf(JsonNode::isNull);
      readDuration(definition);
      for (String key : List.of("duration", "quantity", "parameters")) {
        if (definition.has(key) && !isUsable(key, definition.get(key))) {
          unread.add(
              new Pack.Unread(
                  json.line(
                      Stream.concat(path.stream(), Stream.of(effect.getKey(), key)).toArray()),
                  "the " + key + " of \"" + effect.getKey() + "\""));
          definition.put(Pack.INCOMPLETE, true);
        }
      }
    }
  }

  /** Converts a duration from text to a number, and removes a duration of zero. */
  private static void readDuration(ObjectNode definition) {
    JsonNode duration = definition.path("duration");
    JsonNode value = duration.isObject() ? duration.path("value") : duration;
    Optional<Double> seconds = seconds(value);
    if (seconds.filter(time -> time == 0).isPresent()) {
      definition.remove("duration");
    } else if (value.isTextual() && seconds.isPresent()) {
      (duration instanceof ObjectNode object ? object : definition.putObject("duration"))
          .set("value", Body.orMissing(SourceFile.written(seconds.get())));
    }
  }

  /** Reads seconds, or hours, minutes and seconds as in {@code 0:0:12.0}. */
  private static Optional<Double> seconds(JsonNode value) {
    Matcher clock = CLOCK.matcher(value.asText().strip());
    return clock.matches()
        ? IntStream.rangeClosed(1, 3)
            .mapToObj(part -> Double.valueOf(Objects.requireNonNullElse(clock.group(part), "0")))
            .reduce((larger, smaller) -> 60 * larger + smaller)
        : Optional.empty();
  }

  private void readConnector() {
    JsonNode meta = json.root().path("meta");
    JsonNode given = meta.path("connector");
    List<String> names = texts(given);
    Optional<String> name = names.stream().filter(it -> !Pack.untestable(it)).findFirst();
    if (names.isEmpty()) {
      unread.add(new Pack.Unread(json.line("meta"), "the connector"));
    } else if (name.isEmpty()) {
      throw json.wrong(
          "this pack's connector is " + names.get(0) + ". " + Pack.UNTESTABLE, "meta", "connector");
    } else {
      // The role is the game's, whereas a connector's name gives the app's.
      String ofApp =
          meta.path(SIMPLE_TCP).path("role").asText().equalsIgnoreCase("server")
              ? "Client"
              : "Server";
      settings.put(
          "connector",
          new Pack.Setting(
              json.line("meta", "connector"),
              List.of(
                  name.get().matches("(?i)Simple(TCP|Websocket)")
                      ? name.get() + ofApp + "Connector"
                      : Pack.connector(name.get()))));
    }
  }

  private void readSetting(String member, JsonNode value) {
    int line = json.line("meta", SIMPLE_TCP, member);
    String key = member.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", "-").toLowerCase(Locale.ROOT);
    BiConsumer<String, List<String>> set =
        (option, texts) -> settings.put(option, new Pack.Setting(line, texts));
    List<String> texts = texts(value);
    if (value.isNull()
        || (value.isArray() && value.isEmpty())
        || (key + "=" + value.asText())
            .matches("(?i)role=(client|server)|authentication-mode=None")) {
      return;
    }
    if (key.equals("authentication-mode") && value.asText().endsWith("SendKey")) {
      login = true;
    } else if (key.equals("response-timeout") && seconds(value).isPresent()) {
      set.accept(key, List.of(SourceFile.written(seconds(value).orElseThrow()) + "s"));
    } else if (key.equals("game-state-check-interval")) {
      set.accept("sent-request-types", List.of("GameUpdate"));
      seconds(value)
          .ifPresent(
              time -> set.accept("state-poll-interval", List.of(SourceFile.written(time) + "s")));
    } else if (key.equals("authentication-hash-mode") && !texts.isEmpty()) {
      set.accept("password-digest", texts);
    } else if (key.equals("allowed-request-types") && !texts.isEmpty()) {
      set.accept(key, texts.stream().map(type -> type.replaceFirst("(?i)^Effect", "")).toList());
    } else if (key.matches(
            "host|port|encoding|quirks|(message|quantity)-format|(allowed|omitted)-fields")
        && !texts.isEmpty()) {
      set.accept(key, texts);
    } else {
      unread.add(new Pack.Unread(line, "the setting " + member));
    }
  }

  private static List<String> texts(JsonNode value) {
    return (value.isArray() ? value.valueStream() : Stream.of(value))
        .map(item -> item.asText(""))
        .filter(text -> !text.isEmpty())
        .toList();
  }

  private static boolean isUsable(String key, JsonNode value) {
    return switch (key) {
      case "duration" -> value.isNumber() || value.path("value").isNumber();
      case "quantity" ->
          value.path("max").isNumber() || value.path("max").asText().matches("\\d{1,9}");
      default ->
          value.isContainerNode()
              && (value.isObject() || value.isEmpty())
              && value
                  .valueStream()
                  .allMatch(
                      parameter ->
                          parameter.path("type").asText().equals("hex-color")
                              || (parameter.path("options").isObject()
                                  && !parameter.get("options").isEmpty()));
    };
  }
}
