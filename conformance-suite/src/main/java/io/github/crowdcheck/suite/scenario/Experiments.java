package io.github.crowdcheck.suite.scenario;

import static io.github.crowdcheck.suite.rules.Rule.Flag.GRAVE;
import static io.github.crowdcheck.suite.rules.Rule.Flag.STOPPED;

import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Performed;
import io.github.crowdcheck.suite.action.RequestFormat;
import io.github.crowdcheck.suite.action.Script;
import io.github.crowdcheck.suite.action.Situation;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.diagnosis.Subject;
import io.github.crowdcheck.suite.mod.ModSupervisor;
import io.github.crowdcheck.suite.purchase.Buyer;
import io.github.crowdcheck.suite.result.Aftermath;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Scope;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Plays lists of actions to the real mod, to see whether one finding comes again. */
final class Experiments implements Subject {
  /** How long a mod gets for an answer, beyond a multiple of its slowest answer so far. */
  private static final Duration PATIENCE = Duration.ofMillis(700);

  /** The longest wait for a close or an exit that may follow a silence. */
  private static final Duration LONGEST_PATIENCE = Duration.ofSeconds(10);

  private static final Duration FAILED_CALL = Duration.ofSeconds(3);

  private final RunContext context;
  private final JudgedConversation conversation;
  private final ModSupervisor supervisor;
  private final Buyer purchases;
  private final RequestFormat format;
  private final Finding finding;
  private final Aftermath aftermath;
  private final boolean relaunches;
  private final Duration end;

  /** Whether the mod is as the scenario left it, so that launching it again counts as a restart. */
  private boolean first = true;

  private Optional<Order> silent = Optional.empty();
  private Duration waited = Duration.ZERO;

  private Experiments(
      RunContext context, ModSupervisor supervisor, Finding finding, Aftermath aftermath) {
    this.context = context;
    this.supervisor = supervisor;
    this.finding = finding;
    this.aftermath = aftermath;
    conversation = context.conversation();
    purchases = context.purchases();
    format = new RequestFormat(context.settings());
    Duration budget = context.settings().shrinkTimeout();
    relaunches =
        context.settings().launched()
            && Durations.exceeds(budget, context.profile().launchTime().multipliedBy(2));
    end = conversation.now().plus(budget);
  }

  /** Returns nothing if there is no time, or if an experiment could cost a restart by hand. */
  static Optional<Subject> on(
      RunContext context, ModSupervisor supervisor, Finding finding, Aftermath aftermath) {
    Experiments experiments = new Experiments(context, supervisor, finding, aftermath);
    boolean possible = experiments.relaunches ? supervisor.reachable() : !aftermath.needsRestart();
    return possible && experiments.hasTimeFor(List.of())
        ? Optional.of(experiments)
        : Optional.empty();
  }

  @Override
  public boolean hasTimeFor(List<Action> actions) {
    Duration needed = context.profile().slowestAnswer().multipliedBy(Math.min(actions.size(), 10));
    Situation situation = Situation.IDLE;
    for (Action action : actions) {
      if (action instanceof Action.Wait wait) {
        needed = needed.plus(wait.time());
      } else if (action instanceof Action.AwaitTimers) {
        needed =
            needed.plus(
                situation.running().values().stream().reduce(Duration.ZERO, Durations::max));
      }
      situation = situation.after(action);
    }
    return canPlay() && Durations.exceeds(end, conversation.now().plus(needed));
  }

  private boolean canPlay() {
    return relaunches ? supervisor.reachable() : supervisor.working();
  }

  @Override
  public Outcome play(List<Action> actions, boolean fresh) {
    try {
      return canPlay() ? playAndCleanUp(actions, fresh) : Outcome.of(Result.UNCLEAR, false);
    } catch (ScenarioAborted modIsLost) {
      conversation.requireUncancelled();
      supervisor.markSuspect();
      return Outcome.of(Result.UNCLEAR, false);
    }
  }

  private Outcome playAndCleanUp(List<Action> actions, boolean fresh) {
    conversation.note(Mark.EXPERIMENT_BEGAN);
    conversation.note(Mark.RECOVERY);
    boolean relaunch = relaunches && (fresh || !supervisor.working());
    if (relaunch) {
      supervisor.relaunchForExperiment(first);
    }
    first = false;
    purchases.forget(order -> true);
    context.game().beginScenario();
    silent = Optional.empty();
    conversation.awaitCalm();
    long began = conversation.transcript().size();
    beginJudging();
    boolean completed = perform(Script.of(actions, format.cloud()), fresh);
    if (!completed && finding.rule().has(GRAVE)) {
      conversation.await(() -> same().isPresent(), ScenarioLifecycle.EXIT_DELAY);
    }
    Outcome outcome =
        conversation.stalledSince(began)
            ? Outcome.of(Result.UNCLEAR, relaunch)
            : conversation.read(() -> outcome(completed, relaunch, began));
    cleanUp(outcome.result() == Result.WORKS);
    return outcome;
  }

  private void beginJudging() {
    Scope.Strictness strictness = finding.evidence().scope().strictness();
    conversation.note(
        new RunNote.Input(
            strictness == Scope.Strictness.FULL ? Level.MUST : Level.SHOULD,
            "",
            strictness == Scope.Strictness.RARE_EVENT));
  }

