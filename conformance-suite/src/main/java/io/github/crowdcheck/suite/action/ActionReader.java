package io.github.crowdcheck.suite.action;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.cloud.message.CloudNote;
import io.github.crowdcheck.mock.cloud.message.Refusal;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.judge.Judge;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.effect.EffectCheck;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.UnfinishedMessage;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads the actions out of a transcript. A backend notes each send and each fault of the service
 * before it acts. Where there is no such note, as in a recording of the real app or after a step
 * that calls the mock directly, the action is read from the wire.
 */
public final class ActionReader implements EffectCheck {
  /** The events that the mock cloud sends by itself, for a sale or in answer to the mod. */
  private static final Pattern CONSEQUENCE =
      Pattern.compile(
          "whoami|login-(success|failure)|application-auth-code.*|subscription-result|bad-request"
              + "|game-session-st.*|effect-.*|timed-effect-update");

  private static final int SALES_KEPT = 1000;
  private static final Action EMPTY = new Action.Send(List.of(), Cuts.NONE);

  private final Settings settings;
  private final RequestFormat format;
  private final Judge judge;
  private final UnfinishedMessage unfinished;
  private final Consumer<Performed> listener;
  private final List<String> sales = new ArrayList<>();
  private @Nullable Performed latest;
  private WireBurst burst = new WireBurst();

  /** The action that was read from the current burst, with its messages so far. */
  private @Nullable Performed fromWire;

  private List<Message> fromWireMessages = new ArrayList<>();

  /** By request id, the sales without a note whose event has not been written yet. */
  private final Map<String, Performed> unsent = new HashMap<>();

  /** How many messages of the latest noted send are still to come. */
  private long due;

  /** The highest id that the app has counted to. */
  private long counted;

  /** The lowest id so far. Below it, the app has begun to count anew and repeats no id. */
  private long lowest = Long.MAX_VALUE;

  private boolean paused;
  private boolean away;
  private boolean dropped;
  private final Set<String> foreign = new HashSet<>();
  private boolean faultNoted;
  private String lastPath = "";

  /** Begins to read what the judge is given. The listener hears each action at its first entry. */
  public ActionReader(Settings settings, Judge judge, Consumer<Performed> listener) {
    this.settings = settings;
    this.judge = judge;
    this.listener = listener;
    format = new RequestFormat(settings);
    unfinished = new UnfinishedMessage(format.tcp());
  }

  public Situation situation(Duration now) {
    return new Situation(
        paused,
        judge.orders().running(now).stream()
            .collect(
                Collectors.toMap(
                    order -> order.effect().code(),
                    order -> order.life().remaining(now),
                    Durations::max)));
  }

  @Override
  public void onEntry(Entry entry) {
    unfinished.follow(entry);
    Event event = entry.event();
    if (WireBurst.isWrite(entry, settings.connector().webSocket())) {
      readWrite(entry);
    } else if (event instanceof Event.Note) {
      readNote(entry);
    } else if (event instanceof Event.Connection change) {
      readChange(entry, change);
    } else if (event instanceof Event.Frame frame
        && frame.direction() == Direction.TO_MOD
        && frame.opcode().equals("ping")) {
      begin(new Action.Ping(frame.data().text(ISO_8859_1)), entry);
    } else if (event instanceof Event.HttpCall call) {
      lastPath = call.path();
    } else if (event instanceof Event.HttpAnswer answer
        && latest != null
        && latest.action().equals(Action.ServiceFault.Kind.NEXT_CALL_FAILS.fault())) {
      Action failed =
          new Action.ServiceFault(
              Action.ServiceFault.Kind.NEXT_CALL_FAILS, lastPath, answer.status());
      latest.action = () -> failed;
    }
  }

  @Override
  public void onOrder(Order order) {
    if (latest != null) {
      latest.placed(order);
    }
  }

  private void readNote(Entry entry) {
    entry
        .note(RunNote.Acting.class)
        .flatMap(note -> StoredJson.read(note.action(), Action.class))
        .ifPresent(
            action -> {
              begin(action, entry);
              due = action instanceof Action.Send send ? messagesOnTheWire(send) : 0;
              faultNoted |= action instanceof Action.ServiceFault;
            });
    entry.note(CloudNote.Sale.class).ifPresent(sale -> readSale(entry, sale));
    entry
        .note(CloudNote.Cancel.class)
        .map(cancel -> sales.lastIndexOf(cancel.request()))
        .filter(index -> index >= 0)
        .ifPresent(index -> begin(new Action.Cancel(sales.size() - 1 - index), entry));
    if (entry.is(Mark.PAUSE) || entry.is(Mark.RESUME)) {
      begin(entry.is(Mark.PAUSE) ? new Action.Pause() : new Action.Resume(), entry);
    }
    paused = entry.is(Mark.PAUSE) || (paused && !entry.is(Mark.RESUME));
    faultNoted &= !entry.is(Mark.SCENARIO_END);
    if (!faultNoted && entry.is(CloudNote.HandshakeRefused.class)) {
      begin(Action.ServiceFault.Kind.NEXT_HANDSHAKE_REFUSED.fault(), entry);
    }
    entry
        .note(CloudNote.Refused.class)
        .filter(refused -> !faultNoted && refused.reason().equals(Refusal.Reason.INJECTED.name()))
        .ifPresent(refused -> begin(Action.ServiceFault.Kind.NEXT_CALL_FAILS.fault(), entry));
  }

