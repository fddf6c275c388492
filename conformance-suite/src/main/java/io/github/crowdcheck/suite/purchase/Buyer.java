package io.github.crowdcheck.suite.purchase;

import static io.github.crowdcheck.suite.rules.Rule.Flag.HABIT;

import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.action.RequestFormat;
import io.github.crowdcheck.suite.backend.Backend;
import io.github.crowdcheck.suite.catalog.Preconditions;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.profile.ModProfile;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.effect.EffectCheck;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.Orders;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Buys effects and waits for the mod's answers. */
public final class Buyer {

  /** How many response time-outs a mod can gain by answering Wait. */
  private static final int MAX_WAITS = 12;

  /** How long a silent purchase is waited for, if it may be queued behind a long timer. */
  private static final Duration QUEUE_LIMIT = Duration.ofSeconds(6);

  private static final int MAX_REMEMBERED = 2000;

  private final Settings settings;
  private final JudgedConversation conversation;
  private final Backend backend;
  private final ModProfile profile;
  private final LongTimers longTimers;
  private final RequestFormat format;

  private final List<Order> placed = new CopyOnWriteArrayList<>();
  private final Set<String> bought = ConcurrentHashMap.newKeySet();
  private @Nullable Order madeUp;
  private volatile long lastInput;
  private Optional<String> timedCode;

  public Buyer(
      Settings settings, JudgedConversation conversation, Backend backend, ModProfile profile) {
    this.settings = settings;
    this.conversation = conversation;
    this.backend = backend;
    this.profile = profile;
    format = new RequestFormat(settings);
    timedCode = settings.timedEffect();
    longTimers = new LongTimers(conversation, profile, settings.exhaustive());
    conversation.follow(longTimers);
    conversation.follow(new Watch());
  }

  public LongTimers longTimers() {
    return longTimers;
  }

  private final class Watch implements EffectCheck {
    @Override
    public void onOrder(Order order) {
      placed.add(order);
      if (order.kind() == Order.Kind.START && bought.size() < MAX_REMEMBERED) {
        bought.add(order.effect().code());
      }
      if (placed.size() > MAX_REMEMBERED) {
        placed.remove(0);
      }
    }

    @Override
    public void onEntry(Entry entry) {
      if (entry.is(Mark.RESUME)
          || (entry.event() instanceof Event.Message message
              && message.direction() == Direction.TO_MOD
              && !settings.connector().cloud())
          || (entry.event() instanceof Event.Bytes bytes
              && bytes.direction() == Direction.TO_MOD)) {
        lastInput = entry.index();
      }
    }
  }

  /** Returns the user's instant effect, or a made-up code that any mod must answer too. */
  public Effect instant() {
    return format.instant();
  }

  /** Returns the effect, with the quantity and options that its pack requires. */
  public Effect plain(String code) {
    return format.plain(code);
  }

  /**
   * Returns an answered purchase of a code that no pack sells, to compare refusals with. One serves
   * for the whole run.
   */
  public Order madeUp() {
    if (madeUp == null) {
      madeUp = buy(Effect.of(Order.UNKNOWN_PREFIX));
      settle();
      forget(madeUp::equals);
    }
    return madeUp;
  }

  /**
   * Returns an effect to buy to see whether the mod still answers. Once the mod has refused a
   * made-up code correctly, that code is used, because it does nothing to the game.
   */
  public Effect harmless() {
    Order refused = profile.refusedUnknown().orElse(null);
    return refused != null
            && conversation.findings(refused.scope().scenario()).stream()
                .noneMatch(
                    finding ->
                        !finding.rule().has(HABIT)
                            && finding.evidence().from() == refused.sent().index())
        ? Effect.of(Order.UNKNOWN_PREFIX)
        : instant();
  }

  /** Makes "the timed effect" mean this one from now on. */
  void preferTimed(String code) {
    timedCode = Optional.of(code);
  }

  /** Returns the codes that have been bought in this run. */
  public Set<String> bought() {
    return Set.copyOf(bought);
  }

  /** Returns the timed effect that last worked, lasting a second. */
  public Effect timed() {
    return plain(timedCode.orElseThrow(() -> ScenarioAborted.skipped(Preconditions.TIMED_EFFECT)))
        .lasting(Duration.ofSeconds(1));
  }

  /** A shorthand for {@link ModProfile#slowestAnswer}. */
  public Duration slowest() {
    return profile.slowestAnswer();
  }

  /** Returns the requests of this scenario, oldest first. */
  public List<Order> placed() {
    return List.copyOf(placed);
  }

