package io.github.crowdcheck.suite.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.effect.Parameter;
import io.github.crowdcheck.mock.wire.Delivery;
import io.github.crowdcheck.mock.wire.Sockets;
import io.github.crowdcheck.suite.bench.Bench;
import io.github.crowdcheck.suite.bench.CloudLine;
import io.github.crowdcheck.suite.bench.Service;
import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.rules.effect.Order;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** What the API does to the mock. */
final class Controls {
  private static final Duration SPLIT = Duration.ofMillis(250);
  private static final Duration DELAY = Duration.ofSeconds(2);

  private final Bench bench;
  private final Journal journal;
  private final AtomicInteger crowds = new AtomicInteger();

  Controls(Bench bench, Journal journal) {
    this.bench = bench;
    this.journal = journal;
  }

  JsonNode purchase(JsonNode body) {
    Fields fields =
        new Fields(
            body, "effect", "kind", "viewer", "seconds", "quantity", "parameters", "delivery");
    Effect effect = effect(fields);
    String kind = fields.choice("kind", "buy", "test", "stop");
    String delivery = fields.choice("delivery", "whole", "split", "coalesce", "delay");
    Service service = connected();
    Set<Order> before = Set.copyOf(bench.talk().read(journal::orders));
    if (kind.equals("buy")) {
      service.deliver(
          Collections.nCopies(delivery.equals("coalesce") ? 2 : 1, effect),
          last ->
              delivery.matches("split|delay")
                  ? Delivery.splitAt(
                      delivery.equals("split") ? SPLIT : DELAY, -Math.max(1, last.length() / 2))
                  : Delivery.whole());
    } else if (!(service instanceof CloudLine)) {
      service.send(Order.Kind.valueOf(kind.toUpperCase(Locale.ROOT)), effect);
    } else if (kind.equals("test")) {
      service.sendEdited(
          effect, payload -> payload.putObject("sourceDetails").put("type", "crowd-control-test"));
    } else {
      before.stream()
          .filter(order -> order.effect().code().equals(effect.code()))
          .forEach(service::stop);
    }
    return Body.object()
        .set(
            "ids",
            Body.array(
                bench.talk().read(journal::orders).stream()
                    .filter(order -> !before.contains(order))
                    .map(Order::id)
                    .toList()));
  }

  synchronized void game(JsonNode body) {
    boolean pause = new Fields(body, "paused").flag("paused");
    if (!bench.game().automatic()) {
      throw new BadRequest(
          409,
          "",
          "The game cannot be paused from here. Start with --game-control stdin, command or"
              + " websocket.");
    }
    if (pause) {
      bench.game().pause();
    } else {
      bench.game().resume();
    }
    record("When the game is " + (pause ? "paused" : "resumed"));
  }

  void drop(JsonNode body) {
    boolean reset = new Fields(body, "how").choice("how", "close", "reset").equals("reset");
    if (reset) {
      bench.service().reset();
    } else {
      bench.service().hangUp();
    }
    record(
        "When the app "
            + (reset ? "resets" : "closes")
            + " the connection\nThen the mod comes back");
  }

  void expire(JsonNode body) {
    Fields unused = new Fields(body);
    bench
        .cloud()
        .mock()
        .change(
            cloud -> {
              cloud.tokens().expireUsers();
              cloud.logins().restart();
            });
    bench.service().hangUp();
  }

  void fail(JsonNode body) {
    Fields fields = new Fields(body, "path", "status");
    String path = fields.text("path").orElse("");
    int status = fields.whole("status", 400, 599).orElse(500L).intValue();
    bench.cloud().mock().change(cloud -> cloud.faults().fail(path, status, 1));
    record("When the next call to " + TextNode.valueOf(path) + " fails with status " + status);
  }

  void logins(JsonNode body) {
    boolean automatic = new Fields(body, "automatic").flag("automatic");
    bench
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
    Fields fields = new Fields(body, "count", "perSecond", "seed", "effect");
    long count = fields.whole("count", 0, 1_000_000).orElse(20L);
    double rate = fields.number("perSecond", 0.01, 100_000).orElse(4.0);
    Random random =
        new Random(fields.whole("seed", 0, Long.MAX_VALUE).orElse(bench.settings().seed()));
    List<Effect> effects =
        fields
            .text("effect")
            .map(code -> List.of(bench.purchases().plain(code)))
            .orElseGet(
                () ->
                    Stream.concat(
                            bench
                                .settings()
                                .instantEffect()
                                .map(code -> bench.purchases().instant())
                                .stream(),
                            bench
                                .settings()
                                .timedEffect()
                                .map(code -> bench.purchases().timed())
                                .stream())
                        .toList());
    if (effects.isEmpty() && count > 0) {
      throw BadRequest.field(
          "effect", "is needed, as no --instant-effect or --timed-effect was chosen");
    }
    Service service = count == 0 ? bench.service() : connected();
    int crowd = crowds.incrementAndGet();
    Duration began = bench.talk().now();
    Sockets.daemon(
        "crowd",
        () -> {
          try {
            for (long bought = 0; bought < count && crowds.get() == crowd; bought++) {
              bench
                  .talk()
                  .hold(began.plusNanos((long) (bought * 1e9 / rate)).minus(bench.talk().now()));
              service.send(
                  Order.Kind.START,
                  effects
                      .get(random.nextInt(effects.size()))
                      .boughtBy("TestViewer" + (1 + random.nextInt(99))));
            }
          } catch (Halt modHasGone) {
            bench.notice("The crowd has stopped: " + modHasGone.reason());
          }
        });
  }

  private Effect effect(Fields fields) {
    String code = fields.text("effect").orElseThrow(() -> Fields.missing("effect"));
    Effect plain = bench.purchases().plain(code);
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

  private Service connected() {
    if (!bench.service().connected()) {
      throw new BadRequest(409, "", "No mod is connected.");
    }
    return bench.service();
  }

  private void record(String steps) {
    bench.talk().transcript().update(() -> journal.add(bench.talk().now(), steps));
  }
}
