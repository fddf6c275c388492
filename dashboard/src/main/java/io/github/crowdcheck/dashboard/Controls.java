package io.github.crowdcheck.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.effect.Parameter;
import io.github.crowdcheck.mock.wire.Sockets;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Cuts;
import io.github.crowdcheck.suite.action.Message;
import io.github.crowdcheck.suite.backend.Backend;
import io.github.crowdcheck.suite.pack.Offer;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.scenario.RunContext;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** What the API does to the mock. */
final class Controls {

  private static final Duration DELAY = Duration.ofSeconds(2);

  private final RunContext context;

  private final AtomicInteger crowds = new AtomicInteger();

  Controls(RunContext context) {
    this.context = context;
  }

  JsonNode purchase(JsonNode body) {
    CallFields fields =
        new CallFields(
            body, "effect", "kind", "viewer", "seconds", "quantity", "parameters", "delivery");
    Effect effect = effect(fields);
    String kind = fields.choice("kind", "buy", "test", "stop");
    String delivery = fields.choice("delivery", "whole", "split", "coalesce", "delay");
    Backend backend = connected();
    Order.Kind asked =
        kind.equals("buy") ? Order.Kind.START : Order.Kind.valueOf(kind.toUpperCase(Locale.ROOT));
    List<String> ids = List.of();
    if (asked == Order.Kind.START) {
      noteIfSold(effect);
      ids =
          backend
              .requests()
              .send(Action.Send.buy(effect, delivery.equals("coalesce") ? 2 : 1, cuts(delivery)));
    } else if (!context.settings().connector().cloud()) {
      ids = List.of(backend.requests().send(asked, effect));
    } else if (asked == Order.Kind.TEST) {
      ObjectNode test = Body.object();
      test.putObject("sourceDetails").put("type", "crowd-control-test");
      ids = backend.requests().send(Action.Send.of(Message.Request.start(effect).changed(test)));
    } else {
      context.purchases().placed().stream()
          .filter(order -> order.effect().code().equals(effect.code()))
          .forEach(backend.requests()::stop);
    }
    return Body.object().set("ids", Body.array(ids));
  }

  private static Cuts cuts(String delivery) {
    return switch (delivery) {
      case "split" -> Cuts.at(Cuts.Place.MIDDLE);
      case "delay" -> new Cuts(Cuts.Place.MIDDLE, List.of(), DELAY);
      default -> Cuts.NONE;
    };
  }

  synchronized void game(JsonNode body) {
    boolean pause = new CallFields(body, "paused").flag("paused");
    if (!context.game().automatic()) {
      throw new BadRequest(
          409,
          "",
          "The game cannot be paused from here. Start with --game-control stdin, command or"
              + " websocket.");
    }
    context.performer().performAtOnce(pause ? new Action.Pause() : new Action.Resume());
  }

  void drop(JsonNode body) {
    boolean reset = new CallFields(body, "how").choice("how", "close", "reset").equals("reset");
    context.performer().performAtOnce(new Action.Drop(reset));
  }

  void expire(JsonNode body) {
    CallFields unused = new CallFields(body);
    context
        .cloud()
        .mock()
        .change(
            cloud -> {
              cloud.tokens().expireUsers();
              cloud.logins().restart();
            });
    context.backend().hangUp();
  }

  void fail(JsonNode body) {
    CallFields fields = new CallFields(body, "path", "status");
    String path = fields.text("path").orElse("");
    int status = fields.whole("status", 400, 599).orElse(500L).intValue();
    context
        .performer()
        .performAtOnce(
            new Action.ServiceFault(Action.ServiceFault.Kind.NEXT_CALL_FAILS, path, status));
  }

  void logins(JsonNode body) {
    boolean automatic = new CallFields(body, "automatic").flag("automatic");
    context
        .cloud()
        .mock()
        .change(
            cloud ->
                cloud.logins().decideAfter(automatic ? Duration.ZERO : Duration.ofDays(365), true));
  }

  /**
   * Starts a crowd in place of any other. It buys only the named effect, or else the two that the
   * user chose.
   */
  void crowd(JsonNode body) {
    CallFields fields = new CallFields(body, "count", "perSecond", "seed", "effect");
    long count = fields.whole("count", 0, 1_000_000).orElse(20L);
    double rate = fields.number("perSecond", 0.01, 100_000).orElse(4.0);
    Random random =
        new Random(fields.whole("seed", 0, Long.MAX_VALUE).orElse(context.settings().seed()));
    List<Effect> effects =
        fields
            .text("effect")
            .map(code -> List.of(context.purchases().plain(code)))
            .orElseGet(
                () ->
                    Stream.concat(
                            context
                                .settings()
                                .instantEffect()
                                .map(code -> context.purchases().instant())
                                .stream(),
                            context
                                .settings()
                                .timedEffect()
                                .map(code -> context.purchases().timed())
                                .stream())
                        .toList());
    if (effects.isEmpty() && count > 0) {
      throw BadRequest.field(
          "effect", "is needed, as no --instant-effect or --timed-effect was chosen");
    }
    Backend backend = count == 0 ? context.backend() : connected();
    int crowd = crowds.incrementAndGet();
    Duration began = context.conversation().now();
    Sockets.daemon(
        "crowd",
        () -> {
          try {
            for (long bought = 0; bought < count && crowds.get() == crowd; bought++) {
              context
                  .conversation()
                  .hold(
                      began
                          .plusNanos((long) (bought * 1e9 / rate))
                          .minus(context.conversation().now()));
              Effect effect = effects.get(random.nextInt(effects.size()));
              noteIfSold(effect);
              backend
                  .requests()
                  .send(Order.Kind.START, effect.boughtBy("TestViewer" + (1 + random.nextInt(99))));
            }
          } catch (ScenarioAborted modHasGone) {
            context.notice("The crowd has stopped: " + modHasGone.reason());
          }
        });
  }

  private Effect effect(CallFields fields) {
    String code = fields.text("effect").orElseThrow(() -> CallFields.missing("effect"));
    Effect plain = context.purchases().plain(code);
    Map<String, Parameter> parameters = new LinkedHashMap<>();
    plain.parameters().forEach(parameter -> parameters.put(parameter.id(), parameter));
    fields
        .texts("parameters")
        .forEachEntry(
            (id, value) -> {
              String title = parameters.containsKey(id) ? parameters.get(id).title() : id;
              parameters.put(
                  id,
                  value.asText().startsWith("#")
                      ? Parameter.color(id, title, value.asText())
                      : Parameter.option(id, title, value.asText()));
            });
    return new Effect(
        code,
        fields
            .number("seconds", 0.001, 3600)
            .map(seconds -> Duration.ofMillis(Math.round(seconds * 1000)))
            .orElse(null),
        fields.whole("quantity", 1, Integer.MAX_VALUE).orElse(plain.quantity()),
        List.copyOf(parameters.values()),
        fields.text("viewer").orElse(plain.viewer()));
  }

  /** Has the mod held to knowing the effect, if the pack sells it. */
  private void noteIfSold(Effect effect) {
    context
        .settings()
        .pack()
        .flatMap(pack -> pack.offer(effect.code()))
        .filter(offer -> !offer.disabled())
        .ifPresent(
            offer -> context.conversation().note(new RunNote.FromPack(Offer.choices(effect))));
  }

  private Backend connected() {
    if (!context.backend().connected()) {
      throw new BadRequest(409, "", "No mod is connected.");
    }
    return context.backend();
  }
}
