package io.github.crowdcheck.suite.rules.effect;

import static io.github.crowdcheck.suite.rules.Rule.Flag.MAY_BE_CHANCE;
import static io.github.crowdcheck.suite.rules.Rule.Flag.SYMPTOM;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Sources;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds faults in a pattern of refusals, each of which is valid alone. */
public final class RefusalCheck implements EffectCheck {
  public static final Rule UNUSUAL =
      Rule.should(
              "valid-request-accepted",
              "The mod refuses a valid request",
              "an effect is not refused only because of the form of its request",
              Sources.REQUESTS,
              "parse requests with a JSON library, treat every key as optional, and ignore unknown"
                  + " keys")
          .with(SYMPTOM, MAY_BE_CHANCE, Remedy.PARSING)
          .inCloud(
              Sources.WS_LISTENING,
              "rely only on requestID, effect.effectID and effect.type. Treat the other keys as"
                  + " optional, and ignore unknown keys");
  public static final Rule STUCK =
      Rule.should(
              "timed-effect-not-stuck",
              "A timed effect cannot be bought again after a Stop or a dropped connection",
              "a timed effect can be bought again after a Stop, or after the connection dropped"
                  + " while it ran",
              Sources.MODS,
              "clear the effect's \"running\" flag whenever the effect ends, also on a Stop and"
                  + " while there is no connection")
          .with(Remedy.TIMERS);

  /** Fewer refusals than this could be a cooldown or chance. */
  public static final int REFUSALS = 3;

  private static final int COMPARED = 100;

  private final Orders orders;
  private final List<Order> inScenario = new ArrayList<>();
  private final Map<String, Order> interrupted = new HashMap<>();
  private final Map<String, Reply> lastRefusal = new HashMap<>();
  private boolean probeRefused;

  public RefusalCheck(Orders orders) {
    this.orders = orders;
  }

  @Override
  public void onEntry(Entry entry) {
    if (entry.event() instanceof Event.Connection event
        && (event.change().endedByApp() || event.change() == Change.APP_ABSENT)) {
      orders.running(entry.time()).forEach(order -> interrupted.put(order.effect().code(), order));
    }
    entry.note(RunNote.Input.class).ifPresent(note -> inScenario.clear());
    probeRefused &= !entry.is(Mark.FULL_SHAPE);
    if (entry.is(Mark.COMPARE)) {
      compare(entry);
    }
    entry.note(RunNote.NoStart.class).ifPresent(note -> checkStuck(note, entry));
  }

  @Override
  public void onOrder(Order order) {
    if (order.kind() == Order.Kind.STOP) {
      orders.running(order.sent().time()).stream()
          .filter(running -> running.stopSent)
          .forEach(running -> interrupted.put(running.effect().code(), running));
    }
    if (order.kind() == Order.Kind.START && inScenario.size() < COMPARED) {
      inScenario.add(order);
    }
  }

  @Override
  public void onReply(Order order, Reply reply) {
    String code = order.effect().code();
    if (reply.answer().succeeds() && order.kind() == Order.Kind.START) {
      interrupted.remove(code);
    } else if (reply.answer().refuses()) {
      probeRefused |=
          order.isProbe()
              && !code.startsWith(Order.UNKNOWN_PREFIX)
              && reply.answer() != Answer.RETRY;
      if (interrupted.containsKey(code)) {
        lastRefusal.put(code, reply);
      }
    }
  }

  private void compare(Entry now) {
    List<Order> unusual = inScenario.stream().filter(order -> !order.isProbe()).toList();
    long ordinary = inScenario.stream().filter(order -> order.isProbe() && order.started()).count();
    if (!probeRefused
        && ordinary >= REFUSALS - 1
        && unusual.size() >= REFUSALS
        && unusual.stream().allMatch(order -> order.refused() && !order.heard(Answer.RETRY))) {
      Order first = unusual.get(0);
      first.report(
          UNUSUAL,
          now,
          "the same outcome as for an ordinary purchase",
          first.outcome().orElseThrow().quoted()
              + " all "
              + unusual.size()
              + " times, while ordinary purchases between them succeeded");
    }
  }

  private void checkStuck(RunNote.NoStart note, Entry now) {
    Order order = interrupted.remove(note.code());
    Reply refusal = lastRefusal.remove(note.code());
    if (order != null && refusal != null) {
      order.report(
          STUCK,
          now,
          "\"" + order.effect().code() + "\" to start again once its time had passed",
          "still " + refusal.quoted() + " after " + note.waited() + " of trying");
    }
  }
}
