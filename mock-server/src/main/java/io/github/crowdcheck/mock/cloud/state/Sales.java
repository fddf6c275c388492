package io.github.crowdcheck.mock.cloud.state;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.cloud.message.CloudNote;
import io.github.crowdcheck.mock.cloud.message.Refusal;
import io.github.crowdcheck.mock.cloud.rpc.Rpc;
import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.effect.LifeCycle;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * Purchases, from the request to its outcome or refund, with the events that announce each step.
 */
public final class Sales {
  /** The service's own limit is not known. An official client retries for five minutes. */
  private static final Duration REFUND_AFTER = Duration.ofMinutes(6);

  private static final int REMEMBERED = 20_000;

  private final Cloud cloud;
  private final Map<String, CloudPurchase> open = new LinkedHashMap<>();
  private final Map<String, CloudPurchase> closed = new LinkedHashMap<>();

  Sales(Cloud cloud) {
    this.cloud = cloud;
  }

  /**
   * Buys an effect as a viewer would.
   *
   * @throws Refusal if the player has no session, or the menu does not offer the effect
   */
  public CloudPurchase buy(Player player, Effect effect) {
    if (!cloud.sessions().require(player).isOnSale(effect.code())) {
      throw new Refusal(
          Refusal.Reason.BAD_FIELD, "The effect \"" + effect.code() + "\" is not on sale");
    }
    return send(player, effect, payload -> {});
  }

  /** Sends a request whatever the menu says, after the editor has had its way with the payload. */
  public CloudPurchase send(Player player, Effect effect, Consumer<ObjectNode> editor) {
    GameSession session = cloud.sessions().require(player);
    String id = UUID.randomUUID().toString();
    ObjectNode payload = RequestPayload.of(id, effect, session, cloud);
    editor.accept(payload);
    CloudPurchase purchase =
        new CloudPurchase(id, session, effect, payload, cloud.journal().elapsed(), REFUND_AFTER);
    String foreign = foreign(payload, session);
    if (foreign.isEmpty()) {
      open.put(id, purchase);
      session.open.add(purchase);
    } else {
      close(purchase);
    }
    cloud
        .journal()
        .note(
            new CloudNote.Sale(
                id,
                player.ccUid(),
                effect.code(),
                effect.duration() == null ? 0 : effect.duration().toMillis(),
                payload.at("/requester/name").asText(),
                payload.at("/sourceDetails/type").asText(),
                foreign));
    announce(purchase, "effect-request", Body.object());
    return purchase;
  }

  public Optional<CloudPurchase> find(String id) {
    return Optional.ofNullable(open.getOrDefault(id, closed.get(id)));
  }

  /** Withdraws a purchase that is queued or running. A queued one is refunded. */
  public void cancel(CloudPurchase purchase) {
    if (!open.containsKey(purchase.id())) {
      return;
    }
    purchase.cancelled = true;
    close(purchase);
    cloud.journal().note(new CloudNote.Cancel(purchase.id()));
    announce(
        purchase,
        "effect-failure",
        Body.object().put("temporary", true).put("message", "Cancelled"));
    if (purchase.refunded()) {
      announce(purchase, "effect-refund", Body.object());
    } else {
      announceTimer(purchase, "end", Duration.ZERO);
    }
  }

  /** Announces that the service is trying the purchase again. */
  public void announceRetry(CloudPurchase purchase) {
    announce(purchase, "effect-retry", Body.object());
  }

  /** Announces that a viewer has bought coins. */
  public void exchangeCoins(Player player, int amount) {
    ObjectNode payload = Body.object();
    payload
        .putObject("exchanger")
        .put("name", "TestViewer")
        .put("profile", "twitch")
        .put("originID", "550001")
        .put("image", cloud.imageUrl());
    cloud.publish("pub", player, "coin-exchange", payload);
    cloud.publish(
        "prv",
        player,
        "coin-exchange",
        payload
            .deepCopy()
            .put("amount", amount)
            .put("bonus", 0)
            .put("coinType", "local")
            .put("source", "twitch-bits")
            .put("transactionID", UUID.randomUUID().toString()));
  }

  /** Lists an answered purchase as queued in one more poll, as a cache that lags would. */
  public void relist(CloudPurchase purchase) {
    purchase.relisted = true;
    purchase.session.open.add(purchase);
  }

