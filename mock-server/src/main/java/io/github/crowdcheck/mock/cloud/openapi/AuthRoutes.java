package io.github.crowdcheck.mock.cloud.openapi;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.cloud.state.Cloud;
import io.github.crowdcheck.mock.cloud.state.Ids;
import io.github.crowdcheck.mock.cloud.state.Logins;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** Codes and tokens, and the page on which a streamer approves a login. */
final class AuthRoutes {
  private AuthRoutes() {}

  static void addTo(Routes routes, Cloud cloud) {
    Logins logins = cloud.logins();
    Function<Call, JsonNode> extend =
        call -> token(cloud.tokens().extend(Body.text(call.body(), "jti")));
    routes.json(
        "POST /auth/application/code",
        call ->
            cloud.describeCode(
                logins.newCode(call.body(), Duration.ZERO, (code, approved) -> {}), call.body()));
    routes.json(
        "POST /auth/application/token",
        call ->
            call.body().has("jti") && !call.body().has("code")
                ? extend.apply(call)
                : token(logins.exchange(call.body())));
    routes.json("POST /auth/token/extend", extend);
    routes.json(
        "POST /auth/application/app-token", call -> token(logins.applicationToken(call.body())));
    routes.json(
        "POST /auth/application/instance",
        call -> {
          logins.checkCredentials(call.body());
          return Body.object().put("instanceID", Ids.next("instance"));
        });
    routes.json(
        "DELETE /auth/token",
        call -> {
          cloud.tokens().revoke(call.token());
          return Body.object();
        });
    routes.page("GET /code/*", call -> approval(logins, call.segment(1)));
    routes.page(
        "GET /",
        call ->
            call.query("connectionID").stream()
                .findFirst()
                .map(id -> approval(logins, id))
                .orElseGet(
                    () -> Routes.Page.html(200, "This is CrowdCheck's mock of Crowd Control.")));
    for (String decision : List.of("approve", "decline")) {
      routes.page(
          "POST /code/*/" + decision,
          call -> {
            logins.answer(call.segment(1), decision.equals("approve"));
            return approval(logins, call.segment(1));
          });
    }
  }

  /** Only an id that the mock made itself reaches the page, so it needs no escaping. */
  private static Routes.Page approval(Logins logins, String id) {
    return logins
        .isOpen(id)
        .map(
            open ->
                Routes.Page.html(
                    200,
                    open
                        ? "A game asks to log in as CrowdCheck's test streamer.<form"
                            + " method=post><button autofocus formaction=/code/"
                            + id
                            + "/approve>Approve</button> <button formaction=/code/"
                            + id
                            + "/decline>Decline</button></form>"
                        : "This login has been answered. You can close this page."))
        .orElseGet(() -> Routes.Page.html(404, "CrowdCheck has no such login."));
  }

  private static JsonNode token(String token) {
    return Body.object().put("token", token);
  }
}