  /** Returns the scenario's latest Start. */
  public Order latest() {
    return placed.stream()
        .filter(order -> order.kind() == Order.Kind.START)
        .reduce((older, newer) -> newer)
        .orElseThrow(
            () ->
                backend.connected()
                    ? ScenarioAborted.blocked("This step needs a purchase before it.")
                    : conversation.unmet("The mod's connection ended."));
  }

  public void forget(Predicate<Order> which) {
    placed.removeIf(which);
  }

  public Order buy(Effect effect) {
    return send(Order.Kind.START, effect);
  }

  public Order send(Order.Kind kind, Effect effect) {
    String id = backend.requests().send(kind, effect);
    return conversation
        .read(() -> conversation.orders().find(id))
        .filter(placed::contains)
        .orElseThrow(() -> conversation.unmet("The mod's connection ended."));
  }

  /** Makes an ordinary purchase, to compare with or to see that the mod lives. */
  public Order probe() {
    conversation.note(Mark.PROBE);
    return buy(instant());
  }

  /** Has the mod answer once more, unless it has done so since the scenario's last input. */
  public void expectAlive() {
    if (placed.stream()
        .reduce((older, newer) -> newer)
        .filter(last -> last.isProbe() && last.sent().index() >= lastInput)
        .isEmpty()) {
      conversation.note(Mark.PROBE);
      buy(harmless());
    }
    expectAnswers();
  }

  /** Buys without a login, and waits a while for an answer, which the mod need not give. */
  public void buyWithoutLogin(Duration patience) {
    backend.contact().ifPresent(mod -> mod.buy(instant()));
    conversation.await(() -> placed.stream().allMatch(Order::settled), patience.plus(slowest()));
    placed.clear();
  }

  /** Waits until each request has been answered, and ends the scenario if one is not. */
  public void expectAnswers() {
    settle();
    if (!allAnswered()) {
      throw noAnswer();
    }
  }

  private ScenarioAborted noAnswer() {
    if (conversation.read(() -> placed.stream().anyMatch(this::queuedBehindLongTimer))) {
      longTimers.skipIfRunning();
    }
    return conversation.unmet("The mod did not answer.");
  }

  /** Waits for a first response to the latest purchase, even if it is only a Wait. */
  public void expectResponse() {
    Order order = latest();
    settle(order::acknowledged);
    if (!conversation.read(order::acknowledged)) {
      throw noAnswer();
    }
  }

  /** Waits for a first response to each request, even if it is only a Wait. */
  public void expectResponses() {
    settle(this::allAnswered);
    if (!allAnswered()) {
      throw conversation.unmet("The mod did not answer.");
    }
  }

  public boolean allAnswered() {
    return conversation.read(
        () ->
            placed.stream()
                .allMatch(order -> order.kind() == Order.Kind.STOP || order.acknowledged()));
  }

  /** Waits until each request has its outcome or is overdue. */
  public void settle() {
    settle(() -> false);
  }

  /** Waits as {@link #settle()} does, but stops early when the condition holds. */
  public void settle(BooleanSupplier stopEarly) {
    Duration end = conversation.now().plus(settings.responseTimeout().multipliedBy(MAX_WAITS));
    while (true) {
      Optional<Duration> due = conversation.read(this::nextDeadline);
      if (due.isEmpty()
          || Durations.exceeds(conversation.now(), end)
          || conversation.read(stopEarly::getAsBoolean)) {
        return;
      }
      Duration recheck = longTimers.running().isEmpty() ? end : conversation.now().plusSeconds(1);
      if (!conversation.awaitUntil(
          () -> !nextDeadline().equals(due) || stopEarly.getAsBoolean(),
          Durations.min(recheck, due.get().plus(Orders.DEADLINE_SLACK)))) {
        conversation.note(Mark.CLOCK);
      }
    }
  }

  private Optional<Duration> nextDeadline() {
    return placed.stream()
        .filter(order -> !order.settled())
        .filter(order -> !queuedBehindLongTimer(order))
        .flatMap(order -> order.life().deadline().stream())
        .min(Comparator.naturalOrder());
  }

  /** Whether the mod holds a timed purchase back, while an effect runs for far too long. */
  private boolean queuedBehindLongTimer(Order order) {
    Duration waited = conversation.now().minus(order.sent().time());
    return !order.settled()
        && order.effect().duration() != null
        && (order.acknowledged() || Durations.exceeds(waited, QUEUE_LIMIT.plus(slowest())))
        && longTimers.blocking();
  }
}
