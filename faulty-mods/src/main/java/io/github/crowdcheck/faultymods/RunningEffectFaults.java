package io.github.crowdcheck.faultymods;

import com.google.gson.JsonObject;
import io.github.crowdcheck.samplemod.Protocol;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;

/** Faults in how a running effect ends, and in what is said about it. */
final class RunningEffectFaults {
  private static final Predicate<JsonObject> TIMED_START =
      Json.START.and(request -> request.has("duration"));
  private static final Predicate<JsonObject> FINISHED = Json.status(Protocol.FINISHED);
  private static final Predicate<JsonObject> PAUSE_REPORT =
      Json.status(Protocol.PAUSED).or(Json.status(Protocol.RESUMED));

  private RunningEffectFaults() {}

  static List<Fault> all() {
    return List.of(
        new Fault("test-ends-effect", "ends a running effect when it is tested")
            .requests(
                Json.type(Protocol.TEST),
                (request, wire) -> {
                  wire.toMod(Json.with(request, "type", Protocol.STOP));
                  wire.toMod(request);
                }),
        testForgetsEffect(),
        secondEndsWithFirst(),
        new Fault("finished-twice", "sends Finished again on the next frame")
            .responses(
                FINISHED,
                (answer, wire) -> {
                  wire.toApp(answer);
                  wire.toApp(answer);
                }),
        new Fault("pause-as-keep-alive", "sends Paused and Resumed with type 255")
            .editing(PAUSE_REPORT, answer -> answer.addProperty("type", Protocol.KEEP_ALIVE)),
        new Fault("unavailable-as-keep-alive", "sends Unavailable with type 255")
            .editing(
                Json.status(Protocol.UNAVAILABLE),
                answer -> answer.addProperty("type", Protocol.KEEP_ALIVE)),
        noticesTheEndLate());
  }

  private static Fault testForgetsEffect() {
    AtomicLong running = new AtomicLong();
    AtomicLong forgotten = new AtomicLong(-1);
    return new Fault("test-forgets-effect", "forgets a running effect when it is tested")
        .requests(
            TIMED_START,
            (request, wire) -> {
              running.set(Json.id(request));
              wire.toMod(request);
            })
        .requests(
            Json.type(Protocol.TEST),
            (request, wire) -> {
              forgotten.set(running.get());
              wire.toMod(request);
            })
        .omitting(FINISHED.and(answer -> Json.id(answer) == forgotten.get()));
  }

  private static Fault secondEndsWithFirst() {
    return new Fault(
            "second-ends-with-first",
            "ends every purchase of an effect when the first one's time is over")
        .responses(
            FINISHED,
            (answer, wire) -> {
              wire.toApp(answer);
              wire.toMod(Protocol.message(0, Protocol.STOP));
            });
  }

  /** The timer runs half a second longer than the mod says, and counts on below 0. */
  private static Fault noticesTheEndLate() {
    return new Fault(
            "negative-remaining",
            "notices the end of an effect late, and reports a negative time if paused then")
        .requests(
            request -> request.has("duration"),
            (request, wire) ->
                wire.toMod(
                    Json.with(request, "duration", Protocol.number(request, "duration", 0) + 500)))
        .editing(
            Json.TIMED.and(FINISHED.negate()),
            answer -> answer.addProperty("timeRemaining", Json.remaining(answer) - 500));
  }
}
