package io.github.crowdcheck.suite.rules.simpletcp;

import static io.github.crowdcheck.suite.rules.Rule.Flag.HABIT;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.simpletcp.message.EffectStatus;
import io.github.crowdcheck.mock.simpletcp.message.GameState;
import io.github.crowdcheck.mock.simpletcp.message.Reading;
import io.github.crowdcheck.mock.simpletcp.message.Response;
import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Evidence;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Orders;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.rules.simpletcp.ReportedStatuses.Item;
import io.github.crowdcheck.suite.rules.simpletcp.ReportedStatuses.Layer;
import io.github.crowdcheck.suite.rules.simpletcp.ReportedStatuses.Status;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Whether the menu and the game's state, as the mod reports them, keep up with the game. */
public final class GameStatusCheck implements MessageCheck {
  private static final String STATE_SOURCE =
      Sources.MODS + "; a state that is not ready greys every effect out";

  static final Rule MENU =
      Rule.should(
          "menu-kept-current",
          "The mod leaves working effects hidden or disabled on the menu",
          "menu items that were turned off for a pause or an effect are turned on again afterwards",
          Sources.RESPONSE_TYPES + "; " + Sources.MODS,
          "send Selectable (130) or Visible (128) when the effect can run again. Compute the menu"
              + " from the game's state in one place, and send what has changed");
  static final Rule STATE =
      Rule.should(
          "game-state-current",
          "The mod still reports a paused game after the game resumed",
          "the game state that was reported for a pause is replaced when the game resumes",
          STATE_SOURCE,
          "send the game state (type 253) whenever it changes, also when it changes back to ready");
  static final Rule NOT_READY =
      Rule.should(
          "not-ready-starts-nothing",
          "The mod starts effects while it says that the game is paused",
          "no effect starts while the reported game state is not ready",
          STATE_SOURCE,
          "check the game state that you report before you start an effect, and answer Retry (3)"
              + " while it is not ready");
  static final Rule RESENT =
      Rule.should(
          "status-sent-on-connect",
          "The mod does not send its menu or game state again after a reconnect",
          "each new connection is told which menu items are off, and the game state if it is not"
              + " ready",
          Sources.MODS + "; an app that restarts knows neither",
          "on each new connection, forget what you last sent, and send the menu and the game state"
              + " again");
  static final Rule ON_CHANGE =
      Rule.should(
              "status-sent-on-change",
              "The mod repeats its menu or game state without a change",
              "the same menu update or game state is not sent many times a second",
              Sources.MODS,
              "remember what you last sent for each effect and for the game state, and send only"
                  + " what has changed")
          .with(HABIT);

  private static final int REPEATS = 10;
  private static final Duration REPEAT_WINDOW = Duration.ofSeconds(2);
  private static final int REMEMBERED = 5000;

  /** How long a mod that refreshes its menu now and then may lag behind the game. */
  public static final Duration LAG = Duration.ofSeconds(5);

  private final Findings findings;
  private final Orders orders;
  private final boolean polled;
  private final ReportedStatuses reports = new ReportedStatuses();
  private final Map<Layer, Status> statuses = reports.byLayer;
  private final Set<Item> timed = new HashSet<>();

  /** Effects that the mod does not have. It may hide one only after a request for it. */
  private final Set<Item> unavailable = new HashSet<>();

  private Duration busyUntil = Duration.ZERO;
  private boolean paused;
  private boolean reconnected;

  /**
   * Begins with an untouched menu.
   *
   * @param polled whether the app asks this pack's mod for its state, which then need not be pushed
   */
  public GameStatusCheck(Findings findings, Orders orders, boolean polled) {
    this.findings = findings;
    this.orders = orders;
    this.polled = polled;
  }

  /** Whether the mod has reported on its menu or the game's state. */
  public boolean used() {
    return !statuses.isEmpty();
  }

  /** Whether the mod has reported the game's state. */
  public boolean stateReported() {
    return statuses.containsKey(Layer.GAME);
  }

  /** Whether anything is off, which a new connection would have to be told. */
  public boolean anythingOff() {
    return statuses.entrySet().stream()
        .anyMatch(layer -> layer.getValue().off && !unavailable.contains(layer.getKey().item()));
  }

  /** Whether the mod has no menu or state update left to send. */
  public boolean settled() {
    return statuses.entrySet().stream()
        .noneMatch(
            layer ->
                isOpen(layer.getValue())
                    && (owed(layer.getKey(), layer.getValue())
                        || ((layer.getValue().inPause || layer.getValue().inEffect)
                            && !paused
                            && !layer.getValue().unsent)));
  }

  @Override
  public void onEntry(Entry entry) {
    paused = entry.is(Mark.PAUSE) || (paused && !entry.is(Mark.RESUME));
    reconnected &= !entry.is(RunNote.ScenarioBegan.class);
    if (entry.is(Mark.POLL)) {
      statuses.values().forEach(status -> status.repeats.clear());
    }
    if (paused || entry.is(Mark.RESUME)) {
      busyUntil = Durations.max(busyUntil, entry.time());
    }
    if (entry.event() instanceof Event.Connection event && event.change() == Change.OPENED) {
      reconnected = true;
      reports.onNewConnection();
    } else if (entry.is(Mark.MOD_LAUNCHED)) {
      statuses.clear();
    } else if (entry.is(Mark.MENU_DUE)) {
      statuses.forEach((layer, status) -> conclude(layer, status, entry));
    }
  }

