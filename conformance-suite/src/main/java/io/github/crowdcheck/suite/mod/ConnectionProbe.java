package io.github.crowdcheck.suite.mod;

import io.github.crowdcheck.suite.backend.Backend;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.profile.ModProfile;
import io.github.crowdcheck.suite.purchase.Buyer;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Waits for the mod's connections, and tests whether the mod answers on them.
 *
 * @param giveUp gives the mod up for the rest of the run, for the given reason
 */
record ConnectionProbe(
    Settings settings,
    JudgedConversation conversation,
    Backend backend,
    ConnectionAdvice advice,
    Buyer purchases,
    ModLauncher launcher,
    ModProfile profile,
    Function<String, ScenarioAborted> giveUp) {
  private static final Duration POLL_INTERVAL = Duration.ofMillis(500);

  boolean awaitPrompt(Duration limit) {
    return tryConnections(limit, mod -> mod.awaitPrompt(settings.responseTimeout()));
  }

  boolean awaitWorking(Duration limit, Duration answerLimit) {
    return tryConnections(limit, mod -> admit(mod, answerLimit) && answers(mod, answerLimit));
  }

  /** Returns how long an answer is waited for, if the game may still be starting. */
  Duration longestPatience() {
    return settings.responseTimeout().plusSeconds(10);
  }

  /** Waits for a game that may connect long before it begins to answer. */
  boolean awaitStarted(Duration limit) {
    Duration end = conversation.now().plus(limit);
    while (!awaitWorking(end.minus(conversation.now()), longestPatience())) {
      if (!Durations.exceeds(end, conversation.now())) {
        return false;
      }
      conversation.hold(POLL_INTERVAL);
    }
    return true;
  }

  /** Tries each new connection, until one passes the test or stays open and fails it. */
  private boolean tryConnections(Duration limit, Predicate<Backend.Contact> test) {
    Duration end = conversation.now().plus(limit);
    while (awaitConnection(end)) {
      Optional<Backend.Contact> mod = backend.contact();
      if (mod.filter(test).isPresent()) {
        return true;
      }
      if (mod.filter(tried -> tried.isOpen() && !tried.replaced()).isPresent()
          || Durations.exceeds(conversation.now(), end)) {
        return false;
      }
    }
    return false;
  }

  /** The first answer on a new connection may be late, if the next one is not. */
  private boolean answers(Backend.Contact mod, Duration limit) {
    Duration starting = mod.age().map(profile.firstAnswerDelay()::minus).orElse(Duration.ZERO);
    Optional<Order> order = ask(mod, limit.plus(Durations.max(Duration.ZERO, starting)));
    return conversation
            .read(() -> order.filter(sent -> sent.overdue() && sent.outcome().isPresent()))
            .isPresent()
        ? answersInTime(mod, Durations.min(limit, settings.responseTimeout()))
        : isAcknowledged(order);
  }

  boolean answersInTime(Backend.Contact mod, Duration limit) {
    return isAcknowledged(ask(mod, limit));
  }

  private boolean isAcknowledged(Optional<Order> order) {
    return conversation.read(() -> order.filter(Order::acknowledged).isPresent());
  }

  private Optional<Order> ask(Backend.Contact mod, Duration limit) {
    String id = mod.buy(purchases.harmless());
    Optional<Order> order = conversation.read(() -> conversation.orders().find(id));
    BooleanSupplier heard =
        () -> order.filter(sent -> sent.last().isPresent() || sent.spoiled()).isPresent();
    conversation.await(() -> heard.getAsBoolean() || !mod.isOpen() || mod.replaced(), limit);
    if (conversation.read(heard::getAsBoolean)) {
      purchases.settle(); // A Wait counts only if an outcome follows.
    }
    purchases.forget(other -> order.equals(Optional.of(other)));
    return order;
  }

  /** Logs in on the newest connection, if the mod asks for that. */
  boolean admitNewest() {
    return backend.contact().map(mod -> admit(mod, settings.responseTimeout())).orElse(false);
  }

  private boolean admit(Backend.Contact mod, Duration limit) {
    try {
      return mod.admit(limit);
    } catch (ScenarioAborted refused) {
      throw giveUp.apply(refused.reason());
    }
  }

  boolean awaitConnection(Duration end) {
    BooleanSupplier decided = () -> backend.connected() || advice.wrongConnector().isPresent();
    while (!conversation.read(decided::getAsBoolean)
        && Durations.exceeds(end, conversation.now())
        && !launcher.dead()
        && !advice.stuck()) {
      OptionalInt code = launcher.exitCode();
      conversation.awaitUntil(
          () -> decided.getAsBoolean() || !launcher.exitCode().equals(code),
          Durations.min(end, conversation.now().plus(POLL_INTERVAL)));
    }
    return backend.connected() && advice.wrongConnector().isEmpty();
  }
}
