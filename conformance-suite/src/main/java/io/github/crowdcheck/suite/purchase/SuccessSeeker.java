package io.github.crowdcheck.suite.purchase;

import static io.github.crowdcheck.suite.rules.Rule.Flag.HABIT;
import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.suite.catalog.Preconditions;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.profile.ModProfile;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.AbortKind;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.RefusalCheck;
import io.github.crowdcheck.suite.rules.effect.Reply;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Gets a refused request accepted: by another of the user's effects, or by waiting. */
public final class SuccessSeeker {
  private static final Duration SHORT_DELAY = Duration.ofMillis(250);
  private static final Duration LONG_DELAY = Duration.ofSeconds(1);
  private static final Duration NOTICEABLE = Duration.ofSeconds(3);
  private static final Duration LONGEST_TIMER = Duration.ofMinutes(2);
  private static final Duration LATE_BEGINNING = Duration.ofSeconds(3);

  /**
   * The wait after a Stop or a dropped connection, for an effect that has shown that it has no
   * cooldown.
   */
  private static final Duration WITHOUT_COOLDOWN = Duration.ofSeconds(10);

  private final Settings settings;
  private final JudgedConversation conversation;
  private final Buyer purchases;
  private final ModProfile profile;
  private final Consumer<String> notices;
  private final Set<String> mayHaveCooldown = new HashSet<>();

  /** The effects and refusals that the user has been told about. Once is enough. */
  private final Set<List<Object>> announced = new HashSet<>();

  private final Map<String, Integer> starts = new HashMap<>();
  private Duration beginningWithin = LATE_BEGINNING;

  public SuccessSeeker(
      Settings settings,
      JudgedConversation conversation,
      Buyer purchases,
      ModProfile profile,
      Consumer<String> notices) {
    this.settings = settings;
    this.conversation = conversation;
    this.purchases = purchases;
    this.profile = profile;
    this.notices = notices;
  }

  /**
   * Returns the effect and then its substitutes, with the same duration, quantity and viewer.
   *
   * @param timedToo whether a timed effect may replace an instant one
   */
  public List<Effect> withSubstitutes(Effect effect, boolean timedToo) {
    boolean timed = settings.timedEffects().contains(effect.code());
    boolean startedHere =
        conversation.read(
            () ->
                purchases.placed().stream()
                    .anyMatch(
                        order ->
                            order.kind() == Order.Kind.START
                                && order.started()
                                && order.effect().code().equals(effect.code())));
    if ((timed && startedHere) || !(timed || effect.code().equals(purchases.instant().code()))) {
      return List.of(effect);
    }
    List<Effect> others = new ArrayList<>();
    if (!timed) {
      settings.instantEffects().forEach(code -> others.add(purchases.plain(code)));
    }
    if (timed || timedToo) {
      Duration length = Objects.requireNonNullElse(effect.duration(), Duration.ofSeconds(1));
      settings.timedEffects().forEach(code -> others.add(purchases.plain(code).lasting(length)));
    }
    others.removeIf(other -> other.code().equals(effect.code()));
    return Stream.concat(Stream.of(effect), others.stream().map(other -> boughtLike(effect, other)))
        .toList();
  }

  /** Returns the other effect, with whatever the scenario changed in the original. */
  private Effect boughtLike(Effect original, Effect other) {
    Effect plain = purchases.plain(original.code());
    return new Effect(
        other.code(),
        other.duration(),
        Objects.equals(original.quantity(), plain.quantity())
            ? other.quantity()
            : original.quantity(),
        Stream.concat(
                other.parameters().stream(),
                original.parameters().stream().filter(added -> !plain.parameters().contains(added)))
            .toList(),
        original.viewer());
  }

  /** Gets the purchase to start, buying it again after a refusal as a viewer would. */
  public Order start(Order first) {
    return start(first, List.of(first.effect()), purchases::buy);
  }

  /** Gets one of the effects to start. The first has been bought already. */
  public Order start(Order first, List<Effect> effects, Function<Effect, Order> buy) {
    if (effects.stream().allMatch(SuccessSeeker::madeUp)) {
      throw ScenarioAborted.skipped(Preconditions.INSTANT_EFFECT);
    }
    Order order = seek(first, effects, buy, Order::started);
    starts.merge(order.effect().code(), 1, Integer::sum);
    awaitBeginning(order);
    return order;
  }

