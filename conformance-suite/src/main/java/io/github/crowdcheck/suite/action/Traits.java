package io.github.crowdcheck.suite.action;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.simpletcp.message.WireEnum;
import io.github.crowdcheck.suite.action.Trait.Kind;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.text.Durations;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the traits of an action: the ways in which it differs from an ordinary purchase. */
public final class Traits {
  /** The detail of a trait that holds for a timed effect that outlasts the response time-out. */
  public static final String LONG = "long";

  /** The characters that JSON and format strings give a meaning to. */
  private static final String PUNCTUATION = "\"\\{}[],:%";

  private static final Set<String> BASIC_KEYS = Set.of("id", "type", "code");
  private static final int SMALLEST_SIZE = 512;

  /** The app does not count this far in a run. */
  static final long FAR_ID = 100_000;

  private final RequestFormat format;
  private final Set<Trait> ordinary;

  public Traits(RequestFormat format) {
    this.format = format;
    ordinary = ofMessage(Message.Request.start(format.instant()));
  }

  /** Returns the traits of each action in the list, which begins in an idle game. */
  public List<NavigableSet<Trait>> ofEach(List<Action> actions) {
    List<NavigableSet<Trait>> all = new ArrayList<>();
    Situation situation = Situation.IDLE;
    for (Action action : actions) {
      all.add(of(action, situation));
      situation = situation.after(action);
    }
    return all;
  }

  public NavigableSet<Trait> of(Action action, Situation situation) {
    NavigableSet<Trait> traits = new TreeSet<>();
    if (action instanceof Action.Send send) {
      send.messages().stream().distinct().forEach(message -> traits.addAll(ofMessage(message)));
      addCuts(traits, send, situation);
      addSituation(traits, situation);
    } else if (action instanceof Action.Ping ping) {
      traits.add(Kind.PING.trait());
      traits.add(Kind.PING.of(ping.payload()));
    } else if (action instanceof Action.Drop drop) {
      traits.add(Kind.DROP.trait());
      add(traits, drop.reset(), Kind.RESET.trait());
      add(traits, drop.midRequest(), Kind.MID_REQUEST.trait());
    } else if (action instanceof Action.Outage outage && outage.begins()) {
      traits.add(Kind.DROP.trait());
      traits.add(Kind.OUTAGE.trait());
    } else if (action instanceof Action.ServiceFault fault && fault.kind().isFailure()) {
      traits.add(Kind.SERVICE_FAULT.of(fault.detail().isEmpty() ? fault.kind() : fault.detail()));
      add(traits, fault.kind() == Action.ServiceFault.Kind.NO_PONGS, Kind.DROP.trait());
    }
    add(traits, action instanceof Action.Pause, Kind.PAUSE.trait());
    add(traits, action instanceof Action.Cancel, Kind.CANCEL.trait());
    traits.removeAll(ordinary);
    return traits;
  }

  private static void addCuts(Set<Trait> traits, Action.Send send, Situation situation) {
    Cuts.Place place = send.cuts().place();
    boolean several = send.messages().size() > 1;
    add(traits, several, Kind.TOGETHER.trait());
    add(traits, place == Cuts.Place.FRAMES, Kind.FRAGMENTS.trait());
    add(traits, send.cuts().splitsAMessage(), Kind.SPLIT.trait());
    add(traits, send.cuts().splitsAMessage(), Kind.CUT.of(place));
    add(
        traits,
        several && place == Cuts.Place.BETWEEN_MESSAGES,
        Kind.BURST.of(situation.running().isEmpty() ? "" : Kind.WHILE_RUNNING));
  }

  private void addSituation(Set<Trait> traits, Situation situation) {
    add(traits, situation.paused(), Kind.WHILE_PAUSED.trait());
    situation
        .running()
        .forEach(
            (code, left) -> {
              add(traits, traits.contains(Kind.CODE.of(code)), Kind.WHILE_RUNNING.trait());
              // A mod may run one timed effect at a time, whatever its code.
              add(
                  traits,
                  traits.contains(Kind.KEY.of("duration"))
                      && Durations.exceeds(left, format.responseTimeout()),
                  Kind.WHILE_RUNNING.of(LONG));
            });
  }

  private Set<Trait> ofMessage(Message message) {
    if (message instanceof Message.Request request) {
      return format.cloud() ? ofSale(request) : ofRequest(request);
    }
    if (message instanceof Message.Text text) {
      return format.cloud() ? ofEvent(text.json()) : ofText(text);
    }
    return Set.of(Kind.NOT_JSON.trait());
  }

  private Set<Trait> ofRequest(Message.Request request) {
    Set<Trait> traits = new TreeSet<>(ofText(format.text(request)));
    for (String key : format.fullShapeKeys()) {
      add(traits, request.changes().path(key).isNull(), Kind.NO_KEY.of(key));
    }
    return traits;
  }

