package io.github.crowdcheck.suite.pack;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.suite.pack.csharp.Expr;
import io.github.crowdcheck.suite.pack.csharp.SourceFile;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Turns a C# pack's list of effects into the definitions that pack JSON has. */
final class CSharpEffects {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  private final SourceFile source;
  private final List<Pack.Unread> unread;
  private final ObjectNode effects = JSON.objectNode();

  CSharpEffects(SourceFile source, List<Pack.Unread> unread) {
    this.source = source;
    this.unread = unread;
  }

  ObjectNode read(Expr list) {
    for (Expr element : source.elements(list)) {
      if (element instanceof Expr.New made && made.type().matches("|Effect")) {
        add(made);
      } else {
        unread.add(new Pack.Unread(element.line(), "effects that depend on code"));
      }
    }
    return effects;
  }

  private void add(Expr.New effect) {
    List<Expr> extras =
        Stream.concat(
                effect.arguments().stream().skip(2).map(Expr.Argument::value),
                Stream.ofNullable(effect.members().get("Kind")))
            .toList();
    String kind =
        extras.stream().flatMap(extra -> source.word(extra).stream()).findFirst().orElse("Effect");
    if (kind.equals("Folder")) {
      return;
    }
    String code = effect.argument(1, "id", "code").flatMap(source::text).orElse("");
    if (code.isEmpty() || !kind.equals("Effect")) {
      unread.add(
          new Pack.Unread(
              effect.line(),
              code.isEmpty()
                  ? "an effect's code"
                  : "\"" + code + "\", an item of the kind " + kind));
      return;
    }
    ObjectNode definition =
        effects
            .putObject(code)
            .put("name", effect.argument(0, "name").flatMap(source::text).orElse(code));
    // Besides a kind and a parent's code, older packs give a list of parameters that are declared
    // elsewhere.
    extras.stream()
        .filter(extra -> source.word(extra).isEmpty() && source.text(extra).isEmpty())
        .findFirst()
        .ifPresent(extra -> markUnread(code, "Parameters", extra));
    effect
        .members()
        .forEach(
            (member, value) -> {
              Function<Expr, Optional<? extends JsonNode>> reader =
                  switch (member) {
                    case "Duration" ->
                        time ->
                            source
                                .number(time)
                                .map(seconds -> JSON.objectNode().set("value", number(seconds)));
                    case "Quantity" -> this::quantity;
                    case "Parameters" -> this::parameters;
                    case "Price" -> price -> source.number(price).map(CSharpEffects::number);
                    case "Description", "Note" -> text -> source.text(text).map(JSON::textNode);
                    case "Category", "Group" -> this::names;
                    case "Inactive", "Disabled" ->
                        flag ->
                            source
                                .word(flag)
                                .filter(word -> word.matches("true|false"))
                                .map(word -> JSON.booleanNode(word.equals("true")));
                    default -> null;
                  };
              if (reader != null && source.word(value).filter("null"::equals).isEmpty()) {
                reader
                    .apply(value)
                    .ifPresentOrElse(
                        read -> definition.set(member.toLowerCase(Locale.ROOT), read),
                        () -> markUnread(code, member, value));
              }
            });
    if (definition.path("duration").path("value").asDouble(1) == 0) {
      definition.remove("duration");
    }
  }

  private void markUnread(String code, String member, Expr value) {
    boolean cosmetic = member.matches("Price|Description|Note|Category|Group");
    unread.add(new Pack.Unread(value.line(), "the " + member + " of \"" + code + "\"", cosmetic));
    if (member.matches("Duration|Quantity|Parameters|Disabled")) {
      effects.withObjectProperty(code).put(Pack.INCOMPLETE, true);
    }
  }

  /** One number is the maximum quantity. Two numbers are the minimum and the maximum. */
  private Optional<JsonNode> quantity(Expr expr) {
    List<Expr> parts =
        source.value(expr) instanceof Expr.New made
            ? Stream.concat(
                    made.arguments().stream().map(Expr.Argument::value), made.items().stream())
                .toList()
            : List.of(expr);
    List<Double> bounds = parts.stream().flatMap(part -> source.number(part).stream()).toList();
    return bounds.size() != parts.size() || bounds.isEmpty() || bounds.size() > 2
        ? Optional.empty()
        : Optional.of(
            JSON.objectNode()
                .<ObjectNode>set("min", number(bounds.size() == 1 ? 1 : bounds.get(0)))
                .set("max", number(bounds.get(bounds.size() - 1))));
  }

  private Optional<JsonNode> names(Expr expr) {
    List<Expr> parts =
        source.value(expr) instanceof Expr.New made
                && made.type().isEmpty()
                && !made.arguments().isEmpty()
            ? made.arguments().stream().map(Expr.Argument::value).toList()
            : source.elements(expr);
    List<String> names = parts.stream().flatMap(part -> source.text(part).stream()).toList();
    return names.size() == parts.size() ? Optional.of(Body.array(names)) : Optional.empty();
  }

  private Optional<JsonNode> parameters(Expr expr) {
    ObjectNode parameters = JSON.objectNode();
    for (Expr element : source.elements(expr)) {
      if (!(element instanceof Expr.New made)) {
        return Optional.empty();
      }
      Optional<String> id = made.argument(1, "id").flatMap(source::text);
      List<Expr> choices =
          made.arguments().stream()
              .skip(2)
              .flatMap(argument -> source.elements(argument.value()).stream())
              .toList();
      if (id.isEmpty() || choices.isEmpty()) {
        return Optional.empty();
      }
      ObjectNode parameter =
          parameters
              .putObject(id.get())
              .put(
                  "name", made.argument(0, "name", "title").flatMap(source::text).orElse(id.get()));
      if (source.word(choices.get(0)).filter("HexColor"::equals).isPresent()) {
        parameter.put("type", "hex-color");
      } else if (!choices.stream()
          .allMatch(
              choice ->
                  addOption(
                      choice, parameter.put("type", "options").withObjectProperty("options")))) {
        return Optional.empty();
      }
    }
    return Optional.of(parameters);
  }

  private boolean addOption(Expr choice, ObjectNode options) {
    if (!(choice instanceof Expr.New option)) {
      return false;
    }
    Optional<String> value = option.argument(1, "id", "value").flatMap(source::text);
    value.ifPresent(
        id ->
            options
                .putObject(id)
                .put("name", option.argument(0, "name").flatMap(source::text).orElse(id)));
    return value.isPresent();
  }

  private static JsonNode number(double value) {
    return Body.orMissing(SourceFile.written(value));
  }
}
