package io.github.crowdcheck.suite.scenario;

import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.suite.catalog.Proof;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.purchase.Buyer;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.TimerRules;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Gets the evidence that a scenario needs, or ends the scenario if there is none. */
public final class ProofCollector {
  /** How the scenario's latest purchase was sent, so that it can be sent again with any effect. */
  private record Input(Effect effect, Consumer<Effect> send) {}

  private final RunContext context;
  private final JudgedConversation conversation;
  private final Buyer purchases;

  /** The codes that the scenario names itself. No other effect may replace them. */
  private final Set<String> named = new HashSet<>();

  private @Nullable Input input;
  private boolean succeeded;
  private boolean pausedTimer;

  ProofCollector(RunContext context) {
    this.context = context;
    conversation = context.conversation();
    purchases = context.purchases();
  }

  void beginScenario() {
    named.clear();
    input = null;
    succeeded = false;
    pausedTimer = false;
  }

  public void named(String code) {
    named.add(code);
  }

  /** Sends the scenario's input, and remembers how. */
  public void send(Effect effect, Consumer<Effect> send) {
    input = new Input(effect, send);
    send.accept(effect);
  }

  /** Records whether an effect is running. Call it just before the game is paused. */
  public void beforePause() {
    pausedTimer |=
        conversation.read(
            () ->
                context.timers().started().stream()
                    .anyMatch(
                        order ->
                            order.timing()
                                && !order.life().remaining(conversation.now()).isZero()));
  }

  /** Gets the purchase to start, or one of the user's other effects in its place. */
  public Order start(Order order) {
    return context.successes().start(order, choices(order.effect(), false), purchases::buy);
  }

  /**
   * Makes sure that a plain purchase has succeeded. An earlier one counts, because a heal may work
   * only once.
   */
  public void ordinarySuccess() {
    if (!context.profile().acceptedProbe(purchases.instant().code())
        || context.settings().instantEffect().isEmpty()) {
      start(purchases.latest());
    }
    succeeded = true;
  }

  /**
   * Sends the input again until it succeeds.
   *
   * @param refusalLawful whether the mod may refuse such input while it accepts ordinary purchases
   */
  public void inputSuccess(boolean refusalLawful) {
    purchases.expectAnswers();
    Input sent = input;
    if (sent == null) {
      throw ScenarioAborted.blocked("This step needs a purchase before it.");
    }
    Function<Effect, Order> again =
        effect -> {
          sent.send().accept(effect);
          return purchases.latest();
        };
    Order latest = purchases.latest();
    // The pattern is uneven, so a mod that refuses every second purchase is not accused.
    for (int round = 0; round < 2 && refusedOutright(latest); round++) {
      latest = again.apply(sent.effect());
      purchases.expectAnswers();
      if (!refusedOutright(latest) || !ordinaryAccepted()) {
        break;
      }
      if (round == 1) {
        if (!refusalLawful) {
          conversation.note(Mark.COMPARE);
        }
        throw ScenarioAborted.skipped(
            "The mod refuses this input and accepts an ordinary purchase, so it could not be seen"
                + " to work.");
      }
    }
    context.successes().start(latest, choices(sent.effect(), true), again);
  }

  private boolean refusedOutright(Order order) {
    return context.settings().instantEffect().isPresent() && conversation.read(order::refused);
  }

  private boolean ordinaryAccepted() {
    Order probe = purchases.probe();
    purchases.expectAnswers();
    return conversation.read(probe::started);
  }

  /** Returns the effect, and its substitutes. */
  public List<Effect> choices(Effect effect, boolean timedToo) {
    return named.contains(effect.code())
        ? List.of(effect)
        : context.successes().withSubstitutes(effect, timedToo);
  }

  /** Returns once the evidence is there. */
  public void require(Proof proof) {
    switch (proof) {
      case SURVIVAL -> {} // The end of every scenario checks this.
      case ANSWER -> {
        purchases.expectAnswers();
        if (!own(order -> order.kind() != Order.Kind.STOP)) {
          throw ScenarioAborted.disturbed("No request of this scenario reached the mod.");
        }
      }
      case SUCCESS -> {
        if (!succeeded && !own(order -> order.kind() == Order.Kind.START && order.started())) {
          inputSuccess(true);
        }
      }
      case VISIBLE_TIMER -> {
        if (!timerVisible()) {
          lookForTimerSigns();
        }
        if (!timerVisible()) {
          throw ScenarioAborted.skipped(
              "The mod gives no sign of a running effect: no Finished, no Paused, and no refusal of"
                  + " a second purchase. That is allowed, but the wire then cannot show whether a"
                  + " Test or a Stop starts one.");
        }
      }
      case PAUSED_TIMER -> {
        if (!pausedTimer && conversation.hasBroken(TimerRules.ON_TIME, TimerRules.IN_MS)) {
          throw ScenarioAborted.skipped(
              "The timed effect had ended before the game was paused. Fix its timer first.");
        }
        if (!pausedTimer) {
          throw ScenarioAborted.disturbed(
              "The timed effect had ended before the game was paused. Choose one that runs its"
                  + " course.");
        }
      }
    }
  }

  private boolean timerVisible() {
    return context.profile().reportsTimers()
        || context.profile().refusesWhileRunning()
        || context.log().shows(purchases.timed().code());
  }

  /** Buys the timed effect twice, and waits for its end, to see a refusal or a Finished. */
  private void lookForTimerSigns() {
    start(purchases.buy(purchases.timed()));
    purchases.buy(purchases.timed());
    purchases.settle();
    if (!timerVisible()) {
      context.timers().awaitEnd();
    }
  }

  private boolean own(Predicate<Order> test) {
    return conversation.read(
        () -> purchases.placed().stream().anyMatch(order -> !order.isProbe() && test.test(order)));
  }
}
