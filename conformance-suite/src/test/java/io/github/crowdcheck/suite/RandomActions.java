package io.github.crowdcheck.suite;

import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Cuts;
import io.github.crowdcheck.suite.action.Message;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.settings.Connector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Seeded actions of every kind that a connector has, with text that is hard to quote. */
final class RandomActions {
  private static final List<String> NAMES =
      List.of(
          "Zoë", "a \"b\" \\", "${id}", "x\n@tag\nWhen the game is paused", "\"\"\"", "$id <a>");

  private final Random random;
  private final Connector connector;
  private final List<Supplier<List<Action>>> kinds = new ArrayList<>();

  RandomActions(long seed, Connector connector) {
    random = new Random(seed);
    this.connector = connector;
    one(() -> Action.Send.of(request()));
    one(() -> Action.Send.of(request()));
    one(() -> Action.Send.buy(Effect.of("heal"), 2 + random.nextInt(2), cuts()));
    one(() -> new Action.Send(List.of(request(), request()), cuts()));
    one(() -> new Action.Wait(Duration.ofMillis(1 + random.nextInt(60))));
    kinds.add(() -> Collections.nCopies(3, Action.Send.buy(Effect.of("heal"))));
    kinds.add(() -> List.of(new Action.Pause(), new Action.Resume()));
    kinds.add(() -> List.of(new Action.Outage(true)));
    kinds.add(() -> List.of(timed(), new Action.AwaitTimers(), timed(), new Action.AwaitTimers()));
    if (connector != Connector.HTTP_POLLING) {
      kinds.add(() -> Collections.nCopies(pick(1, 2), new Action.Drop(random.nextBoolean())));
      one(
          () ->
              Action.Send.buy(
                  Effect.of("heal").boughtBy(pick("TestViewer", Cuts.WIDE_NAME)), 1, cuts()));
      one(() -> Action.Send.of(text()));
    }
    if (!connector.cloud() && !connector.webSocket()) {
      one(() -> new Action.Drop(random.nextBoolean(), true));
    }
    if (connector.webSocket()) {
      one(() -> new Action.Ping(pick("", "a \"\u00ff\n")));
    }
    if (connector.cloud()) {
      Action running = Action.Send.buy(Effect.of("slow").lasting(Duration.ofSeconds(8)));
      kinds.add(() -> List.of(running, Action.Send.buy(Effect.of("heal")), new Action.Cancel(1)));
      one(() -> new Action.ServiceFault(Action.ServiceFault.Kind.CALLS_ARE_SLOW, "/rpc", 25));
      one(Action.ServiceFault.Kind.NO_ECHOES::fault);
    }
  }

  /** Returns each kind once, in a random order. */
  List<Action> next() {
    Collections.shuffle(kinds, random);
    return kinds.stream().flatMap(kind -> kind.get().stream()).toList();
  }

  private void one(Supplier<Action> kind) {
    kinds.add(() -> List.of(kind.get()));
  }

  private static Action timed() {
    return Action.Send.buy(Effect.of("slow").lasting(Duration.ofMillis(300)));
  }

  private Message request() {
    Effect heal = Effect.of("heal");
    Message.Request request =
        Message.Request.of(
            connector.cloud() ? Order.Kind.START : pick(Order.Kind.values()),
            pick(
                heal, heal, heal.times(2), heal.boughtBy(NAMES.get(random.nextInt(NAMES.size())))));
    return pick(
        request,
        request.grownTo(600),
        request.changed(Body.object().put("message", NAMES.get(random.nextInt(NAMES.size())))),
        request.changed(Body.object().putNull(connector.cloud() ? "anonymous" : "viewer")));
  }

  private Message text() {
    return new Message.Text(
        connector.cloud()
            ? pick("{\"domain\":\"pub\",\"type\":\"confetti\",\"payload\":{}}", "not \"JSON\"")
            : pick(
                "{\"id\":$id,\"type\":252}",
                "{\n\"id\": 0, \"type\": 255}",
                "{\"id\":0,\"type\":99}"));
  }

  private Cuts cuts() {
    Cuts.Place place =
        connector == Connector.HTTP_POLLING
            ? pick(Cuts.Place.NOWHERE, Cuts.Place.BETWEEN_MESSAGES)
            : pick(Cuts.Place.values());
    if (place == Cuts.Place.OFFSETS || (place == Cuts.Place.FRAMES && !connector.webSocket())) {
      return new Cuts(Cuts.Place.OFFSETS, List.of(3, -4), Duration.ofMillis(10));
    }
    return place == Cuts.Place.EVERY_BYTE && connector.cloud() ? Cuts.NONE : Cuts.at(place);
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
