package io.github.crowdcheck.suite.bench;

import io.github.crowdcheck.suite.result.Halt;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;

/** Waits for the mod's connections, and tries each to see whether it is of use. */
final class Approach {
  private static final Duration MOMENT = Duration.ofMillis(500);

  private final Settings settings;
  private final Conversation talk;
  private final Service service;
  private final Purchases purchases;
  private final Launches launches;

  /** Writes the mod off for good, for the given reason. */
  private final Function<String, Halt> giveUp;

  Approach(
      Settings settings,
      Conversation talk,
      Service service,
      Purchases purchases,
      Launches launches,
      Function<String, Halt> giveUp) {
    this.settings = settings;
    this.talk = talk;
    this.service = service;
    this.purchases = purchases;
    this.launches = launches;
    this.giveUp = giveUp;
  }

  boolean awaitPrompt(Duration limit) {
    return tryConnections(limit, mod -> mod.awaitPrompt(settings.responseTimeout()));
  }

  boolean awaitWorking(Duration limit, Duration answerLimit) {
    return tryConnections(limit, mod -> admit(mod, answerLimit) && answers(mod, answerLimit));
  }

  /** Tries each new connection, until one passes the test or stays open and fails it. */
  private boolean tryConnections(Duration limit, Predicate<Service.Contact> test) {
    Duration end = talk.now().plus(limit);
    while (awaitConnection(end)) {
      Optional<Service.Contact> mod = service.contact();
      if (mod.filter(test).isPresent()) {
        return true;
      }
      if (mod.filter(tried -> tried.isOpen()).isPresent() || Durations.exceeds(talk.now(), end)) {
        return false;
      }
    }
    return false;
  }

  private boolean answers(Service.Contact mod, Duration limit) {
    String id = mod.buy(purchases.instant());
    Optional<Order> order = talk.read(() -> talk.orders().find(id));
    BooleanSupplier heard =
        () -> order.filter(sent -> sent.last().isPresent() || sent.spoiled()).isPresent();
    talk.await(() -> heard.getAsBoolean() || !mod.isOpen(), limit);
    if (talk.read(heard::getAsBoolean)) {
      purchases.settle(); // A Wait counts only if an outcome follows.
    }
    purchases.forget(other -> order.equals(Optional.of(other)));
    return talk.read(() -> order.filter(Order::acknowledged).isPresent());
  }

  boolean admit(Service.Contact mod, Duration patience) {
    try {
      return mod.admit(patience);
    } catch (Halt refused) {
      throw giveUp.apply(refused.reason());
    }
  }

  boolean awaitConnection(Duration end) {
    BooleanSupplier decided = () -> service.connected() || service.misfit().isPresent();
    while (!talk.read(decided::getAsBoolean)
        && Durations.exceeds(end, talk.now())
        && !launches.dead()
        && !service.stuck()) {
      OptionalInt code = launches.exitCode();
      talk.awaitUntil(
          () -> decided.getAsBoolean() || !launches.exitCode().equals(code),
          Durations.min(end, talk.now().plus(MOMENT)));
    }
    return service.connected() && service.misfit().isEmpty();
  }
}