  /**
   * Sends each effect in turn, round after round, until a request is accepted or the time is up.
   */
  public Order seek(
      Order first, List<Effect> effects, Function<Effect, Order> send, Predicate<Order> accepted) {
    Duration began = conversation.now();
    Duration end = began.plus(timeLimit(first));
    List<Effect> left = new ArrayList<>(effects);
    Order order = first;
    boolean told = false;
    for (int next = 0; !isAccepted(order, accepted, end); order = send.apply(left.get(next))) {
      Reply refusal = conversation.read(order::last).orElseThrow();
      if (refusal.answer() == Answer.UNAVAILABLE || madeUp(left.get(next))) {
        left.remove(next);
      } else {
        next++;
      }
      if (next < left.size()) {
        continue;
      }
      next = 0;
      if (!left.isEmpty()) {
        skipIfBehindLongTimer(order);
      }
      Duration waited = conversation.now().minus(began);
      if (left.isEmpty()
          || Durations.exceeds(conversation.now(), end)
          || refusal.answer().defers()) {
        throw giveUp(effects, order, refusal, waited);
      }
      if (!told && Durations.exceeds(waited, NOTICEABLE)) {
        told = true;
        if (announced.add(List.of(names(left), refusal.answer())) || settings.verbose()) {
          notices.accept(
              "Waiting up to "
                  + Durations.seconds(end.minus(began))
                  + " for "
                  + names(left)
                  + " to be accepted. The mod says "
                  + refusal.quoted()
                  + "."
                  + (settings.launched() ? "" : " Get the game to where it can run."));
        }
      }
      if (runningTime().isZero() && Durations.exceeds(waited, LONG_DELAY)) {
        left.forEach(effect -> mayHaveCooldown.add(effect.code()));
      }
      conversation.hold(
          Durations.max(
              told ? LONG_DELAY : SHORT_DELAY,
              Durations.min(
                  NOTICEABLE, Objects.requireNonNullElse(refusal.timeRemaining(), Duration.ZERO))));
    }
    profile.recordAccepted(order.effect().code());
    if (settings.timedEffects().contains(order.effect().code())) {
      purchases.preferTimed(order.effect().code());
    }
    return order;
  }

  private void skipIfBehindLongTimer(Order order) {
    if (settings.timedEffects().contains(order.effect().code())) {
      purchases.longTimers().skipIfRunning();
    }
  }

  private boolean isAccepted(Order order, Predicate<Order> accepted, Duration end) {
    purchases.expectAnswers();
    if (!conversation.read(order::settled)) {
      skipIfBehindLongTimer(order);
    }
    conversation.awaitUntil(order::settled, end); // RemoteScheduled has no deadline of its own.
    if (conversation.read(() -> accepted.test(order))) {
      return true;
    }
    if (conversation.read(() -> order.spoiled() || order.last().isEmpty() || order.overdue())) {
      throw conversation.unmet("The mod's answer could not be used.");
    }
    return false;
  }

  /** In the cloud a timed effect can be accepted first. Its timedBegin may come later, or never. */
  private void awaitBeginning(Order order) {
    if (order.effect().duration() != null
        && conversation.read(() -> order.lastIs(Answer.ACCEPTED))) {
      conversation.await(
          () -> !order.lastIs(Answer.ACCEPTED), beginningWithin.plus(purchases.slowest()));
      beginningWithin =
          conversation.read(() -> order.heard(Answer.SUCCESS))
              ? LATE_BEGINNING.multipliedBy(5)
              : SHORT_DELAY;
    }
  }

  /** Returns how long to keep trying. After one time-out, an effect is tried only once. */
  private Duration timeLimit(Order first) {
    String code = first.effect().code();
    boolean interrupted =
        conversation.read(
            () ->
                purchases.placed().stream()
                    .anyMatch(order -> order.abandoned() || order.kind() == Order.Kind.STOP));
    Duration usual =
        interrupted && starts.getOrDefault(code, 0) > 2 && !mayHaveCooldown.contains(code)
            ? Durations.min(WITHOUT_COOLDOWN, settings.effectTimeout())
            : settings.effectTimeout();
    return (profile.refusedForGood(code) ? Duration.ZERO : usual).plus(runningTime());
  }

  private Duration runningTime() {
    return Durations.min(
        LONGEST_TIMER,
        conversation.read(
            () ->
                conversation.orders().running(conversation.now()).stream()
                    .map(order -> order.life().remaining(conversation.now()))
                    .reduce(Duration.ZERO, Durations::max)));
  }

  private ScenarioAborted giveUp(List<Effect> effects, Order last, Reply refusal, Duration waited) {
    effects.forEach(effect -> profile.recordRefusedForGood(effect.code()));
    int before = conversation.findings().size();
    conversation.note(new RunNote.NoStart(last.effect().code(), Durations.seconds(waited)));
    List<Finding> found = conversation.findings();
    boolean explained =
        found.size() > before
            || found.stream()
                .anyMatch(
                    finding ->
                        finding.evidence().to() == refusal.entry().index()
                            && !finding.rule().has(HABIT));
    if (!explained
        && last.effect().duration() != null
        && conversation.hasBroken(RefusalCheck.STUCK)) {
      return ScenarioAborted.skipped(
          names(effects) + " has been stuck since a Stop or a dropped connection. Fix that first.");
    }
    return new ScenarioAborted(
        explained ? AbortKind.EXPLAINED : AbortKind.BLOCKED,
        names(effects)
            + " did not start: the mod says "
            + refusal.quoted()
            + ". "
            + (refusal.answer() == Answer.UNAVAILABLE
                ? "Check the effect's code."
                : "Put the game in a state where it can run, name more effects with "
                    + (last.effect().duration() == null
                            ? Option.INSTANT_EFFECT
                            : Option.TIMED_EFFECT)
                        .flag()
                    + ", or raise --effect-timeout."));
  }

  private static String names(List<Effect> effects) {
    return effects.stream()
        .filter(effect -> !madeUp(effect))
        .map(effect -> "\"" + effect.code() + "\"")
        .collect(joining(" or "));
  }

  private static boolean madeUp(Effect effect) {
    return effect.code().startsWith(Order.UNKNOWN_PREFIX);
  }
}
