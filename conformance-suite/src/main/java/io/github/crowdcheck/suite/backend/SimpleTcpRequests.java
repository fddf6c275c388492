package io.github.crowdcheck.suite.backend;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.ModConnection;
import io.github.crowdcheck.mock.simpletcp.SimpleTcpApp;
import io.github.crowdcheck.mock.simpletcp.message.Request;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.simpletcp.message.WireEnum;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.wire.Delivery;
import io.github.crowdcheck.mock.wire.Link;
import io.github.crowdcheck.mock.wire.TcpLink;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Cuts;
import io.github.crowdcheck.suite.action.Message;
import io.github.crowdcheck.suite.action.RequestFormat;
import io.github.crowdcheck.suite.catalog.Preconditions;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Sends SimpleTCP messages on the newest connection, written as the pack has them. */
public final class SimpleTcpRequests implements RequestSender {
  private final SimpleTcpApp app;
  private final Supplier<ModConnection> mod;
  private final JudgedConversation conversation;
  private final RequestFormat format;

  /** By connection number, the last new id that was sent on it. */
  private final NavigableMap<Integer, Long> lastIds = new ConcurrentSkipListMap<>();

  private final StatePolls polls;

  private volatile boolean fullShape;

  SimpleTcpRequests(
      SimpleTcpApp app,
      Supplier<ModConnection> mod,
      JudgedConversation conversation,
      RequestFormat format) {
    this.conversation = conversation;
    this.app = app;
    this.mod = mod;
    this.format = format;
    polls = new StatePolls(conversation.orders(), format.tcp());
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

  /** Chooses whether effect requests get all the keys that the real app sends with a purchase. */
  public void useFullShape(boolean full) {
    fullShape = full;
  }

  @Override
  public List<String> send(Action.Send send) {
    return send(mod.get(), send);
  }

  /** Under {@code serve} several threads send, and each note must be followed by its own bytes. */
  synchronized List<String> send(ModConnection connection, Action.Send send) {
    List<String> texts = send.messages().stream().map(this::template).toList();
    awaitPollRead();
    conversation.begin(send);
    List<String> ids = new ArrayList<>();
    List<ByteRun> messages = new ArrayList<>();
    for (int index = 0; index < texts.size(); index++) {
      if (send.messages().get(index) instanceof Message.Bytes raw) {
        messages.add(ByteRun.of(raw.latin(), ISO_8859_1));
        continue;
      }
      String text = withIds(texts.get(index), connection.link().number());
      messages.add(connection.encode(text));
      if (send.messages().get(index) instanceof Message.Request) {
        ids.add(Body.orMissing(text).path("id").asText("0"));
      }
    }
    write(connection.link(), send, messages);
    return ids;
  }

  /** Sends the first half of a purchase. Its code is made up, so that it can start nothing. */
  public synchronized void sendHalfARequest() {
    if (!(mod.get().link() instanceof TcpLink link)) {
      throw ScenarioAborted.skipped(Preconditions.TCP);
    }
    awaitPollRead();
    byte[] whole =
        mod.get()
            .encode(request(RequestType.START, Effect.of(Order.UNKNOWN_PREFIX)).toString())
            .toArray();
    link.sendRaw(Arrays.copyOf(whole, whole.length / 2), Delivery.whole());
  }

  /**
   * Polls the game's state at the interval, until the thread is interrupted.
   *
   * @param ready gives the connection, if purchases can be sent on it
   */
  void keepPolling(Duration interval, Supplier<Optional<ModConnection>> ready) {
    conversation.follow(polls);
    try {
      for (Duration due = conversation.now();
          ;
          due = Durations.max(due.plus(interval), conversation.now().plus(interval.dividedBy(2)))) {
        TimeUnit.NANOSECONDS.sleep(due.minus(conversation.now()).toNanos());
        while (!ready.get().map(this::tryToPoll).orElse(false)) {
          conversation
              .transcript()
              .await(
                  () -> polls.mayPoll(conversation.now()) && ready.get().isPresent(),
                  StatePolls.READ.dividedBy(5));
        }
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized boolean tryToPoll(ModConnection connection) {
    if (!conversation.read(() -> polls.mayPoll(conversation.now()))) {
      return false;
    }
    // The first poll has no note, so it is read from the wire as an action.
    if (conversation.read(polls::routine)) {
      conversation.note(Mark.POLL);
    }
    connection.pollState();
    return true;
  }

  private void awaitPollRead() {
    Duration delay = conversation.read(() -> polls.inputDelay(conversation.now()));
    if (Durations.exceeds(delay, Duration.ZERO)) {
      conversation.await(() -> polls.inputDelay(conversation.now()).isZero(), delay);
    }
  }

  /** Returns the message's text before its id is known, or skips one that the pack rules out. */
  private String template(Message message) {
    if (message instanceof Message.Request request) {
      requireAllowed(RequestType.valueOf(request.kind().name()).code());
      if (!fullShape) {
        return format.text(request).text();
      }
      ObjectNode changes =
          request.size() > 0 ? format.fullShape().without("viewers") : format.fullShape();
      return format.text(request.changed(changes.setAll(request.changes()))).text();
    }
    if (message instanceof Message.Text text) {
      if (text.json().path("type").isInt()) {
        requireAllowed(text.json().get("type").intValue());
      }
      return fullShape ? withFullShape(text) : text.text();
    }
    return "";
  }

  /** Adds the missing keys at the end, so that the text keeps its own order and spaces. */
  private String withFullShape(Message.Text message) {
    ObjectNode missing = format.fullShape();
    message.json().fieldNames().forEachRemaining(missing::remove);
    String text = message.text();
    return message.json().has("code") && !missing.isEmpty()
        ? text.substring(0, text.lastIndexOf('}')) + "," + missing.toString().substring(1)
        : text;
  }

  private String withIds(String template, int connection) {
    if (template.contains(Message.Text.ID)) {
      long id = app.nextId();
      lastIds.put(connection, id);
      return template.replace(Message.Text.ID, String.valueOf(id));
    }
    long earlier =
        Optional.ofNullable(lastIds.lowerEntry(connection)).map(Map.Entry::getValue).orElse(1L);
    return template.replace("\"id\":\"" + Message.Request.EARLIER_ID + "\"", "\"id\":" + earlier);
  }

  private static void write(Link link, Action.Send send, List<ByteRun> messages) {
    if (messages.isEmpty()) {
      return;
    }
    if (link instanceof TcpLink && send.cuts().place() == Cuts.Place.FRAMES) {
      throw ScenarioAborted.skipped(Preconditions.WEBSOCKET);
    }
    ByteRun last = messages.get(messages.size() - 1);
    if (link instanceof TcpLink tcp && send.messages().get(0) instanceof Message.Bytes) {
      messages.forEach(bytes -> tcp.sendRaw(bytes.toArray(), Delivery.whole()));
    } else if (send.cuts().place() == Cuts.Place.BETWEEN_MESSAGES) {
      messages.forEach(message -> link.send(List.of(message), Delivery.whole()));
    } else {
      link.send(messages, send.cuts().delivery(last, link instanceof TcpLink ? 1 : 0));
    }
  }

  @Override
  public void stop(Order order) {
    send(Order.Kind.STOP, order.effect());
  }
}