  @Override
  public void onRequest(Entry entry, int type, JsonNode request) {
    statuses.values().forEach(status -> status.repeats.clear());
  }

  @Override
  public void onOrder(Order order) {
    if (order.effect().duration() != null && timed.size() < REMEMBERED) {
      timed.add(Item.effect(order.effect().code()));
    }
  }

  @Override
  public void onResponse(Entry entry, Reading reading, Evidence evidence) {
    if (reading.response() instanceof Response.GameUpdate update) {
      take(
          Layer.GAME,
          update.state().label(),
          update.state() != GameState.IN_LEVEL && update.state() != GameState.UNKNOWN,
          entry);
    } else if (reading.response() instanceof Response.MenuUpdate update
        && update.status().isMenu()) {
      boolean visibility =
          update.status() == EffectStatus.VISIBLE || update.status() == EffectStatus.NOT_VISIBLE;
      boolean off =
          update.status() == EffectStatus.NOT_VISIBLE
              || update.status() == EffectStatus.NOT_SELECTABLE;
      reports.onMenuUpdate(update.kind(), off);
      for (String id : update.ids()) {
        take(
            new Layer(new Item(update.kind(), id), visibility),
            update.status().label(),
            off,
            entry);
      }
    }
  }

  @Override
  public void onReply(Order order, Reply reply) {
    if (reply.answer() == Answer.UNAVAILABLE && unavailable.size() < REMEMBERED) {
      unavailable.add(Item.effect(order.effect().code()));
    }
    if (order.kind() != Order.Kind.START
        || reply.answer() != Answer.SUCCESS
        || order.outcome().isPresent()) {
      return;
    }
    Status game = statuses.get(Layer.GAME);
    if (paused
        && game != null
        && game.off
        && game.inPause
        && game.since.index() < order.sent().index()) {
      findings.report(
          NOT_READY,
          new Evidence(order.scope(), game.since.index(), reply.entry().index()),
          "Retry for id " + order.id() + ", as the mod had reported the state " + game.word,
          reply.name());
    }
    if (used() && Durations.exceeds(order.sent().time().minus(busyUntil), LAG.dividedBy(2))) {
      Stream.of(true, false)
          .map(visibility -> new Layer(Item.effect(order.effect().code()), visibility))
          .flatMap(layer -> Stream.ofNullable(statuses.get(layer)))
          .filter(status -> status.since.index() < order.sent().index())
          .forEach(status -> status.contradicted = true);
    }
    busyUntil =
        Durations.max(
            busyUntil,
            order.effect().duration() == null
                ? busyUntil
                : reply.time().plus(order.effect().duration()));
  }

  private void take(Layer layer, String word, boolean off, Entry entry) {
    Status status = statuses.get(layer);
    if (status != null && status.word.equals(word)) {
      status.unsent = false;
      countRepeat(layer, status, entry);
    } else if (status != null || statuses.size() < REMEMBERED) {
      status = new Status(entry, word, off, paused);
      status.inEffect =
          timed.contains(layer.item())
              && !(orders.running(entry.time()).isEmpty() && orders.pending().isEmpty());
      statuses.put(layer, status);
    }
  }

  private void countRepeat(Layer layer, Status status, Entry entry) {
    status.repeats.add(entry.time());
    status.repeats.removeIf(time -> Durations.exceeds(entry.time().minus(time), REPEAT_WINDOW));
    if (status.repeats.size() >= REPEATS) {
      findings.report(
          ON_CHANGE,
          findings.at(entry),
          "an update only when " + layer.item().name() + " changes",
          status.word
              + " "
              + REPEATS
              + " times in "
              + Durations.seconds(entry.time().minus(status.repeats.getFirst())));
      status.repeats.clear();
    }
  }

  private void conclude(Layer layer, Status status, Entry now) {
    if (!isOpen(status)) {
      return;
    }
    Evidence evidence = new Evidence(findings.scope(), status.since.index(), now.index());
    if (owed(layer, status)) {
      findings.report(
          RESENT,
          evidence,
          layer.item().name() + " to be reported as " + status.word + " on the new connection",
          "no update about it");
    } else if (status.inPause && !paused && !status.unsent) {
      findings.report(
          layer.equals(Layer.GAME) ? STATE : MENU,
          evidence,
          layer.item().name() + " to change back when the game resumed",
          "it is still " + status.word);
    } else if (status.inEffect && status.contradicted) {
      findings.report(
          MENU,
          evidence,
          layer.item().name() + " to come back when it had ended",
          "it is still " + status.word + ", although a purchase of it succeeds");
    } else {
      return;
    }
    status.reported = true;
  }

  private static boolean isOpen(Status status) {
    return status.off && !status.reported;
  }

  /**
   * Whether a new connection must be told. A status from a finished pause or effect need not be.
   */
  private boolean owed(Layer layer, Status status) {
    return reconnected
        && status.unsent
        && !unavailable.contains(layer.item())
        && !(polled && layer.equals(Layer.GAME))
        && (status.inPause ? paused : !status.inEffect);
  }
}
