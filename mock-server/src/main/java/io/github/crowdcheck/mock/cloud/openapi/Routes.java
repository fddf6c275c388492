package io.github.crowdcheck.mock.cloud.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.cloud.message.Refusal;
import io.github.crowdcheck.mock.cloud.state.Cloud;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Event;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The table of routes. A star stands for one path segment. */
final class Routes {
  /** What a route answers. */
  record Page(int status, String contentType, ByteRun body) {
    static Page json(int status, JsonNode body) {
      return new Page(status, "application/json", ByteRun.of(body.toString(), UTF_8));
    }

    static Page html(int status, String text) {
      return new Page(
          status,
          "text/html; charset=utf-8",
          ByteRun.of(
              "<!doctype html><title>CrowdCheck</title><body style='font:18px system-ui;margin:15vh"
                  + " auto;max-width:30em'><p>"
                  + text,
              UTF_8));
    }
  }

  private final Map<Pattern, Function<Call, Page>> table = new LinkedHashMap<>();
  private final Cloud cloud;

  Routes(Cloud cloud) {
    this.cloud = cloud;
    AuthRoutes.addTo(this, cloud);
    SessionRoutes.addTo(this, cloud);
    MenuRoutes.addTo(this, cloud);
    DirectoryRoutes.addTo(this, cloud);
  }

  /**
   * Adds a route that answers 200 with JSON. Official clients take no other success, and no empty
   * body.
   */
  void json(String route, Function<Call, JsonNode> handler) {
    page(route, call -> Page.json(200, handler.apply(call)));
  }

  /** Adds a route of {@code trpc.crowdcontrol.live}, which wraps its answers. */
  void trpc(String route, Function<Call, JsonNode> handler) {
    json(
        route, call -> Body.object().set("result", Body.object().set("data", handler.apply(call))));
  }

  void page(String route, Function<Call, Page> handler) {
    table.put(Pattern.compile(route.replace(".", "\\.").replace("*", "[^/]+")), handler);
  }

  Page answer(Event.HttpCall request) {
    return Stream.of(
            request.header("x-http-method-override").toUpperCase(Locale.ROOT), request.method())
        .flatMap(
            method ->
                table.entrySet().stream()
                    .filter(
                        route -> route.getKey().matcher(method + " " + request.path()).matches()))
        .findFirst()
        .orElseThrow(
            () ->
                new Refusal(
                    Refusal.Reason.UNKNOWN_ROUTE,
                    "There is no route " + request.method() + " " + request.path()))
        .getValue()
        .apply(new Call(request, cloud));
  }
}
