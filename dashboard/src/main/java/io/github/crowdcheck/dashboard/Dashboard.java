package io.github.crowdcheck.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.wire.Sockets;
import io.github.crowdcheck.suite.action.RequestFormat;
import io.github.crowdcheck.suite.lint.TranscriptGrader;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.scenario.RunContext;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLEncoder;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Serves the page and the API. The page asks for what is new, so a tab that does not read holds up
 * nothing but itself.
 */
public final class Dashboard implements AutoCloseable {
  private static final int MAX_BODY = 1 << 16;
  private static final String JSON = "application/json";
  private static final Map<String, String> FILES =
      Map.of(
          "/",
          "text/html",
          "/dashboard.css",
          "text/css",
          "/dashboard.js",
          "text/javascript",
          "/openapi.json",
          JSON);

  /** A name that an outside page could point at this machine is never one of these. */
  private static final Pattern DIRECT =
      Pattern.compile("(?i)localhost|[\\d.]+|\\[[\\p{XDigit}:.]+]");

  private record Answer(int status, String type, String body) {
    static Answer of(JsonNode json) {
      return new Answer(200, JSON, json.toString());
    }
  }

  private final HttpServer server;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(Sockets.daemons("dashboard"));
  private final String host;
  private final String token;
  private final Views views;
  private final Map<String, Function<JsonNode, JsonNode>> posts = new HashMap<>();

  /**
   * Starts serving, on the settings' host.
   *
   * @param token what callers must present; beyond loopback one is made up if there is none
   */
  public Dashboard(
      RunContext context,
      TranscriptGrader grader,
      RecentEntries history,
      int port,
      Optional<String> token)
      throws IOException {
    host = context.settings().host();
    InetSocketAddress address = new InetSocketAddress(host, port);
    server = HttpServer.create(address, 0);
    this.token =
        token.orElse(address.getAddress().isLoopbackAddress() ? "" : UUID.randomUUID().toString());
    ScenarioExporter exporter =
        new ScenarioExporter(
            context.conversation().actions(), new RequestFormat(context.settings()));
    views = new Views(context, grader, history, exporter);
    Controls controls = new Controls(context);
    posts.put("/api/purchases", controls::purchase);
    Map.<String, Consumer<JsonNode>>of(
            "game",
            controls::game,
            "drop",
            controls::drop,
            "expire",
            controls::expire,
            "fail",
            controls::fail,
            "logins",
            controls::logins,
            "crowd",
            controls::crowd)
        .forEach(
            (name, control) ->
                posts.put(
                    "/api/" + name,
                    body -> {
                      control.accept(body);
                      return Body.object();
                    }));
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  /**
   * Returns the page's address. A token follows the {@code #}, which browsers keep to themselves.
   */
  public String url() {
    InetSocketAddress address = server.getAddress();
    return "http://"
        + Sockets.authority(
            address.getAddress().isAnyLocalAddress()
                ? new InetSocketAddress(InetAddress.getLoopbackAddress(), address.getPort())
                : new InetSocketAddress(host, address.getPort()))
        + "/"
        + (token.isEmpty() ? "" : "#" + URLEncoder.encode(token, UTF_8).replace("+", "%20"));
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void handle(HttpExchange exchange) throws IOException {
    Answer answer;
    try {
      admit(exchange);
      answer = route(exchange);
    } catch (BadRequest refusal) {
      answer = error(refusal.status, refusal.field, refusal.getMessage());
    } catch (ScenarioAborted abort) {
      answer = error(409, "", abort.reason());
    }
    byte[] body = answer.body().getBytes(UTF_8);
    exchange
        .getResponseHeaders()
        .putAll(
            Map.of(
                "Content-Type",
                List.of(answer.type() + "; charset=utf-8"),
                "Cache-Control",
                List.of("no-store"),
                "X-Content-Type-Options",
                List.of("nosniff"),
                "Content-Security-Policy",
                List.of("default-src 'self'; img-src data:; frame-ancestors 'none'")));
    try (exchange) {
      exchange.sendResponseHeaders(answer.status(), body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private void admit(HttpExchange exchange) {
    UnaryOperator<String> header =
        name -> Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst(name), "");
    String name = header.apply("Host").replaceFirst(":\\d+$", "");
    if (!DIRECT.matcher(name).matches() && !name.equalsIgnoreCase(host)) {
      throw new BadRequest(403, "Host", "The Host header names another machine.");
    }
    if (!header.apply("Origin").isEmpty()
        && !header.apply("Origin").equals("http://" + header.apply("Host"))) {
      throw new BadRequest(403, "Origin", "The Origin header names another site.");
    }
    if (!token.isEmpty()
        && exchange.getRequestURI().getPath().startsWith("/api/")
        && !MessageDigest.isEqual(
            header.apply("Authorization").getBytes(UTF_8), ("Bearer " + token).getBytes(UTF_8))) {
      throw new BadRequest(
          401,
          "Authorization",
          "Give the token that serve printed, as Authorization: Bearer TOKEN.");
    }
  }

  private Answer route(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    Function<JsonNode, JsonNode> post = posts.get(path);
    if (!exchange.getRequestMethod().equals(post == null ? "GET" : "POST")) {
      throw new BadRequest(
          post == null ? 404 : 405,
          "",
          "There is no route " + exchange.getRequestMethod() + " " + path + ".");
    }
    if (post != null) {
      return Answer.of(post.apply(body(exchange)));
    }
    String type = FILES.get(path);
    if (type != null) {
      try (InputStream file =
          requireNonNull(
              Dashboard.class.getResourceAsStream(
                  path.equals("/") ? "index.html" : path.substring(1)))) {
        return new Answer(200, type, new String(file.readAllBytes(), UTF_8));
      }
    }
    return switch (path) {
      case "/api/state" -> Answer.of(views.state());
      case "/api/log" -> Answer.of(views.log(query(exchange, "after").orElse(-1L)));
      case "/api/raw" ->
          Answer.of(
              views.raw(query(exchange, "index").orElseThrow(() -> CallFields.missing("index"))));
      case "/api/recording" -> new Answer(200, "application/jsonl", views.recording());
      case "/api/scenario" -> new Answer(200, "text/plain", views.scenario());
      default ->
          throw new BadRequest(
              404, "", "There is no route GET " + path + ". /openapi.json lists them.");
    };
  }

  private static JsonNode body(HttpExchange exchange) throws IOException {
    byte[] bytes = exchange.getRequestBody().readNBytes(MAX_BODY + 1);
    if (bytes.length > MAX_BODY) {
      throw new BadRequest(413, "", "The body is over " + MAX_BODY + " bytes.");
    }
    JsonNode json = bytes.length == 0 ? Body.object() : Body.orMissing(new String(bytes, UTF_8));
    if (!json.isObject()) {
      throw new BadRequest(400, "", "The body is not a JSON object.");
    }
    return json;
  }

  private static Optional<Long> query(HttpExchange exchange, String key) {
    String query = exchange.getRequestURI().getQuery();
    if (query != null && !query.matches(key + "=-?\\d{1,18}")) {
      throw BadRequest.field(key, "must be a whole number, and the only parameter");
    }
    return Optional.ofNullable(query)
        .map(given -> Long.parseLong(given.substring(key.length() + 1)));
  }

  private static Answer error(int status, String field, @Nullable String message) {
    ObjectNode json = Body.object().put("error", message);
    return new Answer(status, JSON, (field.isEmpty() ? json : json.put("field", field)).toString());
  }
}
