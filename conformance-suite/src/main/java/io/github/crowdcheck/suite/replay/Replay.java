package io.github.crowdcheck.suite.replay;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.cloud.message.CloudNotes;
import io.github.crowdcheck.mock.cloud.state.Faults;
import io.github.crowdcheck.mock.cloud.state.Player;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.wire.WebSocketLink;
import io.github.crowdcheck.suite.bench.Bench;
import io.github.crowdcheck.suite.bench.Conversation;
import io.github.crowdcheck.suite.result.Difference;
import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.rules.Notes;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.settings.GameControlMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One playing of a recording. Each cue waits for its recorded time, and for the answers and
 * deadlines that had come before it.
 */
public final class Replay {
  private static final Pattern ID = Pattern.compile("(\"id\"\\s*:\\s*)(\\d{1,10})(?=\\s*[,}])");

  private final Bench bench;
  private final Recording recording;

  /** By recorded id, the same request as it was sent now. */
  private final Map<String, Order> live = new LinkedHashMap<>();

  private final long shift;
  private boolean away;
  private boolean dropped;

  private Replay(Bench bench, Recording recording) {
    this.bench = bench;
    this.recording = recording;
    shift = bench.settings().connector().cloud() ? 0 : bench.line().app().nextId();
  }

  /** Plays the recording, and returns the requests that were answered otherwise than in it. */
  public static List<Difference> play(Bench bench, Recording recording) {
    if (recording.connector.cloud() != bench.settings().connector().cloud()) {
      throw Halt.blocked(
          "The recording is of "
              + recording.connector.vendorName()
              + ", and cannot be played on "
              + bench.settings().connector().vendorName()
              + ".");
    }
    recording.damage().ifPresent(bench::notice);
    List<Difference> differences = new ArrayList<>();
    boolean bought = false;
    for (Recording part : recording.parts) {
      Replay replay = new Replay(bench, part);
      differences.addAll(replay.play());
      bought |= !replay.live.isEmpty();
    }
    if (!bought) {
      throw Halt.blocked("The recording holds no effect request to replay.");
    }
    return differences;
  }

  private List<Difference> play() {
    Conversation talk = bench.talk();
    Duration recorded = recording.cues.stream().findFirst().map(Cue::time).orElse(Duration.ZERO);
    Duration played = talk.now();
    for (Cue cue : recording.cues) {
      List<Order> due = orders(cue.answered());
      List<Order> overdue = orders(cue.overdue());
      // A cancellation or a drop that came too soon would excuse the missing answer.
      bench.purchases().settle(() -> overdue.stream().allMatch(Order::settled));
      talk.await(
          () -> due.stream().allMatch(order -> order.settled() || order.acknowledged()),
          bench.settings().responseTimeout());
      Duration gap =
          Duration.ofNanos(
              (long) (cue.time().minus(recorded).toNanos() / bench.settings().speed()));
      talk.hold(played.plus(gap).minus(talk.now()));
      recorded = cue.time();
      played = talk.now();
      cue.action().accept(this);
    }
    endScenario();
    bench.timers().awaitEnd();
    List<Difference> differences = new ArrayList<>();
    live.forEach(
        (id, order) -> {
          String before =
              String.join(", ", recording.answers.getOrDefault(id, List.of("no usable answer")));
          String now =
              talk.read(
                  () ->
                      order.history().isEmpty()
                          ? "no usable answer"
                          : order.history().stream().map(Reply::name).collect(joining(", ")));
          if (!before.equals(now)) {
            differences.add(new Difference(order.effect().code() + ", id " + id, before, now));
          }
        });
    differences.forEach(bench::record);
    return differences;
  }

  private List<Order> orders(List<String> recordedIds) {
    return recordedIds.stream().flatMap(id -> Stream.ofNullable(live.get(id))).toList();
  }

  void sendRequests(Burst burst) {
    reach();
    List<String> ids = new ArrayList<>();
    List<ByteRun> messages = new ArrayList<>();
    for (ByteRun message : burst.messages) {
      JsonNode request = Body.orMissing(message.text(ISO_8859_1));
      String id = request.path("id").asText();
      if (request.path("type").asInt() != RequestType.LOGIN.code()) {
        ids.add(id);
        messages.add(
            ByteRun.of(
                ID.matcher(message.text(ISO_8859_1))
                    .replaceAll(
                        match ->
                            match.group(1)
                                + (match.group(2).equals(id) ? fresh(id) : match.group(2))),
                ISO_8859_1));
        bench.line().app().nextId();
      }
    }
    if (!messages.isEmpty()) {
      bench
          .line()
          .mod()
          .link()
          .send(messages, burst.delivery(bench.settings().connector().webSocket()));
    }
    ids.forEach(id -> track(id, fresh(id)));
  }

