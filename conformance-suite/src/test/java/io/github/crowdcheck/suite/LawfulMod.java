package io.github.crowdcheck.suite;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.crowdcheck.faultymods.Fault;
import io.github.crowdcheck.faultymods.FaultyMod;
import io.github.crowdcheck.faultymods.Json;
import io.github.crowdcheck.mock.simpletcp.message.EffectStatus;
import io.github.crowdcheck.mock.simpletcp.message.WireEnum;
import io.github.crowdcheck.samplemod.Protocol;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;

/** The sample mod with habits that are unusual, but that the protocol allows. */
public final class LawfulMod {
  private static final int WAIT = 9;
  private static final int REMOTE_SCHEDULED = 10;

  /** The habits that the name "minimal" stands for: the mod sends nothing that is optional. */
  private static final String MINIMAL = "no-messages only-answers no-finished never-pauses";

  private static long delayMillis;

  private LawfulMod() {}

  /**
   * Returns the habits, from the one nearest to the app to the one nearest to the game. Each makes
   * one choice, so that it can be tested with and without every other.
   */
  static List<Fault> habits() {
    AtomicBoolean refuse = new AtomicBoolean();
    Queue<Runnable> nextFrame = new ArrayDeque<>();
    return List.of(
        new Fault("streaming-parser", "takes a request as soon as its JSON is complete")
            .splitting(
                () -> {
                  ByteArrayOutputStream pending = new ByteArrayOutputStream();
                  return read -> {
                    List<String> requests = new ArrayList<>();
                    for (byte next : read) {
                      if (next != 0) {
                        pending.write(next);
                      }
                      if (next == '}' && Json.object(pending.toString(UTF_8)).isPresent()) {
                        requests.add(pending.toString(UTF_8));
                        pending.reset();
                      }
                    }
                    return requests;
                  };
                }),
        new Fault(
                "split-writes",
                "writes each message and its NUL apart, with keep-alives between messages")
            .responses(
                Json.ANY,
                (message, wire) -> {
                  wire.later(
                      0,
                      () -> {
                        (message + "\0{\"id\":0,\"type\":255}\0")
                            .codePoints()
                            .forEach(point -> wire.toApp(Character.toString(point), UTF_8));
                      });
                }),
        new Fault("laggy", "has everything it says arrive 400 ms late")
            .responses(Json.ANY, (message, wire) -> wire.later(400, () -> wire.toApp(message))),
        new Fault("enum-names", "writes enums as the vendor's library does")
            .editing(
                Json.ANSWER,
                answer -> {
                  answer.addProperty("type", "effectRequest");
                  String name =
                      WireEnum.byCode(EffectStatus.values(), answer.get("status").getAsLong())
                          .orElseThrow()
                          .label();
                  answer.addProperty(
                      "status", name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1));
                }),
        new Fault("no-messages", "gives no message with an answer")
            .editing(Json.ANSWER, answer -> answer.remove("message")),
        new Fault("only-answers", "sends no menu, game state, version or data")
            .omitting(Json.ANSWER.negate()),
        new Fault("no-finished", "never sends Finished").omitting(Json.status(Protocol.FINISHED)),
        new Fault("never-pauses", "runs on through a pause").keys((key, mod) -> {}),
        new Fault("whole-seconds", "counts in whole seconds, one short")
            .editing(
                Json.TIMED,
                answer ->
                    answer.addProperty(
                        "timeRemaining", Math.max(0, (Json.remaining(answer) - 1) / 1000 * 1000))),
        new Fault("just-in-time", "takes up each request as late as its second argument says")
            .requests(
                Json.ANY, (request, wire) -> wire.later(delayMillis, () -> wire.toMod(request))),
        new Fault("ten-frames", "handles requests ten times a second, newest first")
            .requests(
                Json.ANY,
                (request, wire) ->
                    wire.later(
                        0,
                        () -> {
                          if (nextFrame.isEmpty()) {
                            wire.later(
                                100,
                                () -> {
                                  List<Runnable> due = new ArrayList<>(nextFrame);
                                  nextFrame.clear();
                                  Collections.reverse(due);
                                  due.forEach(Runnable::run);
                                });
                          }
                          nextFrame.add(() -> wire.toMod(request));
                        })),
        new Fault("retries-first", "answers every second Start with Retry")
            .requests(
                Json.START.and(request -> refuse.getAndSet(!refuse.get())),
                (request, wire) ->
                    wire.toApp(Protocol.answer(Json.id(request), Protocol.RETRY, "Busy"))),
        new Fault("defers", "answers Wait or RemoteScheduled first")
            .requests(
                Json.START,
                (request, wire) -> {
                  wire.toApp(
                      Json.with(
                          Protocol.answer(
                              Json.id(request),
                              Json.id(request) % 2 == 0 ? WAIT : REMOTE_SCHEDULED),
                          "timeRemaining",
                          2000));
                  wire.later(50, () -> wire.toMod(request));
                }),
        LawfulTimers.stopsUnderOwnId(),
        LawfulTimers.oneAtATime(),
        LawfulTimers.waitForTheApp());
  }

  /** Takes the names of the habits, with spaces between them. */
  public static void main(String[] args) throws IOException {
    delayMillis = args.length > 1 ? Long.parseLong(args[1]) : 0;
    List<String> names = List.of(args[0].replace("minimal", MINIMAL).split(" ", -1));
    Fault[] chosen =
        habits().stream().filter(habit -> names.contains(habit.name())).toArray(Fault[]::new);
    if (chosen.length != names.size()) {
      throw new IllegalArgumentException("Not every one of these is a habit: " + names);
    }
    FaultyMod.run(chosen);
  }
}
