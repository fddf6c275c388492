package io.github.crowdcheck.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.MockCloud;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.cloud.openapi.OpenApi;
import io.github.crowdcheck.mock.wire.Sockets;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.time.Instant;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * A game server's side of the load: it links players, and answers each effect with success under
 * that player's token.
 */
final class LinkedPlayers implements AutoCloseable {
  private static final int PLAYERS_PER_POLL = 100;

  /** By request id, the ccUIDs of the players for whom it arrived. */
  final Map<String, List<String>> received = new ConcurrentHashMap<>();

  private final ExecutorService threads = Executors.newFixedThreadPool(2, Sockets.daemons("load"));
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).executor(threads).build();
  private final Map<String, String> tokens = new LinkedHashMap<>();
  private final MockCloud mock;
  private final String appToken;

  LinkedPlayers(MockCloud mock) {
    this.mock = mock;
    appToken = call("/auth/application/app-token", "", credentials()).path("token").asText();
  }

  /**
   * Logs one more player in, and starts a session. With {@code subscribe}, the player gets a
   * socket.
   */
  void link(boolean subscribe) {
    String code = call("/auth/application/code", "", credentials()).path("code").asText();
    String token =
        call("/auth/application/token", "", credentials().put("code", code)).path("token").asText();
    String player =
        Body.parse(new String(Base64.getUrlDecoder().decode(token.split("\\.", -1)[1]), UTF_8))
            .path("ccUID")
            .asText();
    tokens.put(player, token);
    call("/game-session/start", token, Body.object().put("gamePackID", "Load"));
    if (subscribe) {
      ObjectNode data =
          Body.object().put("token", token).set("topics", Body.array(List.of("pub/" + player)));
      Subscriber subscriber = new Subscriber(player, token);
      subscriber.send(
          http.newWebSocketBuilder()
              .buildAsync(URI.create(mock.pubSubUrl(false)), subscriber)
              .join(),
          "subscribe",
          data);
    }
  }

  /** Polls every player's queue once, and answers what is in it. */
  void poll() {
    List<String> players = List.copyOf(tokens.keySet());
    for (int from = 0; from < players.size(); from += PLAYERS_PER_POLL) {
      String query =
          players.subList(from, Math.min(players.size(), from + PLAYERS_PER_POLL)).stream()
              .map(player -> "ccUIDs=" + player)
              .collect(joining("&"));
      for (JsonNode effect :
          call(OpenApi.QUEUES + "?" + query, appToken, null).path("currentEffects")) {
        String player = effect.path("ccUID").asText();
        call(OpenApi.RPC, tokens.getOrDefault(player, ""), success(player, effect));
      }
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }

  private ObjectNode success(String player, JsonNode request) {
    String id = request.path("requestID").asText();
    received.computeIfAbsent(id, key -> new CopyOnWriteArrayList<>()).add(player);
    ObjectNode call =
        Body.object()
            .put("type", "call")
            .put("id", UUID.randomUUID().toString())
            .put("method", "effectResponse");
    call.putArray("args")
        .addObject()
        .put("id", UUID.randomUUID().toString())
        .put("request", id)
        .put("stamp", Instant.now().getEpochSecond())
        .put("status", "success")
        .put("message", "");
    return call;
  }

  private static ObjectNode credentials() {
    return Body.object().put("appID", "load").put("secret", "secret-of-the-load-test");
  }

  private JsonNode call(String path, String token, @Nullable JsonNode body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(mock.apiUrl(false) + path)).timeout(Contender.PATIENCE);
    if (!token.isEmpty()) {
      request.header("Authorization", "cc-auth-token " + token);
    }
    if (body != null) {
      request
          .header("Content-Type", "application/json")
          .POST(HttpRequest.BodyPublishers.ofString(body.toString()));
    }
    try {
      HttpResponse<String> answer =
          http.send(request.build(), HttpResponse.BodyHandlers.ofString());
      if (answer.statusCode() != 200) {
        throw new IllegalStateException(path + " was refused: " + answer.body());
      }
      return Body.parse(answer.body());
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(path + " failed", e);
    }
  }

  private final class Subscriber implements WebSocket.Listener {
    private final String player;
    private final String token;
    private final StringBuilder parts = new StringBuilder();
    private CompletableFuture<?> sending = CompletableFuture.completedFuture(0);

    Subscriber(String player, String token) {
      this.player = player;
      this.token = token;
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
      parts.append(part);
      if (last) {
        JsonNode event = Body.parse(parts.toString());
        parts.setLength(0);
        if (event.path("type").asText().equals("effect-request")) {
          send(
              socket,
              "rpc",
              Body.object()
                  .put("token", token)
                  .set("call", success(player, event.path("payload"))));
        }
      }
      socket.request(1);
      return null;
    }

    synchronized void send(WebSocket socket, String action, JsonNode data) {
      String text = Body.object().put("action", action).set("data", data).toString();
      sending = sending.thenCompose(sent -> socket.sendText(text, true));
    }
  }
}
