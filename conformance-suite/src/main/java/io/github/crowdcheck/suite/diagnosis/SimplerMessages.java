package io.github.crowdcheck.suite.diagnosis;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.suite.action.Cuts;
import io.github.crowdcheck.suite.action.Message;
import io.github.crowdcheck.suite.action.RequestFormat;
import io.github.crowdcheck.suite.action.Traits;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Gives the messages that are one step nearer to an ordinary purchase. */
final class SimplerMessages {
  private static final Duration SHORT_EFFECT = Duration.ofSeconds(1);
  private static final int SMALLEST_SIZE = 512;
  private static final Pattern PLAIN = Pattern.compile("[\\w .#!-]*");

  /** No mod knows this type, and no mod reads this key. */
  private static final int UNKNOWN_TYPE = 98;

  private static final String UNKNOWN_KEY = "crowdcheck";

  private final RequestFormat format;

  SimplerMessages(RequestFormat format) {
    this.format = format;
  }

  /** Objects stay whole, because the app never sends a part of one. */
  List<Message> simpler(Message message) {
    List<Message> simpler = new ArrayList<>();
    if (message instanceof Message.Text text) {
      format.request(text).ifPresent(simpler::add);
    } else if (message instanceof Message.Request request) {
      simpler.add(Message.Request.start(format.instant()));
      simpler.add(
          new Message.Request(
              Order.Kind.START, request.effect(), request.changes(), request.size()));
      simplerEffects(request.effect()).forEach(effect -> simpler.add(request.with(effect)));
      simpler.add(shortened(request));
      simpler.addAll(smallerSizes(request));
      simplerChanges(request.changes(), true).forEach(fewer -> simpler.add(request.changed(fewer)));
    }
    simpler.removeIf(message::equals);
    return simpler;
  }

  /** Returns the message with a timed effect that lasts a second at most. */
  static Message shortened(Message message) {
    if (message instanceof Message.Request request) {
      Duration duration = request.effect().duration();
      if (duration != null && Durations.exceeds(duration, SHORT_EFFECT)) {
        return request.with(request.effect().lasting(SHORT_EFFECT));
      }
    }
    return message;
  }

  private List<Effect> simplerEffects(Effect effect) {
    List<Effect> simpler = new ArrayList<>();
    Effect plain = format.plain(effect.code());
    Duration duration = effect.duration();
    String viewer = Objects.requireNonNullElse(effect.viewer(), "");
    simpler.add(format.instant().boughtBy(effect.viewer()));
    simpler.add(
        new Effect(
            effect.code(), duration, plain.quantity(), effect.parameters(), effect.viewer()));
    simpler.add(
        new Effect(
            effect.code(), duration, effect.quantity(), plain.parameters(), effect.viewer()));

    simpler.add(effect.boughtBy(plain.viewer()));
    halves(viewer).forEach(half -> simpler.add(effect.boughtBy(half)));
    return simpler;
  }

  /**
   * Below the smallest size that is named, one viewer in the list shows whether the key matters.
   */
  private List<Message> smallerSizes(Message.Request request) {
    if (request.size() >= SMALLEST_SIZE * 2) {
      return List.of(request.grownTo(Integer.highestOneBit(request.size() - 1)));
    }
    if (request.size() == 0) {
      return List.of();
    }
    Message.Request small = request.grownTo(0);
    return List.of(
        format.cloud()
            ? small.with(request.effect().boughtBy(Cuts.WIDE_NAME))
            : format.simplest(format.text(request.grownTo(1))));
  }

  /** Leaves out one change at a time, and then simplifies the value of each. */
  private List<ObjectNode> simplerChanges(ObjectNode changes, boolean topLevel) {
    List<ObjectNode> simpler = new ArrayList<>();
    changes.forEachEntry((key, value) -> simpler.add(changes.deepCopy().without(key)));
    changes.forEachEntry(
        (key, value) -> {
          List<? extends JsonNode> values =
              topLevel
                      && format.cloud()
                      && Traits.isPartOfEverySale(key)
                      && value instanceof ObjectNode inner
                  ? simplerChanges(inner, false)
                  : simplerValues(value);
          values.forEach(other -> simpler.add(changes.deepCopy().set(key, other)));
        });
    return simpler;
  }

