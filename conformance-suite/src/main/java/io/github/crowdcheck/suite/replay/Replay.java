package io.github.crowdcheck.suite.replay;

import io.github.crowdcheck.mock.cloud.state.Player;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Performed;
import io.github.crowdcheck.suite.backend.Backend;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.result.Difference;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.AbortKind;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.scenario.RunContext;
import io.github.crowdcheck.suite.settings.GameControlMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One playing of a recording. Each action waits for its recorded time, and for the answers and
 * deadlines that had come before it.
 */
public final class Replay {
  private final RunContext context;
  private final Recording recording;

  /** For each recorded request, the same request as it was sent now. */
  private final Map<Order, Order> live = new LinkedHashMap<>();

  private boolean away;
  private boolean dropped;

  private Replay(RunContext context, Recording recording) {
    this.context = context;
    this.recording = recording;
  }

  /** Plays the recording, and returns the requests whose answers differ from the recorded ones. */
  public static List<Difference> play(RunContext context, Recording recording) {
    if (recording.connector.cloud() != context.settings().connector().cloud()) {
      throw ScenarioAborted.blocked(
          "The recording is of "
              + recording.connector.vendorName()
              + ", and cannot be played on "
              + context.settings().connector().vendorName()
              + ".");
    }
    recording.damage().ifPresent(context::notice);
    List<Difference> differences = new ArrayList<>();
    boolean bought = false;
    for (Recording part : recording.parts) {
      Replay replay = new Replay(context, part);
      replay.play();
      differences.addAll(context.conversation().read(replay::differences));
      bought |= !replay.live.isEmpty();
    }
    if (!bought) {
      throw ScenarioAborted.blocked("The recording holds no effect request to replay.");
    }
    differences.forEach(context::record);
    return differences;
  }

  private void play() {
    JudgedConversation conversation = context.conversation();
    Duration recorded =
        recording.steps.stream().findFirst().map(step -> step.entry().time()).orElse(Duration.ZERO);
    Duration played = conversation.now();
    for (Recording.Step step : recording.steps) {
      List<Order> due = liveOrders(step.answered());
      List<Order> overdue = liveOrders(step.overdue());
      // A cancellation or a drop that came too soon would excuse the missing answer.
      context.purchases().settle(() -> overdue.stream().allMatch(Order::settled));
      conversation.await(
          () -> due.stream().allMatch(order -> order.settled() || order.acknowledged()),
          context.settings().responseTimeout());
      long gap =
          (long) (step.entry().time().minus(recorded).toNanos() / context.settings().speed());
      conversation.hold(played.plusNanos(gap).minus(conversation.now()));
      recorded = step.entry().time();
      played = conversation.now();
      if (step.performed() == null) {
        repeatNote(step.entry());
      } else {
        repeat(step.performed());
      }
    }
    endScenario();
    context.timers().awaitEnd();
  }

  private List<Order> liveOrders(List<Order> recorded) {
    return recorded.stream().flatMap(order -> Stream.ofNullable(live.get(order))).toList();
  }

  private void repeat(Performed performed) {
    Action action = performed.action();
    if (action instanceof Action.Pause
        && context.settings().gameControl() == GameControlMode.NONE) {
      context.notice(
          "The game was paused here in the recording. Without --game-control it is not paused now,"
              + " so answers may differ.");
    } else if (action instanceof Action.Send send) {
      reachMod();
      send(send, performed.orders());
    } else if (!(action instanceof Action.Ping) || reachMod().webSocket().isPresent()) {
      context.performer().performAtOnce(action);
      away = action instanceof Action.Outage outage ? outage.begins() : away;
      dropped |= away || action instanceof Action.Drop;
    }
  }

  private void send(Action.Send send, List<Order> recorded) {
    long before = context.conversation().transcript().size();
    Optional<Player> player =
        recorded.stream()
            .flatMap(order -> Stream.ofNullable(recording.players.get(order.id())))
            .flatMap(id -> Player.withId(id).stream())
            .filter(known -> context.cloud().players().contains(known))
            .findFirst();
    if (player.isPresent()) {
      context.cloud().requests().send(player.get(), send);
    } else {
      context.performer().performAtOnce(send);
    }
    Iterator<Order> old = recorded.iterator();
    for (Order order : context.purchases().placed()) {
      if (order.sent().index() >= before && old.hasNext()) {
        live.put(old.next(), order);
      }
    }
  }

  private void repeatNote(Entry note) {
    if (note.is(Mark.SCENARIO_END)) {
      endScenario();
      return;
    }
    if (note.is(Mark.COMPARE) || note.is(Mark.MENU_DUE)) {
      context.purchases().settle();
    }
    context.conversation().transcript().add(0, note.event());
  }

  /** Gets the mod back, if the recorded scenario has broken it. */
  private void endScenario() {
    if (dropped) {
      reachMod();
    }
    context.purchases().settle();
    context.backend().clearFaults();
    context.conversation().note(Mark.SCENARIO_END);
    if (!context.purchases().allAnswered()) {
      context.scenario().recover();
    }
  }

  private Backend reachMod() {
    if (away) {
      context.backend().appear();
    }
    try {
      if (dropped) {
        context.scenario().expectReturn();
      }
    } catch (ScenarioAborted noReturn) {
      if (noReturn.abortKind() != AbortKind.EXPLAINED) {
        throw noReturn;
      }
    }
    away = false;
    dropped = false;
    if (!context.backend().connected()) {
      context.scenario().recover();
    }
    return context.backend();
  }

  private List<Difference> differences() {
    List<Difference> differences = new ArrayList<>();
    live.forEach(
        (before, now) -> {
          String recorded = listed(recording.answers.getOrDefault(before, List.of()));
          String replayed = listed(now.history().stream().map(Reply::name).toList());
          if (!recorded.equals(replayed)) {
            differences.add(
                new Difference(now.effect().code() + ", id " + before.id(), recorded, replayed));
          }
        });
    return differences;
  }

  private static String listed(List<String> statuses) {
    return statuses.isEmpty() ? "no usable answer" : String.join(", ", statuses);
  }
}
