package io.github.crowdcheck.suite.rules.simpletcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.Mode;
import io.github.crowdcheck.mock.simpletcp.Quirk;
import io.github.crowdcheck.mock.simpletcp.message.Irregularity;
import io.github.crowdcheck.mock.simpletcp.message.Reading;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.simpletcp.message.Response;
import io.github.crowdcheck.mock.simpletcp.message.ResponseParser;
import io.github.crowdcheck.mock.simpletcp.message.WireEnum;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.wire.NulFramer;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Orders;
import io.github.crowdcheck.suite.rules.effect.PresenceCheck;
import io.github.crowdcheck.suite.rules.effect.Reply;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a SimpleTCP conversation out of a transcript, for its own checks and for the orders. */
public final class SimpleTcpReader implements Consumer<Entry> {

  private static final ObjectMapper JSON = new ObjectMapper();

  private final Findings findings;
  private final Orders orders;
  private final Charset charset;
  private final List<Quirk> quirks;

  private final @Nullable InterleavingCheck interleaving;
  private final Map<Integer, NulFramer> outgoing = new HashMap<>();
  private final Set<Integer> readEarly = new HashSet<>();
  private final AnswerTypeCheck answerTypes = new AnswerTypeCheck();
  private @Nullable Entry lastWrite;

  public SimpleTcpReader(
      Mode mode,
      Charset charset,
      List<Quirk> quirks,
      Findings findings,
      Orders orders,
      PresenceCheck presence,
      GameStatusCheck status) {
    interleaving = mode.webSocket() ? null : new InterleavingCheck(findings);
    this.quirks = quirks;
    this.findings = findings;
    this.orders = orders;
    this.charset = charset;
    List.of(
            new FramingCheck(mode, charset, findings, orders),
            new FormCheck(findings),
            new StatusCheck(findings, orders),
            new AddressCheck(findings, orders),
            new KeepAliveCheck(findings),
            new DeafnessCheck(findings),
            answerTypes,
            new UnknownCodeCheck(orders),
            presence.longPauses(),
            new LoginCheck(findings, presence),
            status,
            mode.appListens()
                ? new DiallingCheck(findings, orders, presence)
                : new MessageCheck() {})
        .forEach(orders::addCheck);
  }

  @Override
  public void accept(Entry entry) {
    if (entry.event() instanceof Event.Message message) {
      if (message.direction() == Direction.FROM_MOD) {
        Reading reading = ResponseParser.parse(message.data(), charset);
        readIfAnsweredEarly(entry.connection(), reading);
        boolean garbage =
            reading.has(Irregularity.Kind.NOT_JSON) || reading.has(Irregularity.Kind.EMPTY);
        if (!garbage
            || quirks.stream().noneMatch(quirk -> quirk.excuses(message.data().text(charset)))) {
          readResponse(entry, reading);
        }
      } else if (!readEarly.remove(entry.connection())) {
        readRequest(entry, message.data());
      }
    } else if (entry.event() instanceof Event.Bytes bytes
        && bytes.direction() == Direction.TO_MOD) {
      outgoing
          .computeIfAbsent(entry.connection(), connection -> new NulFramer())
          .feed(bytes.data());
      lastWrite = entry;
    } else if (entry.event() instanceof Event.Connection event && event.change().ends()) {
      outgoing.remove(entry.connection());
      orders.abandon(entry.connection());
    }
  }

  /** A mod with a streaming parser answers at the closing brace, before the NUL has been sent. */
  private void readIfAnsweredEarly(int connection, Reading reading) {
    NulFramer framer = outgoing.get(connection);
    if (framer != null
        && lastWrite != null
        && framer.pending().text(charset).endsWith("}")
        && reading.claimedIds().stream()
            .anyMatch(
                id ->
                    orders.find(id.toString()).isEmpty()
                        && framer.pending().text(charset).contains("\"id\":" + id + ","))
        && readEarly.add(connection)) {
      readRequest(lastWrite, framer.pending());
    }
  }