  private static Set<Trait> ofText(Message.Text text) {
    if (!(text.json() instanceof ObjectNode request)) {
      return Set.of((text.text().isEmpty() ? Kind.EMPTY : Kind.NOT_JSON).trait());
    }
    Set<Trait> traits = sizes(text.text().length());
    int type = request.path("type").asInt(RequestType.START.code());
    JsonNode id = request.path("id");
    boolean effect =
        WireEnum.byCode(RequestType.values(), type).filter(RequestType::isEffect).isPresent();
    boolean chosenId = effect && !text.text().contains(Message.Text.ID);
    add(traits, type != RequestType.START.code(), Kind.TYPE.of(type));
    add(traits, !effect, Kind.NOT_AN_EFFECT.trait());
    add(traits, !request.has("code"), Kind.NO_CODE.trait());
    add(traits, chosenId, Kind.ID_JUMP.trait());
    add(traits, chosenId && id.asLong() < FAR_ID, Kind.EARLIER_ID.trait());
    add(traits, id.asLong() > Integer.MAX_VALUE, Kind.LARGE_ID.trait());
    add(traits, text.text().contains("\n"), Kind.WHITESPACE.trait());
    if (effect && request.has("code")) {
      addCode(traits, request.get("code").asText());
      request.forEachEntry(
          (key, value) -> {
            if (!BASIC_KEYS.contains(key)) {
              addKey(traits, key, value);
            }
          });
      add(traits, !request.has("viewer"), Kind.NO_KEY.of("viewer"));
      add(traits, !request.fieldNames().next().equals("code"), Kind.KEY_ORDER.trait());
    }
    return traits;
  }

  private Set<Trait> ofSale(Message.Request sale) {
    Set<Trait> traits = sizes(sale.size() + 1);
    Effect effect = sale.size() > 0 ? sale.effect().boughtBy(Cuts.WIDE_NAME) : sale.effect();
    addCode(traits, effect.code());
    format
        .json(Message.Request.start(effect), 1)
        .<ObjectNode>without(BASIC_KEYS)
        .forEachEntry((key, value) -> addKey(traits, key, value));
    addChanges(traits, "", sale.changes());
    return traits;
  }

  /** A path in the cloud's payload is written as {@code effect.image}. */
  private static void addChanges(Set<Trait> traits, String prefix, JsonNode changes) {
    changes.forEachEntry(
        (key, value) -> {
          if (value.isNull()) {
            traits.add(Kind.NO_KEY.of(prefix + key));
          } else if (value.isObject() && isPartOfEverySale(prefix + key)) {
            addChanges(traits, key + ".", value);
          } else {
            addKey(traits, prefix + key, value);
          }
        });
  }

  /** Whether every payload in the cloud has an object under this key, which changes then edit. */
  public static boolean isPartOfEverySale(String key) {
    return Set.of("effect", "game", "gamePack", "target", "requester").contains(key);
  }

  private static Set<Trait> ofEvent(JsonNode event) {
    if (event.isMissingNode()) {
      return Set.of(Kind.NOT_JSON.trait());
    }
    Set<Trait> traits = new TreeSet<>();
    traits.add(Kind.NOT_AN_EFFECT.trait());
    String type = event.path("type").asText();
    traits.add(
        Kind.TYPE.of(
            type.startsWith("coin-") || type.startsWith("game-session-") ? type : "unknown"));
    add(traits, !event.has("payload"), Kind.NO_KEY.of("payload"));
    return traits;
  }

  private static void addCode(Set<Trait> traits, String code) {
    traits.add(
        code.startsWith(Order.UNKNOWN_PREFIX) ? Kind.UNKNOWN_CODE.trait() : Kind.CODE.of(code));
  }

  private static void addKey(Set<Trait> traits, String key, JsonNode value) {
    traits.add(Kind.KEY.of(key));
    add(traits, value.isContainerNode(), Kind.NESTED.trait());
    add(traits, value.findValue("id") != null, Kind.NESTED_ID.trait());
    add(
        traits,
        key.equals("parameters"),
        Kind.VALUE.of(key + (value.isArray() ? " as an array" : " as an object")));
    add(
        traits,
        value.isArray() && value.valueStream().anyMatch(JsonNode::isNull),
        Kind.VALUE.of(key + " with a null in it"));
    add(traits, value.has("type"), Kind.VALUE.of(key + " as " + value.path("type")));
    texts(value)
        .flatMapToInt(String::chars)
        .distinct()
        .forEach(
            character -> {
              add(
                  traits,
                  PUNCTUATION.indexOf(character) >= 0,
                  Kind.CHARACTER.of((char) character + key));
              add(traits, character > 0x7F, Kind.NON_ASCII.of(key));
            });
  }

  /** Returns a trait for each power of two that the size is over. */
  private static Set<Trait> sizes(int size) {
    return IntStream.iterate(SMALLEST_SIZE, limit -> limit < size, limit -> limit * 2)
        .mapToObj(Kind.OVER::of)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static Stream<String> texts(JsonNode value) {
    return value.isTextual()
        ? Stream.of(value.asText())
        : value.valueStream().flatMap(Traits::texts);
  }

  private static void add(Set<Trait> traits, boolean has, Trait trait) {
    if (has) {
      traits.add(trait);
    }
  }
}
