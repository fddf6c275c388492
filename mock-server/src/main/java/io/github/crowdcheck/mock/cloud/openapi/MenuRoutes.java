package io.github.crowdcheck.mock.cloud.openapi;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.cloud.state.Cloud;
import io.github.crowdcheck.mock.cloud.state.Menus;

/** Custom effects and overrides. */
final class MenuRoutes {
  private static final String WRITE = "custom-effects:write";

  private MenuRoutes() {}

  static void addTo(Routes routes, Cloud cloud) {
    Menus menus = cloud.menus();
    routes.json(
        "PUT " + OpenApi.CUSTOM_EFFECTS,
        call -> listing(menus.putCustom(call.token().user(WRITE), call.body())));
    routes.json(
        "POST " + OpenApi.CUSTOM_EFFECTS + "/delete",
        call -> listing(menus.deleteCustom(call.token().user(WRITE), call.body())));
    routes.json(
        "GET " + OpenApi.CUSTOM_EFFECTS,
        call ->
            listing(
                menus.custom(
                    call.token().user("custom-effects:read"),
                    call.query("gamePackID").stream()
                        .findFirst()
                        .orElseGet(() -> Body.text(call.body(), "gamePackID")))));
    routes.json(
        "POST /menu/effects",
        call -> {
          menus.override(call.token().user(), call.body());
          return Body.object();
        });
    routes.json(
        "POST /menu/effects/default",
        call -> {
          call.token();
          menus.override(null, call.body());
          return Body.object();
        });
  }

  /**
   * The guide allows null in place of no effects, and clients trip over it, so the mock sends that.
   */
  private static JsonNode listing(JsonNode effects) {
    return Body.object().set("customEffects", effects.isEmpty() ? null : effects);
  }
}
