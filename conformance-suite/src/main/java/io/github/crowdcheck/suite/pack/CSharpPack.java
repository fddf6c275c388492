package io.github.crowdcheck.suite.pack;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.pack.GamePack;
import io.github.crowdcheck.suite.pack.csharp.Expr;
import io.github.crowdcheck.suite.pack.csharp.SourceFile;
import io.github.crowdcheck.suite.pack.csharp.TooComplexException;
import io.github.crowdcheck.suite.text.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the settings of a C# pack. */
final class CSharpPack {
  /** For each request type, the names that show that a pack receives it. */
  private static final Map<String, String> SENT_IF_NAMED =
      Map.of(
          "GameUpdate", "GameStateCheckInterval",
          "RpcResponse", "RemoteFunctions|RequestType \\. RpcResponse",
          "Version", "VersionRequest|RequestType \\. Version",
          "DataRequest", "DataRequest|MetadataCommon",
          "GenericEvent", "GenericEventRequest|RequestType \\. GenericEvent",
          "PlayerInfo", "PlayerInfo");

  private final Path file;
  private final PackFiles files;
  private final SourceFile source;
  private final Map<String, Pack.Setting> settings = new LinkedHashMap<>();
  private final List<Pack.Unread> unread = new ArrayList<>();

  private CSharpPack(Path file, String text) {
    this.file = file;
    files = new PackFiles(file, text).withSiblings();
    try {
      source = new SourceFile(files.texts().toArray(String[]::new));
    } catch (TooComplexException e) {
      throw new UsageException(file + ", " + files.place(e.line()) + ": " + e.getMessage(), e);
    }
  }

  static Pack read(Path file, String text) {
    return new CSharpPack(file, text).read();
  }

  private Pack read() {
    Optional<Expr.New> game =
        source
            .override("Game")
            .map(source::value)
            .filter(Expr.New.class::isInstance)
            .map(Expr.New.class::cast);
    int classLine = readConnector(game);
    single("Host", "host", source::text);
    single("Port", "port", port -> source.number(port).map(SourceFile::written));
    single("AuthenticationHashMode", "password-digest", source::word);
    single(
        "ResponseTimeout",
        "response-timeout",
        time -> source.number(time).map(seconds -> SourceFile.written(seconds) + "s"));
    single(
        "GameStateCheckInterval",
        "state-poll-interval",
        time -> source.number(time).map(seconds -> SourceFile.written(seconds) + "s"));
    single("Encoding", "encoding", source::word);
    single("MessageFormat", "message-format", source::word);
    single("QuantityFormat", "quantity-format", source::word);
    several(
        "AllowedRequestTypes",
        "allowed-request-types",
        type -> source.word(type).map(name -> name.replaceFirst("^Effect", "")));
    readSentTypes(classLine);
    several("AllowedFields", "allowed-fields", source::text);
    several("OmittedFields", "omitted-fields", source::text);
    several("Quirks", "quirks", source::word);
    source
        .override("CustomFieldSetter")
        .ifPresent(
            setter ->
                unread.add(
                    new Pack.Unread(
                        setter.line(),
                        "CustomFieldSetter, so requests lack the fields that it adds")));
    if (!settings.containsKey("port") && source.override("Port").isEmpty()) {
      unread.add(new Pack.Unread(classLine, "the port, which the pack does not set"));
    }
    boolean login = source.override("AuthenticationMode").filter(this::asksForLogin).isPresent();

    ObjectNode root = JsonNodeFactory.instance.objectNode();
    game.flatMap(
            made ->
                made.arguments().stream()
                    .flatMap(argument -> source.text(argument.value()).stream())
                    .findFirst())
        .ifPresent(name -> root.putObject("meta").put("name", name));
    root.putObject("effects")
        .set(
            "game",
            new CSharpEffects(source, unread)
                .read(source.override("Effects").orElse(new Expr.Unknown(classLine))));
    return new Pack(file, files, settings, login, GamePack.of(root), unread);
  }

  /**
   * Takes the connector from the base class's type argument, or in older packs from the game.
   * Returns the class's line.
   */
  private int readConnector(Optional<Expr.New> game) {
    List<SourceFile.Base> bases =
        source.bases().stream()
            .filter(
                words ->
                    words.stream()
                        .anyMatch(base -> base.name().matches("Simple(TCP|Websocket)Pack")))
            .findFirst()
            .orElseThrow(this::notSimpleTcp);
    int line = bases.get(0).line();
    Stream.concat(
            bases.stream().map(SourceFile.Base::name),
            game.stream()
                .flatMap(made -> made.arguments().stream())
                .flatMap(argument -> source.word(argument.value()).stream()))
        .filter(name -> name.endsWith("Connector"))
        .findFirst()
        .ifPresentOrElse(
            name ->
                settings.put("connector", new Pack.Setting(line, List.of(Pack.connector(name)))),
            () -> unread.add(new Pack.Unread(line, "the connector")));
    return line;
  }

  /** The app sends these types only to a pack that asks for them, as the names in its code show. */
  private void readSentTypes(int line) {
    List<String> sent =
        SENT_IF_NAMED.entrySet().stream()
            .filter(type -> source.mentions(type.getValue()))
            .map(Map.Entry::getKey)
            .sorted()
            .toList();
    if (!sent.isEmpty()) {
      settings.put("sent-request-types", new Pack.Setting(line, sent));
    }
  }

  private UsageException notSimpleTcp() {
    return new UsageException(
        source.bases().stream()
            .flatMap(List::stream)
            .filter(base -> base.name().contains("Pack"))
            .max(Comparator.comparing(base -> Pack.untestable(base.name())))
            .map(
                base ->
                    file
                        + ", "
                        + files.place(base.line())
                        + ": this pack extends "
                        + base.name()
                        + (Pack.untestable(base.name())
                            ? ". " + Pack.UNTESTABLE
                            : ", which is not SimpleTCPPack, and no file beside it leads from that"
                                + " class to SimpleTCPPack."))
            .orElse(
                file
                    + " is not a pack: it is not JSON, and has no C# class that extends"
                    + " SimpleTCPPack."));
  }

  private boolean asksForLogin(Expr mode) {
    String name = source.word(mode).orElse("");
    if (!name.endsWith("SendKey") && !name.equalsIgnoreCase("None")) {
      unread.add(
          new Pack.Unread(mode.line(), "AuthenticationMode, as only None and SendKey are known"));
    }
    return name.endsWith("SendKey");
  }

  private void single(String member, String key, Function<Expr, Optional<String>> reader) {
    source.override(member).ifPresent(value -> take(member, key, value, List.of(value), reader));
  }

  private void several(String member, String key, Function<Expr, Optional<String>> reader) {
    source
        .override(member)
        .ifPresent(value -> take(member, key, value, source.elements(value), reader));
  }

  private void take(
      String member,
      String key,
      Expr whole,
      List<Expr> parts,
      Function<Expr, Optional<String>> reader) {
    List<String> texts = parts.stream().flatMap(part -> reader.apply(part).stream()).toList();
    if (parts.isEmpty() || source.word(whole).filter("null"::equals).isPresent()) {
      return;
    }
    if (!texts.isEmpty()) {
      settings.put(key, new Pack.Setting(whole.line(), texts));
    }
    parts.stream()
        .filter(part -> reader.apply(part).isEmpty())
        .forEach(
            part ->
                unread.add(
                    texts.isEmpty()
                        ? new Pack.Unread(whole.line(), member)
                        : new Pack.Unread(
                            part.line(),
                            "what this does to "
                                + member
                                + ", which is taken as "
                                + String.join(", ", texts))));
  }
}
