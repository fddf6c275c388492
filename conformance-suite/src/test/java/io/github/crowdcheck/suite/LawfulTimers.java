package io.github.crowdcheck.suite;

import com.google.gson.JsonObject;
import io.github.crowdcheck.faultymods.Fault;
import io.github.crowdcheck.faultymods.Json;
import io.github.crowdcheck.faultymods.Wire;
import io.github.crowdcheck.samplemod.Protocol;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;

/** The habits of {@link LawfulMod} that change how its timed effect runs. */
final class LawfulTimers {
  private static final String TIMED = "slow";
  private static final Predicate<JsonObject> TIMED_START = Json.START.and(Json.code(TIMED));
  private static final Predicate<JsonObject> FINISHED = Json.status(Protocol.FINISHED);
  private static final Predicate<JsonObject> OVER = FINISHED.or(Json.status(Protocol.RETRY));

  private LawfulTimers() {}

  static Fault stopsUnderOwnId() {
    Set<Long> running = ConcurrentHashMap.newKeySet();
    Set<Long> stopped = ConcurrentHashMap.newKeySet();
    return new Fault("stops-under-own-id", "answers a Stop only under the Stop's id")
        .requests(
            TIMED_START,
            (request, wire) -> {
              running.add(Json.id(request));
              wire.toMod(request);
            })
        .requests(
            Json.type(Protocol.STOP),
            (stop, wire) -> {
              boolean any =
                  Protocol.text(stop, "code", TIMED).equals(TIMED) && stopped.addAll(running);
              wire.toMod(stop);
              wire.toApp(Protocol.answer(Json.id(stop), any ? Protocol.SUCCESS : Protocol.FAILURE));
            })
        .responses(
            OVER,
            (answer, wire) -> {
              running.remove(Json.id(answer));
              if (!stopped.remove(Json.id(answer)) || !FINISHED.test(answer)) {
                wire.toApp(answer);
              }
            });
  }

  static Fault oneAtATime() {
    AtomicLong running = new AtomicLong(-1);
    return new Fault("one-at-a-time", "answers Retry while the effect is running")
        .requests(
            TIMED_START.or(Json.type(Protocol.TEST).and(Json.code(TIMED))),
            (request, wire) -> {
              if (running.compareAndSet(-1, Json.START.test(request) ? Json.id(request) : -1)) {
                wire.toMod(request);
              } else {
                wire.toApp(Protocol.answer(Json.id(request), Protocol.RETRY, "Already running"));
              }
            })
        .editing(OVER, answer -> running.compareAndSet(Json.id(answer), -1));
  }

  static Fault waitForTheApp() {
    WaitingTimers timers = new WaitingTimers();
    return new Fault(
            "timers-wait", "stops its timers while the app is away, and then sends Resumed")
        .requests(TIMED_START, timers::start)
        .responses(Json.ANY, timers::report);
  }

  /**
   * The sample mod's timers run on. So each new connection starts them again, with the time that
   * they had left at the mod's last message to the app.
   */
  private static final class WaitingTimers {
    private final Set<Long> started = ConcurrentHashMap.newKeySet();
    private final Map<Long, Long> endsAt = new ConcurrentHashMap<>();
    private final Set<Long> restarting = ConcurrentHashMap.newKeySet();
    private final AtomicReference<Wire> current = new AtomicReference<>();
    private long lastHeard;

    void start(JsonObject request, Wire wire) {
      started.add(Json.id(request));
      wire.toMod(request);
    }

    void report(JsonObject message, Wire wire) {
      if (wire.ended()) {
        return;
      }
      if (!wire.equals(current.getAndSet(wire))) {
        endsAt.forEach((id, end) -> restart(id, Math.max(1, end - lastHeard), wire));
      }
      lastHeard = System.nanoTime() / 1_000_000;
      long id = Json.id(message);
      if (Json.ANSWER.test(message) && started.contains(id)) {
        if (restarting.contains(id)) {
          if (!Json.status(Protocol.SUCCESS).test(message)) {
            return;
          }
          restarting.remove(id);
          message.addProperty("status", Protocol.RESUMED);
        }
        if (OVER.test(message)) {
          started.remove(id);
          endsAt.remove(id);
        } else {
          endsAt.put(id, lastHeard + Json.remaining(message));
        }
      }
      wire.toApp(message);
    }

    private void restart(long id, long millis, Wire wire) {
      JsonObject request = Protocol.message(id, Protocol.START);
      request.addProperty("code", TIMED);
      request.addProperty("duration", millis);
      restarting.add(id);
      wire.toMod(request);
    }
  }
}
