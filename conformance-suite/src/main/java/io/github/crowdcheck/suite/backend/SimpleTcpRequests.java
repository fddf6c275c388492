package io.github.crowdcheck.suite.backend;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.ModConnection;
import io.github.crowdcheck.mock.simpletcp.SimpleTcpApp;
import io.github.crowdcheck.mock.simpletcp.message.Request;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.simpletcp.message.WireEnum;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.wire.Delivery;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.input.Traits;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.effect.Order;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Builds SimpleTCP requests as the pack has them, and sends them on the newest connection. */
public final class SimpleTcpRequests implements RequestSender {
  private final SimpleTcpApp app;
  private final Supplier<ModConnection> mod;
  private final JudgedConversation conversation;

  SimpleTcpRequests(
      SimpleTcpApp app, Supplier<ModConnection> mod, JudgedConversation conversation) {
    this.conversation = conversation;
    this.app = app;
    this.mod = mod;
  }

  /** Returns an effect request with a new id, in the pack's format. */
  public Request request(RequestType type, Effect effect) {
    requireAllowed(type.code());
    return Request.of(type, effect, app.settings().shape()).withId(app.nextId());
  }

  /** Skips the scenario if the pack does not let the app send the type. */
  public void requireAllowed(int type) {
    if (!app.settings().shape().allows(type)) {
      throw ScenarioAborted.notApplicable(
          "The pack's AllowedRequestTypes rule out "
              + WireEnum.byCode(RequestType.values(), type)
                  .map(RequestType::label)
                  .orElse("unknown types")
              + ".");
    }
  }

  /** Sends the texts as they are, in one write. */
  public void sendTexts(List<String> texts) {
    mod.get().sendTexts(screened(texts), Delivery.whole());
  }

  private List<String> screened(List<String> texts) {
    texts.stream().distinct().map(Traits::ofMessage).forEach(conversation::screen);
    return texts;
  }

  @Override
  public String send(Order.Kind kind, Effect effect) {
    return send(mod.get(), kind, effect);
  }

  String send(ModConnection connection, Order.Kind kind, Effect effect) {
    Request request = request(RequestType.valueOf(kind.name()), effect);
    screened(List.of(request.toString()));
    connection.send(request);
    return String.valueOf(request.id());
  }

  @Override
  public void sendEdited(Effect effect, Consumer<ObjectNode> editor) {
    ObjectNode request = request(RequestType.START, effect).toJson();
    editor.accept(request);
    sendTexts(List.of(request.toString()));
  }

  /** When viewers pool their coins, the request lists every one of them. */
  @Override
  public void sendLarge(Effect effect, int size) {
    ArrayNode viewers = JsonNodeFactory.instance.arrayNode();
    for (int length = 0; length <= size; ) {
      int number = viewers.size() + 1;
      length +=
          viewers
              .addObject()
              .put("service", "twitch")
              .put("id", String.valueOf(550_000 + number))
              .put("name", "TestViewer" + number)
              .put("avatar", "https://avatars.example/" + number + ".png")
              .toString()
              .length();
    }
    sendTexts(List.of(request(RequestType.START, effect).with("viewers", viewers).toString()));
  }

  @Override
  public void deliver(List<Effect> effects, Function<ByteRun, Delivery> delivery) {
    List<ByteRun> messages =
        screened(
                effects.stream()
                    .map(effect -> request(RequestType.START, effect).toString())
                    .toList())
            .stream()
            .map(mod.get()::encode)
            .toList();
    if (!messages.isEmpty()) {
      mod.get().link().send(messages, delivery.apply(messages.get(messages.size() - 1)));
    }
  }

  @Override
  public void stop(Order order) {
    send(Order.Kind.STOP, order.effect());
  }
}