  /**
   * Ids keep their order, and those at the edges stay as they are, since some faults show only
   * there.
   */
  private String fresh(String id) {
    long number = id.matches("\\d{1,10}") ? Long.parseLong(id) : 0;
    return number == 0 || number + shift >= Integer.MAX_VALUE ? id : String.valueOf(number + shift);
  }

  void sendEvents(Burst burst, Map<String, Event.Note> purchases, Pattern consequence) {
    List<Runnable> sends = new ArrayList<>();
    for (ByteRun message : burst.messages) {
      JsonNode event = Body.orMissing(message.toString());
      Event.Note purchase = purchases.get(event.at("/payload/requestID").asText());
      if (purchase != null && event.path("type").asText().equals("effect-request")) {
        sends.add(
            () -> {
              if (!live.containsKey(purchase.value(CloudNotes.REQUEST))) {
                buy(purchase, event.path("payload"));
              }
            });
      } else if (!consequence.matcher(event.path("type").asText()).matches()) {
        sends.add(() -> bench.cloud().mock().pubSub().sendToAll(message.toString()));
      }
    }
    if (!sends.isEmpty()) {
      reach();
      bench
          .cloud()
          .mock()
          .change(
              cloud ->
                  bench
                      .cloud()
                      .mock()
                      .pubSub()
                      .together(last -> burst.delivery(true), () -> sends.forEach(Runnable::run)));
    }
  }

  /**
   * Buys again, with the recorded payload but for its id and, unless they were foreign, its pack
   * and target.
   */
  void buy(Event.Note purchase, JsonNode recorded) {
    reach();
    Effect effect =
        Effect.of(purchase.value(CloudNotes.EFFECT)).boughtBy(purchase.value(CloudNotes.VIEWER));
    long millis = purchase.number(CloudNotes.MILLIS);
    Player player =
        Player.withId(purchase.value(CloudNotes.PLAYER))
            .filter(bench.cloud().players()::contains)
            .orElseGet(bench.cloud()::player);
    String foreign = purchase.value(CloudNotes.FOREIGN);
    track(
        purchase.value(CloudNotes.REQUEST),
        bench
            .cloud()
            .buy(
                player,
                millis > 0 ? effect.lasting(Duration.ofMillis(millis)) : effect,
                payload -> {
                  if (recorded instanceof ObjectNode old && !old.isEmpty()) {
                    ObjectNode own =
                        payload
                            .deepCopy()
                            .retain(
                                "requestID",
                                "timestamp",
                                foreign.contains("pack") ? "" : "gamePack",
                                foreign.contains("user") ? "" : "target");
                    payload.removeAll().setAll(old);
                    payload.setAll(own);
                  }
                }));
  }

  void cancel(String id) {
    Optional.ofNullable(live.get(id)).ifPresent(bench.service()::stop);
  }

  void ping() {
    reach();
    bench.service().webSocket().ifPresent(WebSocketLink::ping);
  }

  void arm(Consumer<Faults> fault) {
    bench.cloud().mock().change(cloud -> fault.accept(cloud.faults()));
  }

  void repeat(Event.Note note) {
    if (note.name().matches(Notes.COMPARE + "|" + Notes.MENU_DUE)) {
      bench.purchases().settle();
    }
    bench.talk().transcript().note(note.name(), note.values());
  }

  void setPaused(boolean paused) {
    if (bench.settings().gameControl() == GameControlMode.NONE) {
      if (paused) {
        bench.notice(
            "The game was paused here in the recording. Without --game-control it is not now, so"
                + " answers may differ.");
      }
    } else if (paused) {
      bench.game().pause();
    } else {
      bench.game().resume();
    }
  }

  void drop(boolean reset) {
    if (reset) {
      bench.service().reset();
    } else {
      bench.service().hangUp();
    }
    dropped = true;
  }

  void setPresent(boolean present) {
    away = !present;
    if (present) {
      bench.service().appear();
    } else {
      bench.service().disappear();
      drop(false);
    }
  }

  /** Gets the mod back, if the stretch that has ended broke it. */
  void endScenario() {
    if (dropped) {
      reach();
    }
    bench.purchases().settle();
    bench.talk().note(Notes.SCENARIO_END);
    if (!bench.purchases().allAnswered()) {
      bench.recover();
    }
  }

  private void reach() {
    if (away) {
      setPresent(true);
    }
    try {
      if (dropped) {
        bench.expectReturn();
      }
    } catch (Halt noReturn) {
      if (noReturn.kind() != Halt.Kind.EXPLAINED) {
        throw noReturn;
      }
    }
    dropped = false;
    if (!bench.service().connected()) {
      bench.recover();
    }
  }

  private void track(String recorded, String id) {
    bench.purchases().placed().stream()
        .filter(order -> order.id().equals(id))
        .reduce((older, newer) -> newer)
        .ifPresent(order -> live.put(recorded, order));
  }
}