  private void readRequest(Entry entry, ByteRun data) {
    JsonNode request;
    try {
      request = JSON.readTree(data.text(charset));
    } catch (JsonProcessingException deliberateGarbage) {
      return;
    }
    if (!request.path("type").isInt()) {
      return;
    }
    int type = request.get("type").intValue();
    WireEnum.byCode(RequestType.values(), type)
        .filter(RequestType::isEffect)
        .ifPresent(
            kind ->
                orders.place(
                    request.path("id").asText("0"),
                    Order.Kind.valueOf(kind.name()),
                    effect(request),
                    entry));
    orders.tell(MessageCheck.class, check -> check.onRequest(entry, type, request));
  }

  private static Effect effect(JsonNode request) {
    Effect effect =
        Effect.of(request.path("code").asText("")).boughtBy(request.path("viewer").textValue());
    long millis = request.path("duration").asLong();
    return millis > 0 ? effect.lasting(Duration.ofMillis(millis)) : effect;
  }

  /**
   * Returns the intended answer of a message that the app would drop. Otherwise one mistake in
   * every message would hide the mod's other faults.
   */
  private @Nullable Response meant(ByteRun lost, Order order) {
    if (!(Body.orMissing(lost.text(charset)) instanceof ObjectNode message)
        || !message.path("id").asText().equals(order.id())
        || !message.has("status")) {
      return null;
    }
    message.retain("id", "status", "timeRemaining").removeNulls();
    return ResponseParser.parse(ByteRun.of(message.toString(), UTF_8), UTF_8).response();
  }

  private void readResponse(Entry entry, Reading reading) {
    Response response = reading.response();
    boolean aboutAnEffect =
        response == null
            || (response instanceof Response.EffectResponse
                && !reading.has(Irregularity.Kind.TYPE_MISREAD));
    List<Order> claimed =
        aboutAnEffect
            ? reading.claimedIds().stream()
                .flatMap(id -> orders.find(id.toString()).stream())
                .toList()
            : List.of();
    Evidence evidence = claimed.isEmpty() ? findings.at(entry) : claimed.get(0).through(entry);
    if (interleaving == null
        || !interleaving.explains(
            ((Event.Message) entry.event()).data().text(charset), reading, evidence)) {
      orders.tell(MessageCheck.class, check -> check.onResponse(entry, reading, evidence));
    }
    if (response != null
        && !(response instanceof Response.EffectResponse
            || response instanceof Response.MenuUpdate)) {
      orders.find(String.valueOf(response.id())).ifPresent(order -> readMisfiled(entry, order));
    }
    if (response == null && !claimed.isEmpty()) {
      response = meant(((Event.Message) entry.event()).data(), claimed.get(0));
    }
    if (response instanceof Response.EffectResponse answer && !claimed.isEmpty()) {
      Order order = claimed.get(0);
      answer
          .status()
          .answer()
          .ifPresentOrElse(
              meaning ->
                  orders.reply(
                      order,
                      new Reply(
                          meaning,
                          answer.status().label(),
                          answer.timeRemaining(),
                          // Undecodable bytes have their own finding, and are no sign of a garbled
                          // request.
                          reading.has(Irregularity.Kind.BAD_ENCODING)
                              ? answer.message().replace('\uFFFD', '_')
                              : answer.message(),
                          entry)),
              order::spoil);
    } else if (response == null && !reading.has(Irregularity.Kind.EMPTY)) {
      // The lost message has its own finding, and may have been the answer to any of these.
      claimed.forEach(Order::spoil);
      if (claimed.isEmpty()) {
        orders.pending().forEach(Order::excuse);
      }
    }
  }

  /** Reads a message that is not an effect response, but has an order's id. */
  private void readMisfiled(Entry entry, Order order) {
    ByteRun data = ((Event.Message) entry.event()).data();
    String type = Body.orMissing(data.text(charset)).path("type").toString();
    if (meant(data, order) instanceof Response.EffectResponse answer
        && answerTypes.misfiled(order, answer.status(), type, entry)) {
      orders.reply(
          order,
          new Reply(
              answer.status().answer().orElseThrow(),
              answer.status().label(),
              answer.timeRemaining(),
              "",
              entry));
    }
  }
}
