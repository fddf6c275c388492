package io.github.crowdcheck.suite.rules.cloud;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.cloud.message.CloudNote;
import io.github.crowdcheck.mock.cloud.openapi.OpenApi;
import io.github.crowdcheck.mock.cloud.rpc.Rpc;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Orders;
import io.github.crowdcheck.suite.rules.effect.PresenceCheck;
import io.github.crowdcheck.suite.rules.effect.Reply;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a PubSub or HTTP conversation out of a transcript, for its own checks and for the orders.
 */
public final class CloudReader implements Consumer<Entry> {

  /**
   * After these a mod has reason to hang up: it may have finished logging in, or have been turned
   * away.
   */
  private static final Pattern ALLOWS_HANG_UP =
      Pattern.compile(
          "whoami|login-success|application-auth-code.*|subscription-result|bad-request|game-session-st.*");

  /** Purchases are noted on no connection, as they belong to the session. */
  private static final int SESSION = 0;

  private final Findings findings;
  private final Orders orders;
  private final PresenceCheck presence;

  private @Nullable Entry request;
  private Duration clockShift = Duration.ZERO;

  public CloudReader(
      Findings findings, Orders orders, PresenceCheck presence, MenuCheck menu, TokenCheck tokens) {
    this.findings = findings;
    this.orders = orders;
    this.presence = presence;

    List.of(
            new AccessCheck(findings),
            new RpcCheck(findings),
            new OwnershipCheck(findings, orders),
            new CancellationCheck(orders),
            new LifeCheck(findings),
            new ArgumentCheck(findings),
            menu,
            new SessionRulesCheck(findings),
            new HeaderCheck(findings),
            tokens,
            new PersistenceCheck(findings, orders))
        .forEach(orders::addCheck);
  }

  @Override
  public void accept(Entry entry) {
    Event event = entry.event();
    if (event instanceof Event.HttpCall
        || (event instanceof Event.Message message && message.direction() == Direction.FROM_MOD)) {
      request = entry;
    } else if (event instanceof Event.Message message
        && ALLOWS_HANG_UP
            .matcher(Body.orMissing(message.data().toString()).path("type").asText())
            .matches()) {
      presence.allowHangUp(entry.connection());
    } else if (event instanceof Event.Connection change
        && change.change() != Change.HANDSHAKE_FAILED
        && (change.change().ends() || change.change() == Change.APP_ABSENT)) {
      orders.abandon(SESSION);
    } else if (event instanceof Event.Note) {
      readNote(entry);
    }
  }

  private void readNote(Entry entry) {
    if (entry.is(CloudNote.PongWithheld.class)) {
      presence.allowHangUp(entry.connection());
    }
    entry
        .note(CloudNote.Sale.class)
        .filter(sale -> sale.foreign().isEmpty())
        .ifPresent(sale -> place(sale, entry));
    entry
        .note(CloudNote.Cancel.class)
        .flatMap(note -> orders.find(note.request()))
        .ifPresent(Order::spoil);
    Entry call = request;
    if (call != null) {
      entry.note(CloudNote.Caller.class).ifPresent(caller -> readRpc(call, caller.player()));
      entry.note(CloudNote.Refused.class).ifPresent(refused -> readRefusal(call, refused, entry));
    }
    entry
        .note(CloudNote.ClockMoved.class)
        .ifPresent(moved -> clockShift = clockShift.plusMillis(moved.millis()));
    entry
        .note(RunNote.ModExited.class)
        .filter(exit -> exit.code() != 0)
        .ifPresent(exit -> orders.abandon(SESSION));
  }

  private void place(CloudNote.Sale sale, Entry entry) {
    orders.place(sale.request(), Order.Kind.START, sale.bought(), entry);
    if (clockShift.toDays() > 0) {
      orders
          .find(sale.request())
          .ifPresent(Order::spoil); // A mod whose token has expired cannot answer.
    }
  }

  private void readRpc(Entry call, String player) {
    JsonNode json = Body.orMissing(text(call));
    Rpc rpc =
        !(call.event() instanceof Event.HttpCall http)
            ? Rpc.overPubSub(
                (json.path("data").isTextual()
                        ? Body.orMissing(json.get("data").asText())
                        : json.path("data"))
                    .path("call"))
            : http.path().equals(OpenApi.RPC) ? Rpc.overHttp(json) : Rpc.atStart(json);
    List<Order> claimed = rpc.claimed().stream().flatMap(id -> orders.find(id).stream()).toList();
    Evidence evidence = claimed.isEmpty() ? findings.at(call) : claimed.get(0).through(call);
    orders.tell(CloudCheck.class, check -> check.onRpc(rpc, player, call, evidence));
    if (rpc.fatalFlaw().isPresent()) {
      spoilNamedIn(call);
      claimed.forEach(Order::spoil);
      return;
    }
    for (Rpc.Response response : rpc.responses()) {
      Order order = orders.find(response.request()).orElse(null);
      if (order == null) {
        orders.tell(OwnershipCheck.class, check -> check.onStray(response, call));
      } else if (!ask(OwnershipCheck.class, check -> check.fromOwner(order, player, call))
              .contains(false)
          && !ask(CloudCheck.class, check -> check.onResponse(order, response, player, call))
              .contains(false)) {
        orders.reply(
            order,
            new Reply(
                response.status().answer(),
                response.status().label(),
                response.timeRemaining(),
                response.message(),
                call));
      }
    }
  }

  private void readRefusal(Entry call, CloudNote.Refused note, Entry entry) {
    // The answer that follows the note shows the refusal.
    Evidence evidence = new Evidence(findings.scope(), call.index(), entry.index() + 1);
    if (ask(
            CloudCheck.class,
            check -> check.onRefusal(note.knownReason(), note.message(), call, evidence))
        .contains(true)) {
      spoilNamedIn(call);
    }
  }

  /** Asks every check of the type, whatever the earlier ones answered. */
  private <T extends CloudCheck> Set<Boolean> ask(Class<T> type, Predicate<T> question) {
    Set<Boolean> answers = new HashSet<>();
    orders.tell(type, check -> answers.add(question.test(check)));
    return answers;
  }

  /** The lost answer has its own finding, so its request need not wait for the deadline. */
  private void spoilNamedIn(Entry call) {
    String text = text(call);
    orders.pending().stream().filter(order -> text.contains(order.id())).forEach(Order::spoil);
  }

  private static String text(Entry call) {
    return (call.event() instanceof Event.HttpCall http
            ? http.body()
            : ((Event.Message) call.event()).data())
        .toString();
  }
}
