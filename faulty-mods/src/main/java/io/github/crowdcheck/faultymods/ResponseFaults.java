package io.github.crowdcheck.faultymods;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import io.github.crowdcheck.samplemod.Protocol;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Faults in how a response is written. */
final class ResponseFaults {
  private static final Predicate<JsonObject> SUCCESS = Json.status(Protocol.SUCCESS);
  private static final Pattern KEY = Pattern.compile("([{,]\")([a-z])(\\w*\":)");

  private ResponseFaults() {}

  static List<Fault> all() {
    AtomicLong counter = new AtomicLong(5000);
    return List.of(
        new Fault("json-by-hand", "pastes the viewer's name into its JSON unescaped")
            .responses(
                Json.ANSWER,
                (answer, wire) ->
                    wire.toApp(answer.toString().replace("\\\"", "\"").replace("\\\\", "\\"))),
        new Fault("bare-keys", "writes keys without quotes")
            .responses(
                Json.ANSWER,
                (answer, wire) ->
                    wire.toApp(answer.toString().replaceAll("([{,])\"(\\w+)\":", "$1$2:"))),
        new Fault("pascal-case-keys", "capitalises its keys")
            .responses(
                Json.ANY,
                (message, wire) ->
                    wire.toApp(
                        KEY.matcher(message.toString())
                            .replaceAll(
                                key ->
                                    key.group(1)
                                        + key.group(2).toUpperCase(Locale.ROOT)
                                        + key.group(3)))),
        new Fault("own-ids", "numbers its answers itself")
            .editing(Json.ANSWER, answer -> answer.addProperty("id", counter.incrementAndGet())),
        new Fault("no-id", "leaves the id out").editing(Json.ANSWER, answer -> answer.remove("id")),
        new Fault("signed-ids", "keeps the id in a signed 32-bit integer")
            .editing(Json.ANSWER, answer -> answer.addProperty("id", (int) Json.id(answer))),
        new Fault("quoted-ids", "writes the id as a string")
            .editing(
                Json.ANSWER, answer -> answer.addProperty("id", String.valueOf(Json.id(answer)))),
        new Fault("no-type", "leaves the type out")
            .editing(Json.ANSWER, answer -> answer.remove("type")),
        new Fault("invented-type", "answers with type 7")
            .editing(Json.ANSWER, answer -> answer.addProperty("type", 7)),
        new Fault("echoes-type", "answers a Start with the Start's own type")
            .editing(Json.ANSWER, answer -> answer.addProperty("type", Protocol.START)),
        new Fault("signed-types", "sends keep-alives with type -1")
            .responses(
                Json.ANSWER,
                (answer, wire) -> {
                  wire.toApp(Protocol.message(0, (byte) Protocol.KEEP_ALIVE));
                  wire.toApp(answer);
                }),
        new Fault("no-status", "leaves the status out of a Success")
            .editing(SUCCESS, answer -> answer.remove("status")),
        new Fault("invented-status", "answers with the status \"ok\"")
            .editing(SUCCESS, answer -> answer.addProperty("status", "ok")),
        new Fault("status-running", "answers a timed effect with Running")
            .editing(SUCCESS.and(Json.TIMED), answer -> answer.addProperty("status", 5)),
        new Fault("status-160", "sends RemoteScheduled under its old number")
            .responses(
                SUCCESS,
                (answer, wire) -> {
                  wire.toApp(Protocol.answer(Json.id(answer), 160));
                  wire.toApp(answer);
                }),
        new Fault("null-fields", "writes null for a timeRemaining that it does not have")
            .editing(
                Json.ANSWER.and(Json.TIMED.negate()),
                answer -> answer.add("timeRemaining", JsonNull.INSTANCE)),
        new Fault("answers-twice", "follows each Success with a Failure")
            .responses(
                SUCCESS.and(Json.TIMED.negate()),
                (answer, wire) -> {
                  wire.toApp(answer);
                  wire.toApp(Protocol.answer(Json.id(answer), Protocol.FAILURE));
                }),
        new Fault("retries-unknown", "answers Retry to an effect that it does not know")
            .editing(
                Json.status(Protocol.UNAVAILABLE),
                answer -> answer.addProperty("status", Protocol.RETRY)),
        new Fault("menu-as-answer", "sends menu updates with type 0")
            .editing(
                Json.type(Protocol.MENU_UPDATE),
                update -> update.addProperty("type", Protocol.EFFECT_RESPONSE)),
        new Fault("menu-without-ids", "sends menu updates that name no effect")
            .editing(Json.type(Protocol.MENU_UPDATE), update -> update.remove("ids")),
        new Fault("data-without-key", "leaves the key out of a data response")
            .editing(Json.type(Protocol.DATA), data -> data.remove("key")));
  }
}
