package io.github.crowdcheck.mock.cloud;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.cloud.state.CloudPurchase;
import io.github.crowdcheck.mock.cloud.state.CloudSettings;
import io.github.crowdcheck.mock.cloud.state.GameSession;
import io.github.crowdcheck.mock.cloud.state.Player;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.pack.GamePack;
import io.github.crowdcheck.mock.tls.LocalCa;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.MaskingFilter;
import io.github.crowdcheck.mock.transcript.Transcript;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * A mock cloud, and the JDK's clients for it. JSON in these tests is written with single quotes.
 */
abstract class CloudFixture {
  static final Duration LIMIT = Duration.ofSeconds(20);
  static final String PACK =
      """
      {'meta':{'name':{'public':'The Toy','sort':'Toy'},'allowCustomEffects':true},'effects':{'game':{
        'heal':{'name':'Heal','price':25,'category':['Help'],'group':['body']},
        'slow':{'name':'Slow','price':50,'duration':{'value':15},'group':['body']},
        'secret':{'name':'Secret','price':1,'hidden':true}}}}\
      """;
  static final HttpClient HTTP = HttpClient.newHttpClient();

  @TempDir Path folder;
  final List<Entry> entries = new CopyOnWriteArrayList<>();
  MockCloud mock;

  record Reply(int status, JsonNode body) {
    String text(String key) {
      assertThat(status).as("%s", body).isEqualTo(200);
      return body.path(key).asText();
    }

    String error() {
      return status + " " + body.path("code").asText() + " " + body.path("message").asText();
    }
  }

  @BeforeEach
  void start() throws IOException {
    restart(CloudSettings.of(GamePack.of(json(PACK))));
  }

  @AfterEach
  void stop() {
    mock.close();
  }

  void restart(CloudSettings settings) throws IOException {
    if (mock != null) {
      mock.close();
    }
    Transcript transcript = new Transcript();
    transcript.subscribe(new MaskingFilter(transcript.secrets(), entries::add));
    mock =
        MockCloud.start(
            settings,
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            LocalCa.in(folder),
            transcript);
  }

  static JsonNode json(String text) {
    return Body.parse(text.replace('\'', '"'));
  }

  static JsonNode claims(String token) {
    return Body.parse(new String(Base64.getDecoder().decode(token.split("\\.", -1)[1]), UTF_8));
  }

  Reply call(String route, String token, String body, String... headers) {
    String[] parts = route.split(" ", 2);
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(mock.apiUrl(false) + parts[1]))
            .timeout(LIMIT)
            .method(parts[0], HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')));
    if (!token.isEmpty()) {
      request.header("Authorization", "cc-auth-token " + token);
    }
    HttpResponse<String> response =
        HTTP.sendAsync(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofString())
            .join();
    return new Reply(response.statusCode(), Body.orMissing(response.body()));
  }

  String logIn(String more) {
    String code =
        call("POST /auth/application/code", "", "{'appID':'toy'" + more + "}").text("code");
    return call(
            "POST /auth/application/token",
            "",
            "{'appID':'toy','secret':'s3cret-of-the-toy-app','code':'" + code + "'}")
        .text("token");
  }

  /** Logs in with every scope, starts a session, and returns the token. */
  String play() {
    String token = logIn("");
    call("POST /game-session/start", token, "{'gamePackID':'Toy'}").text("gameSessionID");
    return token;
  }

  CloudPurchase buy(String effect) {
    return mock.with(
        cloud ->
            cloud
                .sales()
                .buy(
                    Player.FIRST,
                    effect.equals("slow")
                        ? Effect.of(effect).lasting(Duration.ofSeconds(15))
                        : Effect.of(effect)));
  }

  <T> T session(Function<GameSession, T> query) {
    return mock.with(cloud -> query.apply(cloud.sessions().require(Player.FIRST)));
  }

  /** A PubSub socket. */
  final class Sub implements WebSocket.Listener {
    private final BlockingQueue<String> inbox = new LinkedBlockingQueue<>();
    private final StringBuilder parts = new StringBuilder();
    final WebSocket socket =
        HTTP.newWebSocketBuilder().buildAsync(URI.create(mock.pubSubUrl(false)), this).join();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      parts.append(part);
      if (last) {
        inbox.add(parts.toString());
        parts.setLength(0);
      }
      from.request(1);
      return null;
    }

    @Override
    public CompletionStage<?> onPong(WebSocket from, ByteBuffer payload) {
      return onText(from, "pong frame", true);
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
      return onText(from, "closed " + code, true);
    }

    Sub send(String text) {
      socket.sendText(text.replace('\'', '"'), true).join();
      return this;
    }

    Sub rpc(String token, String method, String args) {
      return send(
          "{'action':'rpc','data':{'token':'"
              + token
              + "','call':{'type':'call','id':'c','method':'"
              + method
              + "','args':"
              + args
              + "}}}");
    }

    JsonNode subscribe(String credential, String topics) throws InterruptedException {
      return send("{'action':'subscribe','data':{" + credential + "'topics':[" + topics + "]}}")
          .next("direct subscription-result");
    }

    String next() throws InterruptedException {
      return requireNonNull(inbox.poll(LIMIT.toSeconds(), TimeUnit.SECONDS), "no message came");
    }

    /** Returns the next event's payload, after checking its domain and type. */
    JsonNode next(String kind) throws InterruptedException {
      JsonNode event = Body.parse(next());
      assertThat(event.path("domain").asText() + " " + event.path("type").asText())
          .as("%s", event)
          .isEqualTo(kind);
      assertThat(event.path("timestamp").isIntegralNumber()).isTrue();
      return event.get("payload");
    }

    /** Shows that all earlier requests have been handled, and that no event is waiting. */
    void sync() throws InterruptedException {
      assertThat(send("{'action':'ping'}").next()).isEqualTo("pong");
    }
  }
}