  private long messagesOnTheWire(Action.Send send) {
    return send.messages().stream()
        .mapToLong(
            message ->
                message instanceof Message.Bytes raw && !settings.connector().webSocket()
                    ? raw.latin().chars().filter(value -> value == 0).count()
                    : 1)
        .sum();
  }

  private void readSale(Entry entry, CloudNote.Sale sale) {
    sales.add(sale.request());
    if (sales.size() > SALES_KEPT) {
      unsent.remove(sales.get(0));
      foreign.remove(sales.remove(0));
    }
    if (due > 0) {
      due--;
      return;
    }
    unsent.put(sale.request(), begin(Action.Send.buy(sale.bought()), entry));
    if (!sale.foreign().isEmpty()) {
      foreign.add(sale.request());
    }
  }

  private void readWrite(Entry entry) {
    if (!burst.takes(entry)) {
      burst = new WireBurst();
      fromWire = null;
    }
    burst.add(entry);
    if (entry.event() instanceof Event.Message message) {
      if (format.cloud()) {
        readEvent(entry, message.data().toString());
      } else {
        readRequest(entry, message.data());
      }
      if (latest != null) {
        latest.lastIndex = entry.index();
      }
    } else if (entry.event() instanceof Event.Bytes bytes && due > 0 && latest != null) {
      latest.wrote(bytes.data());
    }
  }

  private void readRequest(Entry entry, ByteRun data) {
    boolean webSocket = settings.connector().webSocket();
    if (due > 0) {
      due--;
      if (webSocket && latest != null) {
        latest.wrote(data);
      }
      return;
    }
    String text = data.text(webSocket ? UTF_8 : settings.app().encoding());
    JsonNode json = Body.orMissing(text);
    int type = json.path("type").asInt();
    // A login and an RPC result answer the mod, so the mock sends them again by itself.
    if (type == RequestType.LOGIN.code() || type == RequestType.RPC_RESPONSE.code()) {
      return;
    }
    long id = json.path("id").asLong();
    boolean newId = id > 0 && id < Traits.FAR_ID && (id > counted || id < lowest);
    if (newId) {
      counted = id;
      lowest = Math.min(lowest, id);
    }
    Message.Text message = newId ? Message.Text.withNewId(text) : Message.Text.literal(text);
    addFromWire(fromWire == null ? begin(EMPTY, entry) : fromWire, format.simplest(message));
    requireNonNull(fromWire).wrote(data);
  }

  private void readEvent(Entry entry, String text) {
    JsonNode event = Body.orMissing(text);
    String type = event.path("type").asText();
    String id = event.at("/payload/requestID").asText();
    Performed sale = type.equals("effect-request") ? unsent.remove(id) : null;
    if (sale != null
        && sale.action() instanceof Action.Send send
        && send.messages().get(0) instanceof Message.Request bought
        && event.get("payload") instanceof ObjectNode payload) {
      addFromWire(
          fromWire == null ? sale : sale.moveOrdersTo(fromWire),
          bought.changed(SalePayload.changes(payload, foreign.contains(id))));
    } else if (!CONSEQUENCE.matcher(type).matches() && !(due == 0 && text.equals("pong"))) {
      if (due > 0) {
        due--;
      } else {
        addFromWire(fromWire == null ? begin(EMPTY, entry) : fromWire, Message.Text.literal(text));
      }
    }
  }

  private void addFromWire(Performed performed, Message message) {
    fromWireMessages = fromWire == null ? new ArrayList<>() : fromWireMessages;
    fromWireMessages.add(message);
    fromWire = performed;
    List<Message> messages = fromWireMessages;
    WireBurst written = burst;
    performed.action =
        () -> new Action.Send(messages, written.cuts(settings.connector().webSocket()));
  }

  private void readChange(Entry entry, Event.Connection event) {
    Change change = event.change();
    if (change == Change.APP_ABSENT || (change == Change.APP_PRESENT && away)) {
      away = change == Change.APP_ABSENT;
      begin(new Action.Outage(away), entry);
    } else if (change.endedByApp()
        && !away
        && !dropped
        && !(faultNoted && !event.detail().isEmpty())) {
      begin(new Action.Drop(change == Change.RESET_BY_APP, unfinished.atLastDrop()), entry);
    }
    // One drop closes all of the mod's connections.
    dropped = change.endedByApp() || (dropped && change != Change.OPENED);
    if (change.ends() && !format.cloud()) {
      due = 0;
      burst = new WireBurst();
      fromWire = null;
    }
  }

  private Performed begin(Action action, Entry entry) {
    Performed performed =
        new Performed(action, entry, judge.findings().scope(), situation(entry.time()));
    latest = performed;
    listener.accept(performed);
    return performed;
  }
}
