package io.github.crowdcheck.suite.backend;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.MockCloud;
import io.github.crowdcheck.mock.cloud.message.CloudNote;
import io.github.crowdcheck.mock.cloud.state.Player;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.wire.Delivery;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Cuts;
import io.github.crowdcheck.suite.action.MergePatch;
import io.github.crowdcheck.suite.action.Message;
import io.github.crowdcheck.suite.catalog.Preconditions;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.effect.Order;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Makes purchases and sends events in the mock cloud, for the first player unless one is named. */
public final class CloudRequests implements RequestSender {
  private static final int SALES_KEPT = 1000;

  private final CloudBackend backend;
  private final JudgedConversation conversation;
  private final boolean overWebSocket;

  /** The ids of the latest sales, oldest first. */
  private final List<String> sales = new ArrayList<>();

  CloudRequests(CloudBackend backend, JudgedConversation conversation, boolean overWebSocket) {
    this.backend = backend;
    this.conversation = conversation;
    this.overWebSocket = overWebSocket;
    conversation
        .transcript()
        .subscribe(entry -> entry.note(CloudNote.Sale.class).ifPresent(this::remember));
  }

  private void remember(CloudNote.Sale sale) {
    sales.add(sale.request());
    if (sales.size() > SALES_KEPT) {
      sales.remove(0);
    }
  }

  @Override
  public List<String> send(Action.Send send) {
    if (backend.players().isEmpty()) {
      throw conversation.unmet("The mod's connection ended.");
    }
    return send(backend.player(), send);
  }

  /** Sends the purchases whatever the menu says, and even if the mod is not listening. */
  public List<String> send(Player player, Action.Send send) {
    requireSupported(send);
    List<String> ids = new ArrayList<>();
    Runnable all = () -> send.messages().forEach(message -> send(player, message, ids));
    MockCloud mock = backend.mock();
    mock.change(
        cloud -> {
          conversation.begin(send);
          if (send.cuts().place() == Cuts.Place.BETWEEN_MESSAGES) {
            all.run();
          } else {
            mock.pubSub().together(last -> send.cuts().delivery(last, 0), all);
          }
        });
    return ids;
  }

  private void requireSupported(Action.Send send) {
    boolean onlyOnASocket =
        send.cuts().splitsAMessage() || send.cuts().place() == Cuts.Place.FRAMES;
    for (Message message : send.messages()) {
      if (message instanceof Message.Request request && request.kind() != Order.Kind.START) {
        throw ScenarioAborted.skipped(Preconditions.SIMPLE_TCP);
      }
      onlyOnASocket |= !(message instanceof Message.Request);
    }
    if (onlyOnASocket && !overWebSocket) {
      throw ScenarioAborted.skipped(Preconditions.WEBSOCKET);
    }
  }

  private void send(Player player, Message message, List<String> ids) {
    if (message instanceof Message.Request sale) {
      Effect effect = sale.size() > 0 ? sale.effect().boughtBy(Cuts.WIDE_NAME) : sale.effect();
      ids.add(buy(player, effect, payload -> edit(payload, sale)));
    } else if (message instanceof Message.Text event) {
      backend.mock().pubSub().sendToAll(event.text());
    } else if (message instanceof Message.Bytes raw) {
      backend
          .webSocket()
          .ifPresent(
              socket ->
                  socket.send(List.of(ByteRun.of(raw.latin(), ISO_8859_1)), Delivery.whole()));
    }
  }

  /** A large event is filled with wide characters, until the viewer's name lies across its size. */
  private void edit(ObjectNode payload, Message.Request sale) {
    MergePatch.apply(payload, sale.changes());
    if (sale.size() > 0) {
      ObjectNode described = payload.withObjectProperty("effect").put("description", "");
      String event = backend.mock().pubSub().event("pub", "effect-request", payload);
      int room = Math.max(0, sale.size() - Cuts.insideWideName(ByteRun.of(event, UTF_8)));
      described.put("description", "あ".repeat(room / 3) + ".".repeat(room % 3));
    }
  }

  /** Makes a sale directly in the mock, and returns its id. */
  public String buy(Player player, Effect effect, Consumer<ObjectNode> editor) {
    return backend
        .mock()
        .with(
            cloud ->
                cloud
                    .sessions()
                    .of(player)
                    .map(session -> cloud.sales().send(player, effect, editor).id()))
        .orElseThrow(() -> conversation.unmet("The mod's session ended."));
  }

  /** Withdraws the sale that was made before the given number of later ones. */
  void cancel(int later) {
    conversation
        .read(() -> sales.stream().limit(Math.max(0, sales.size() - later)).reduce((a, b) -> b))
        .ifPresent(this::cancel);
  }

  @Override
  public void stop(Order order) {
    cancel(order.id());
  }

  private void cancel(String id) {
    backend.mock().change(cloud -> cloud.sales().find(id).ifPresent(cloud.sales()::cancel));
  }
}
