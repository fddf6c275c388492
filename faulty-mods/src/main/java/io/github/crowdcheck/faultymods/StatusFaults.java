package io.github.crowdcheck.faultymods;

import com.google.gson.JsonObject;
import io.github.crowdcheck.samplemod.Protocol;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/** Faults in reporting the menu and the game's state. */
final class StatusFaults {
  private static final Predicate<JsonObject> MENU = Json.type(Protocol.MENU_UPDATE);
  private static final Predicate<JsonObject> STATE = Json.type(Protocol.GAME_UPDATE);

  private StatusFaults() {}

  static List<Fault> all() {
    AtomicReference<String> lastMenu = new AtomicReference<>("");
    AtomicBoolean paused = new AtomicBoolean();
    return List.of(
        new Fault("menu-stuck", "greys its effects out for a pause, and never brings them back")
            .omitting(
                MENU.and(update -> Protocol.number(update, "status", 0) == Protocol.SELECTABLE)),
        new Fault(
                "menu-stuck-after-effect",
                "greys a timed effect out while it runs, and never brings it back")
            .omitting(MENU)
            .responses(
                Json.TIMED.and(Json.status(Protocol.SUCCESS)),
                (answer, wire) -> {
                  wire.toApp(answer);
                  wire.toApp("{\"id\":0,\"type\":1,\"status\":131,\"ids\":[\"slow\"]}");
                }),
        new Fault(
                "ignores-polls", "never reports the game's state, although its pack has it polled")
            .omitting(STATE),
        new Fault("state-stuck", "never reports that the game is ready again")
            .omitting(STATE.and(update -> Protocol.text(update, "state", "").equals("Ready"))),
        new Fault(
                "menu-sent-once",
                "sends a menu only if it differs from the last, even on a new connection")
            .omitting(
                MENU.and(
                    update -> lastMenu.getAndSet(update.toString()).equals(update.toString()))),
        new Fault("menu-every-frame", "sends its menu on every frame")
            .responses(
                MENU.and(update -> Protocol.number(update, "status", 0) == Protocol.SELECTABLE),
                (update, wire) ->
                    LongStream.range(0, 60)
                        .forEach(frame -> wire.later(frame * 16, () -> wire.toApp(update)))),
        new Fault("starts-when-paused", "reports a paused game, and runs instant effects in it")
            .keys(
                (key, mod) -> {
                  paused.set(key.equals("pause"));
                  mod.press(key);
                })
            .requests(
                request -> paused.get() && Protocol.text(request, "code", "").equals("heal"),
                (request, wire) ->
                    wire.toApp(Protocol.answer(Json.id(request), Protocol.SUCCESS))));
  }
}