  private static List<JsonNode> simplerValues(JsonNode value) {
    List<JsonNode> simpler = new ArrayList<>();
    if (value.isArray() && value.size() > 1) {
      simpler.add(
          JsonNodeFactory.instance
              .arrayNode()
              .addAll(value.valueStream().limit(value.size() / 2).toList()));
      simpler.add(
          JsonNodeFactory.instance
              .arrayNode()
              .addAll(value.valueStream().skip(value.size() / 2).toList()));
    }
    simpler.add(changeTexts(value, text -> "plain"));
    simpler.add(changeTexts(value, text -> halves(text).stream().findFirst().orElse(text)));
    simpler.add(changeTexts(value, text -> halves(text).stream().reduce((a, b) -> b).orElse(text)));
    simpler.removeIf(value::equals);
    return simpler;
  }

  /** Changes each text in the value that is not plain. */
  private static JsonNode changeTexts(JsonNode value, UnaryOperator<String> change) {
    if (value.isArray()) {
      return JsonNodeFactory.instance
          .arrayNode()
          .addAll(value.valueStream().map(item -> changeTexts(item, change)).toList());
    }
    if (value.isObject()) {
      ObjectNode object = Body.object();
      value.forEachEntry((key, member) -> object.set(key, changeTexts(member, change)));
      return object;
    }
    return value.isTextual() && !PLAIN.matcher(value.asText()).matches()
        ? TextNode.valueOf(change.apply(value.asText()))
        : value;
  }

  private static List<String> halves(String text) {
    int characters = text.codePointCount(0, text.length());
    if (characters < 2 || PLAIN.matcher(text).matches()) {
      return List.of();
    }
    int middle = text.offsetByCodePoints(0, characters / 2);
    return List.of(text.substring(0, middle), text.substring(middle));
  }

  /** Each comparison takes away one of several traits that real messages only have together. */
  List<Message> comparisons(Message message) {
    List<Message> comparisons = new ArrayList<>();
    if (message instanceof Message.Text text && text.json() instanceof ObjectNode json) {
      if (format.cloud()) {
        comparisons.add(text.rewritten(json.deepCopy().put("type", UNKNOWN_KEY)));
        comparisons.add(
            text.rewritten(
                json.deepCopy()
                    .set("payload", json.has("payload") ? json.get("payload") : Body.object())));
      } else if (!json.has("code")) {
        ObjectNode withCode =
            Body.object().put("code", Order.UNKNOWN_PREFIX).put("viewer", "TestViewer");
        comparisons.add(text.rewritten(withCode.setAll(json)));
        comparisons.add(text.rewritten(json.deepCopy().put("type", UNKNOWN_TYPE)));
      }
    } else if (message instanceof Message.Request request) {
      Duration duration = request.effect().duration();
      if (duration != null) {
        comparisons.add(request.with(format.instant().lasting(duration)));
      }
      request
          .changes()
          .forEachEntry(
              (key, value) -> {
                if (value.isContainerNode() && !(format.cloud() && Traits.isPartOfEverySale(key))) {
                  ObjectNode others = request.changes().deepCopy().without(key);
                  comparisons.add(request.changed(others.deepCopy().set(UNKNOWN_KEY, value)));
                  comparisons.add(request.changed(others.deepCopy().set(key, withoutIds(value))));
                }
              });
    }
    comparisons.removeIf(message::equals);
    return comparisons;
  }

  private static JsonNode withoutIds(JsonNode value) {
    JsonNode copy = value.deepCopy();
    copy.findParents("id").forEach(parent -> ((ObjectNode) parent).remove("id"));
    return copy;
  }
}