  /** Returns whether the mod did all that the script expects. */
  private boolean perform(Script script, boolean careful) {
    try {
      for (Script.Line line : script.lines()) {
        context.performer().perform(line.action());
        for (Script.Expectation expected : line.then()) {
          if (!isMet(expected, careful) || same().isPresent()) {
            return false;
          }
        }
      }
      return true;
    } catch (ScenarioAborted lost) {
      conversation.requireUncancelled();
      return false;
    }
  }

  private boolean isMet(Script.Expectation expected, boolean careful) {
    return switch (expected) {
      case RESPONSES -> responds(careful);
      case SURVIVAL -> {
        purchases.probe();
        yield responds(careful);
      }
      case FAILED_CALL ->
          conversation.await(
              () -> context.cloud().mock().with(cloud -> cloud.faults().struck()),
              FAILED_CALL.plus(purchases.slowest()));
      case RETURN -> {
        supervisor.expectReturn(this::beginJudging, timeToReturn());
        yield true;
      }
    };
  }

  /** The scenario has waited the whole time-out, so an experiment waits only as long as it must. */
  private Duration timeToReturn() {
    Duration timeout = context.settings().reconnectTimeout();
    Duration longest = context.profile().longestReconnect();
    return longest.isZero()
        ? Durations.max(timeout.dividedBy(2), Durations.min(timeout, Duration.ofSeconds(3)))
        : Durations.min(timeout, longest.multipliedBy(3).plusSeconds(2));
  }

  /**
   * Waits for the responses. No later request is sent to hurry this, because that would wake a mod
   * that handles a message only when the next one comes.
   */
  private boolean responds(boolean careful) {
    Duration timeout = context.settings().responseTimeout();
    Duration queued =
        conversation.read(
            () ->
                conversation.actions().situation(conversation.now()).running().values().stream()
                    .reduce(Duration.ZERO, Durations::max));
    Duration usual =
        PATIENCE.plus(purchases.slowest().multipliedBy(3)).multipliedBy(careful ? 2 : 1);
    Duration limit =
        aftermath == Aftermath.COMES_BACK_LATE
            ? timeout
            : finding.rule().has(Rule.Flag.SILENCE) ? usual.plus(queued) : LONGEST_PATIENCE;
    waited = Durations.min(timeout, limit);
    conversation.await(
        () ->
            purchases.allAnswered()
                || same().isPresent()
                || purchases.placed().stream().anyMatch(Order::abandoned),
        waited);
    silent =
        conversation.read(
            () ->
                purchases.placed().stream()
                    .filter(order -> order.kind() != Order.Kind.STOP && !order.acknowledged())
                    .findFirst());
    return silent.isEmpty();
  }

  private Optional<Finding> same() {
    return conversation.findings().stream()
        .filter(found -> found.rule().failsLike(finding.rule()))
        .findFirst();
  }

  private Outcome outcome(boolean completed, boolean fresh, long began) {
    List<Performed> all = conversation.actions().sinceLaunch(Long.MAX_VALUE);
    int requests = all.stream().mapToInt(each -> each.orders().size()).sum();
    List<Performed> sends =
        all.stream()
            .filter(
                each ->
                    each.first().index() >= began
                        && each.judged()
                        && each.action() instanceof Action.Send)
            .toList();
    Optional<Order> lost =
        silent.filter(
            order ->
                finding.rule().has(Rule.Flag.SILENCE)
                    && !order.abandoned()
                    && !order.acknowledged());
    if (same().isPresent()) {
      Finding again = same().get();
      return new Outcome(
          Result.SAME_FAILURE,
          fresh,
          requests,
          shown(sends, true),
          again.expected(),
          again.actual());
    }
    if (lost.isPresent()) {
      Duration timeout = context.settings().responseTimeout();
      return new Outcome(
          Result.SAME_FAILURE,
          fresh,
          requests,
          shown(sends, true),
          "an answer with id " + lost.get().id(),
          "none after "
              + Durations.seconds(waited)
              + (waited.equals(timeout)
                  ? ""
                  : "; the scenario had waited " + Durations.seconds(timeout)));
    }
    boolean clean =
        completed && conversation.findings().stream().noneMatch(found -> found.rule().has(STOPPED));
    return new Outcome(
        clean ? Result.WORKS : Result.UNCLEAR, fresh, requests, shown(sends, false), "", "");
  }

  /** Shows the last send before the closing purchase, and that purchase if it got no answer. */
  private String shown(List<Performed> sends, boolean failed) {
    int last = sends.size() - 1;
    if (last < 0) {
      return "";
    }
    Performed closing = sends.get(last);
    if (last == 0 || !closing.isProbe()) {
      return closing.shown(format);
    }
    return sends.get(last - 1).shown(format)
        + (failed && closing.unanswered() ? Performed.THEN + closing.shown(format) : "");
  }

  /** Leaves the game idle, and the supervisor knowing whether the mod still works. */
  private void cleanUp(boolean worked) {
    conversation.note(Mark.NO_ANSWER);
    conversation.note(Mark.RECOVERY);
    purchases.forget(order -> conversation.read(() -> !order.acknowledged()));
    try {
      context.game().resume();
    } catch (ScenarioAborted gameHasExited) {
      conversation.requireUncancelled();
    }
    if (!worked && relaunches && aftermath != Aftermath.STILL_ANSWERS) {
      supervisor.discard();
    }
    context.backend().appear();
    context.backend().clearFaults();
    context.backend().cancelPending();
    if (!worked) {
      supervisor.markSuspect();
    }

    supervisor.check();
    if (supervisor.working() && !context.timers().cleanUp().isZero() && relaunches) {
      supervisor.discard();
    }
  }
}