  /** Returns the answer to a poll for the players. */
  public ObjectNode queues(List<Player> players) {
    ObjectNode answer = Body.object();
    ArrayNode queued = answer.putArray("currentEffects");
    ArrayNode timed = answer.putArray("activeTimed");
    for (CloudPurchase purchase :
        players.stream()
            .flatMap(player -> cloud.sessions().of(player).stream())
            .flatMap(session -> session.open().stream())
            .toList()) {
      ObjectNode entry =
          Body.object()
              .put("ccUID", purchase.session.player().ccUid())
              .put("requestID", purchase.id());
      if (purchase.phase() == LifeCycle.Phase.PENDING || purchase.relisted) {
        ObjectNode waiting = entry.deepCopy().put("effectID", purchase.effect().code());
        Optional.ofNullable(purchase.payload.path("effect").get("duration"))
            .ifPresent(duration -> waiting.set("duration", duration));
        waiting.setAll(purchase.payload().retain("quantity", "parameters"));
        queued.add(waiting.put("status", "queued"));
      }
      purchase.relisted = false;
      if (!open.containsKey(purchase.id())) {
        purchase.session.open.remove(purchase);
      } else if (purchase.heard(Answer.SUCCESS)) {
        timed.add(
            entry.put(
                "status",
                purchase.phase() == LifeCycle.Phase.PAUSED
                    ? "pause"
                    : purchase.heard(Answer.RESUMED) ? "resume" : "begin"));
      }
    }
    return answer;
  }

  void take(Player caller, Rpc.Response response) {
    CloudPurchase purchase =
        find(response.request())
            .filter(found -> found.session.player().equals(caller))
            .orElseThrow(
                () ->
                    new Refusal(
                        Refusal.Reason.UNKNOWN_REQUEST,
                        "The user has no request \"" + response.request() + "\""));
    Answer answer = response.status().answer();
    // Official clients acknowledge a cancellation, and so may acknowledge their own failure's echo.
    if (purchase.cancelled || (purchase.refunded() && answer.refuses())) {
      return;
    }
    boolean first = purchase.phase() == LifeCycle.Phase.PENDING;
    Duration now = cloud.journal().elapsed();
    purchase.take(response, now);
    if (answer == Answer.UNAVAILABLE && open.containsKey(purchase.id())) {
      purchase.session.retired.add(purchase.effect().code());
    }
    if (purchase.phase() == LifeCycle.Phase.DONE || purchase.refunded()) {
      close(purchase);
    }
    if (!cloud.faults().echoes()) {
      return;
    }
    if (first && answer.succeeds()) {
      announce(purchase, "effect-success", Body.object());
    }
    switch (answer) {
      case FAILURE, UNAVAILABLE -> {
        announce(
            purchase,
            "effect-failure",
            Body.object()
                .put("temporary", answer == Answer.FAILURE)
                .put("message", response.message()));
        announce(purchase, "effect-refund", Body.object());
      }
      case SUCCESS -> announceTimer(purchase, "begin", purchase.remaining(now));
      case PAUSED -> announceTimer(purchase, "pause", purchase.remaining(now));
      case RESUMED -> announceTimer(purchase, "resume", purchase.remaining(now));
      case FINISHED -> announceTimer(purchase, "end", Duration.ZERO);
      default -> {}
    }
  }

  /** Refunds what has waited too long for an answer. */
  void tick() {
    Duration now = cloud.journal().elapsed();
    open.values().stream()
        .takeWhile(purchase -> purchase.refundAt.compareTo(now) < 0)
        .filter(purchase -> purchase.phase() == LifeCycle.Phase.PENDING)
        .toList()
        .forEach(this::cancel);
  }

  private void close(CloudPurchase purchase) {
    open.remove(purchase.id());
    purchase.session.open.remove(purchase);
    closed.put(purchase.id(), purchase);
    if (closed.size() > REMEMBERED) {
      closed.remove(closed.keySet().iterator().next());
    }
  }

  private void announceTimer(CloudPurchase purchase, String status, Duration left) {
    announce(
        purchase,
        "timed-effect-update",
        Body.object().put("status", status).put("timeRemaining", left.toMillis()));
  }

  private void announce(CloudPurchase purchase, String type, ObjectNode more) {
    ObjectNode payload = purchase.payload().setAll(more);
    cloud.publish("pub", purchase.session.player(), type, payload);
    cloud.publish(
        "prv",
        purchase.session.player(),
        type,
        RequestPayload.priced(payload, purchase.session.definition(purchase.effect().code())));
  }

  private static String foreign(JsonNode payload, GameSession session) {
    String type = payload.at("/effect/type").asText("game");
    if (!type.equals("game")) {
      return "an effect of type " + type;
    }
    if (!payload.at("/gamePack/gamePackID").asText(session.packId()).equals(session.packId())) {
      return CloudNote.Sale.OTHER_PACK;
    }
    return payload
            .at("/target/ccUID")
            .asText(session.player().ccUid())
            .equals(session.player().ccUid())
        ? ""
        : "another user's request";
  }
}
